import { bestVariant } from '../../../platform/index.js';
import type { Kind } from './declaration.js';
import { isTranslated } from './kind.js';

export type Value = string | number | boolean | null;

/** A record in one language, as it appears in requests, sheets and responses. */
export type Row = Record<string, Value | undefined>;

export interface Stamps {
  createdBy: string;
  createdDateTime: string;
  updatedBy: string | null;
  updatedDateTime: string | null;
  deletedDateTime: string | null;
}

export interface MasterRecord {
  /** The kind's name and the key. */
  uid: string;
  /** The values of the kind's key fields, joined by slashes. */
  key: string;
  isActive: boolean;
  isDeleted: boolean;
  /** The fields that all languages share. */
  values: Row;
  /** The translated fields, by language code. Each text also records who added it, and when. */
  texts: Partial<Record<string, Row>>;
  stamps: Stamps;
}

export const STAMP_FIELDS = [
  'createdBy',
  'createdDateTime',
  'updatedBy',
  'updatedDateTime',
  'deletedDateTime',
];

/** Returns undefined if the row lacks one of the key fields. */
export function keyOf({ key, fields }: Kind, row: Row): string | undefined {
  if (key.some((field) => (row[field] ?? null) === null)) return undefined;
  const parts = key.map((field) => (fields[field]?.caseless ? foldCase(row[field]) : String(row[field])));
  return (key.length > 1 ? parts.map((part) => part.replace(/[%/]/g, encodeURIComponent)) : parts).join('/');
}

export const uidOf = (kind: Kind, key: Value | undefined) => `${kind.name}:${String(key)}`;

/** Normalises a name for comparison without regard to case. */
export const foldCase = (name: Value | undefined) => String(name).trim().normalize('NFKC').toLowerCase();

export const languagesOf = ({ texts }: MasterRecord) => Object.keys(texts).sort();

/** Returns the time at which this version of the record took effect. */
export const effectiveAt = ({ stamps }: MasterRecord) => stamps.updatedDateTime ?? stamps.createdDateTime;

export function namesOf({ title = '' }: Kind, { texts }: MasterRecord): string[] {
  return Object.values(texts).map((text) => foldCase(text?.[title]));
}

export function rowOf(kind: Kind, record: MasterRecord, langCode?: string): Row {
  const all = { ...record.values, ...record.texts[langCode ?? ''] };
  const row = Object.fromEntries(Object.keys(kind.fields).map((field) => [field, all[field] ?? null]));
  return { ...row, ...(isTranslated(kind) && { langCode }), isActive: record.isActive };
}

export function stampedRowOf(kind: Kind, record: MasterRecord, langCode?: string): Row {
  const { createdBy, createdDateTime } = { ...record.stamps, ...record.texts[langCode ?? ''] };
  const { stamps, isDeleted } = record;
  return { ...rowOf(kind, record, langCode), ...stamps, createdBy, createdDateTime, isDeleted };
}

/** Returns a row for each language of each record, or only the rows in `langCode` if that is given. */
export function rowsOf(
  kind: Kind,
  records: readonly MasterRecord[],
  langCode?: string,
  present = rowOf,
): Row[] {
  return records.flatMap((record): Row[] => {
    if (!isTranslated(kind))
      return langCode && (record.values.langCode ?? langCode) !== langCode ? [] : [present(kind, record)];
    const languages = languagesOf(record).filter((language) => language === (langCode ?? language));
    return languages.map((language) => present(kind, record, language));
  });
}

/** Keeps the rows in the given languages, or all rows if no language is given. */
export function inLanguages(rows: Row[], langCodes: readonly string[] = []): Row[] {
  const wanted = langCodes.map(foldCase);
  return wanted.length > 0 ? rows.filter(({ langCode }) => wanted.includes(String(langCode))) : rows;
}

/** Returns the language to show a record in: the wanted one if the record has it, or else the best fallback. */
export function nearestLanguage(record: MasterRecord, wanted: string, primary: string): string | undefined {
  const variants = languagesOf(record).map((language) => ({ language }));
  return bestVariant(variants, wanted, primary)?.language;
}

export const activeOnly = (records: readonly MasterRecord[]) => records.filter(({ isActive }) => isActive);

const collator = new Intl.Collator('en', { numeric: true });

export const inKeyOrder = (records: readonly MasterRecord[]) =>
  records.toSorted((one, other) => collator.compare(one.key, other.key));
