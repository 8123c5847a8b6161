import type { Kind } from './kind.js';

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

type More = Partial<Field>;

/** Text that all languages share. */
export const text = (most: number, more?: More): Field => ({ type: 'text', most, ...more });

export const translated = (most: number, more?: More) => text(most, { translated: true, ...more });

export const description = (most: number, more?: More) =>
  translated(most, { optional: true, column: 'descr', ...more });

export const of = (type: FieldType, more?: More): Field => ({ type, ...more });

export const reference = (to: Reference['to'], edge: string, more: More & Partial<Reference> = {}): Field => {
  const { missing, isOwner, ...field } = more;
  return { type: 'text', ...field, refers: { to, edge, missing, isOwner } };
};

export const OPTIONAL = { optional: true };

export const LANG_CODE = text(3, { caseless: true });
