import { type Field, LANG_CODE, of, type Reference } from './field.js';

/** Numbers are MOSIP's, after `KER-MSD-`. */
interface Codes {
  missing: string;
  exists: string;
  inUse: string;
  lacksLanguage: string;
  alreadyActive: string;
  alreadyInactive: string;
  outsideZone: string;
}

/** All that the engine knows of a kind of record. */
export interface Kind {
  /** Stored with each record, so it never changes. */
  name: string;
  noun: string;
  /** Its nodes' second label. */
  label: string;
  /** Its routes are under each of these. */
  paths: [string, ...string[]];
  /** What its sheets are named, MOSIP's table first. */
  tables: [string, ...string[]];
  key: [string, ...string[]];
  /** How a key is made for a record that comes without one. Numbers follow the highest in use, or this one. */
  generates?: 'uuid' | { after: number };
  fields: Record<string, Field>;
  /** The field by which people know a record. */
  title?: string;
  /** Inactive until it has every required language. With `strictly`, an update that would activate it is refused. */
  awaitsLanguages?: true | 'strictly';
  /** Records that agree in these fields translate one another, since MOSIP gives each language its own id. */
  alike?: string[];
  startsInactive?: boolean;
  /** Joins other records. Once inactive it holds nothing back, and creating it again activates it. */
  isMapping?: boolean;
  /** Has a route to be decommissioned by, and its ids are never used again. */
  decommissions?: boolean;
  /** Holds personal data, so it is sealed: it has no node, no edges and no state in the log. */
  sealed?: boolean;
  /** The field that places it in a zone: a reference to a zone or to a centre. Zonal administrators may write it. */
  zonedBy?: string;
  /** Its look-ups are for administrators, and show inactive records too. */
  isPrivate?: boolean;
  /** A write answers with the whole record, and not just its key. */
  answersWhole?: boolean;
  /** By the name of the list in the answer, the paths of its look-ups. Their parameters are fields. */
  lookUps?: Record<string, string[]>;
  codes: Codes;
}

type Declaration = Omit<Kind, 'name' | 'key' | 'codes'> &
  Partial<Pick<Kind, 'key'>> & {
    codes: Partial<Codes> & Pick<Codes, 'missing'>;
  };

export function kind(declared: Declaration): Kind {
  const { label, fields, key = ['id' in fields ? 'id' : 'code'] } = declared;
  return {
    name: label.charAt(0).toLowerCase() + label.slice(1),
    ...('name' in fields && { title: 'name' }),
    ...declared,
    key,
    codes: {
      exists: key[0] === 'id' ? '996' : '994',
      inUse: '123',
      lacksLanguage: '303',
      alreadyActive: '998',
      alreadyInactive: '998',
      outsideZone: '441',
      ...declared.codes,
    },
  };
}

export const isTranslated = ({ fields }: Kind) => Object.values(fields).some((field) => field.translated);

export const hasLanguage = (kind: Kind) => isTranslated(kind) || 'langCode' in kind.fields;

/** The fields of a request, a sheet's row or an answer: the kind's own, its language, and whether it is active. */
export function rowFields(kind: Kind): Record<string, Field> {
  const optional = kind.startsInactive ?? kind.isMapping;
  return {
    ...kind.fields,
    ...(isTranslated(kind) && { langCode: LANG_CODE }),
    isActive: of('boolean', { optional }),
  };
}

export interface Link extends Reference {
  from: Kind;
  field: string;
  to: Kind;
}

export function linksOf(from: Kind): Link[] {
  return Object.entries(from.fields).flatMap(([field, { refers }]) =>
    refers ? { ...refers, from, field, to: refers.to === 'self' ? from : refers.to } : [],
  );
}

export const linkOf = (from: Kind, field: string | undefined) =>
  linksOf(from).find((link) => link.field === field);
