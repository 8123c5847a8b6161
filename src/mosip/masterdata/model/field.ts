import type { Field, FieldType, Reference } from './declaration.js';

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
