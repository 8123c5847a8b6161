import { isDeepStrictEqual } from 'node:util';
import type { Kind } from '../model/declaration.js';
import { linksOf } from '../model/kind.js';
import {
  foldCase,
  languagesOf,
  type MasterRecord,
  nearestLanguage,
  type Row,
  STAMP_FIELDS,
  type Stamps,
} from '../model/record.js';
import type { RecordChange } from './repository.js';

/** A record as the statements return it. */
export interface StoredRecord {
  node: Row;
  texts: Row[];
}

const fieldsOf = ({ fields }: Kind, translated: boolean) =>
  Object.keys(fields).filter((name) => (fields[name]?.translated ?? false) === translated);

/** Neo4j does not store null properties, so an absent property is read as null. */
const pick = (properties: Row, names: readonly string[]): Row =>
  Object.fromEntries(names.map((name) => [name, properties[name] ?? null]));

export function recordsOf(kind: Kind, stored: readonly StoredRecord[]): MasterRecord[] {
  const sharedFields = fieldsOf(kind, false);
  const textFields = [...fieldsOf(kind, true), 'createdBy', 'createdDateTime'];
  return stored.map(({ node, texts }) => ({
    uid: String(node.uid),
    key: String(node.uid).slice(kind.name.length + 1),
    isActive: node.isActive === true,
    isDeleted: node.isDeleted === true,
    values: pick(node, sharedFields),
    texts: Object.fromEntries(texts.map((text) => [String(text.langCode), pick(text, textFields)])),
    stamps: pick(node, STAMP_FIELDS) as unknown as Stamps,
  }));
}

/** Builds a row for `records-save.cypher`. */
export function rowToSave({ kind, before, after }: RecordChange, primaryLanguage: string) {
  const { uid, key, isActive, isDeleted, values, texts, stamps } = after;
  const { title = '' } = kind;
  const main = { ...values, ...texts[nearestLanguage(after, primaryLanguage, primaryLanguage) ?? ''] };
  // Neo4j Browser shows `code` and `name` as captions.
  const caption = { code: key, name: main[title] ?? key };
  const changedTexts = languagesOf(after).filter(
    (code) => !isDeepStrictEqual(before?.texts[code], texts[code]),
  );
  return {
    node: { ...caption, ...withIntegers(values), ...stamps, uid, kind: kind.name, isActive, isDeleted },
    point: values.latitude
      ? { latitude: Number(values.latitude), longitude: Number(values.longitude) }
      : null,
    texts: changedTexts.map((langCode) => ({
      ...texts[langCode],
      langCode,
      nameKey: foldCase(texts[langCode]?.[title]),
    })),
    removedLanguages: before ? languagesOf(before).filter((langCode) => !texts[langCode]) : [],
    outdatedEdges: before ? changedLinks({ kind, before, after }).map(({ edge }) => edge) : [],
  };
}

export function changedLinks({ kind, before, after }: RecordChange) {
  return linksOf(kind).filter(({ field }) => (before?.values[field] ?? null) !== after.values[field]);
}

/** The driver sends a JavaScript number as a float, and a BigInt as an integer. */
function withIntegers(values: Row) {
  return Object.fromEntries(
    Object.entries(values).map(([name, value]) => [name, typeof value === 'number' ? BigInt(value) : value]),
  );
}
