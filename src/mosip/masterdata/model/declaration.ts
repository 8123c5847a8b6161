// A kind has fields, and a field may refer to a kind, so the two types are declared together.

export type FieldType = 'text' | 'verbatim' | 'integer' | 'boolean' | 'date' | 'time' | 'instant' | 'degrees';

export interface Reference {
  to: Kind | 'self';
  /** The type of the edge that stands for it. No two references of a kind share one. */
  edge: string;
  /** For a target that does not exist. Unset: the target's own code. */
  missing?: string;
  /** The record is a part of its target, and is deleted with it. */
  isOwner?: boolean;
}

export interface Field {
  type: FieldType;
  /** The most characters, or the highest number either side of zero. */
  most?: number;
  optional?: boolean | 'onUpdate';
  /** Each language has its own. */
  translated?: boolean;
  /** Stored in lower case. */
  caseless?: boolean;
  /** Cadre keeps it. A sheet may give it, and a request may not. */
  computed?: boolean;
  /** MOSIP's heading for it, where that is not the field's name in another spelling. */
  column?: string;
  refers?: Reference;
}

/** Numbers are MOSIP's, after `KER-MSD-`. */
export interface Codes {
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
