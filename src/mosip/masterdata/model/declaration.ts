// A kind has fields, and a field may refer to a kind, so the two types are declared together.

export type FieldType = 'text' | 'verbatim' | 'integer' | 'boolean' | 'date' | 'time' | 'instant' | 'degrees';

export interface Reference {
  to: Kind | 'self';
  /** The type of the relationship that represents it in the graph. Each reference of a kind has a different one. */
  edge: string;
  /** The error code for a target that does not exist. The default is the target kind's `notFound` code. */
  notFound?: string;
  /** The target owns the record, so the record is deleted with it. */
  isOwner?: boolean;
}

export interface Field {
  type: FieldType;
  /** The maximum length of a text, or the maximum absolute value of a number. */
  max?: number;
  optional?: boolean | 'onUpdate';
  /** The field has a separate value in each language. */
  translated?: boolean;
  /** The value is stored in lower case. */
  caseless?: boolean;
  /** Cadre maintains the value. An import may set it, but a request may not. */
  computed?: boolean;
  /** The column's name in MOSIP's table, where that is not just the field's name in snake case. */
  column?: string;
  refers?: Reference;
}

/** A kind's MOSIP error codes. A bare number gets the prefix `KER-MSD-`. */
export interface Codes {
  notFound: string;
  exists: string;
  inUse: string;
  lacksLanguage: string;
  /** Only the kinds that have these refuse a request for the status that a record already has. */
  alreadyActive?: string;
  alreadyInactive?: string;
  /** Only the kinds that have this refuse to deactivate a record that an active one refers to. */
  activeInUse?: string;
  outsideZone: string;
}

/** The declaration of a kind of record, from which its storage, validation, routes and sheets are derived. */
export interface Kind {
  /** The name is stored with each record, so it must never change. */
  name: string;
  noun: string;
  /** The label that its nodes have beside `Master`. */
  label: string;
  /** Its standard routes are served under each of these paths. */
  paths: [string, ...string[]];
  /** The names that its sheets may have. The first is the name of MOSIP's table. */
  tables: [string, ...string[]];
  key: [string, ...string[]];
  /**
   * How a key is generated for a record that is sent without one: as a UUID, or as the number after the highest in use.
   * Generated numbers are always greater than `after`.
   */
  generatedKey?: 'uuid' | { after: number };
  fields: Record<string, Field>;
  /** The field that holds a record's display name. */
  title?: string;
  /**
   * A record stays inactive until it has every required language. With `strict`, an update that asks to activate it
   * sooner is rejected, and so is an update in the primary language that changes nothing.
   */
  inactiveUntilTranslated?: true | 'strict';
  /**
   * Records with equal values in these fields are translations of one another. This is needed for the kinds in which
   * MOSIP gives each language its own id.
   */
  translationKey?: string[];
  startsInactive?: boolean;
  /**
   * The record only joins other records. An inactive mapping does not prevent their deletion, and creating it again
   * reactivates it.
   */
  isMapping?: boolean;
  /** The kind has a decommission route, and the id of a deleted record cannot be used again. */
  decommissions?: boolean;
  /**
   * The kind holds personal data, so its records are sealed: they have no `Master` node, no edges and no state in the
   * revision log.
   */
  sealed?: boolean;
  /**
   * The field that places a record in a zone: a reference to a zone or to a centre. Zonal administrators may write the
   * kinds that have one.
   */
  zonedBy?: string;
  /** Only administrators may use its look-ups, which also return inactive records. */
  isPrivate?: boolean;
  /** The response to a write holds the whole record, and not just its key. */
  returnsWholeRecord?: boolean;
  /**
   * The paths of its look-up routes, keyed by the name of the list in their response. Each path parameter is the name
   * of a field.
   */
  lookUps?: Record<string, string[]>;
  /** What MOSIP's response to a change of status calls the kind. Its clients compare that text. */
  statusSubject?: string;
  codes: Codes;
}
