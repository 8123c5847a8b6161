import type { Field, FieldType, Reference } from './declaration.js';

type Options = Partial<Field>;

/** Declares a text field whose value is shared by all languages. */
export const text = (max: number, options?: Options): Field => ({ type: 'text', max, ...options });

export const translated = (max: number, options?: Options) => text(max, { translated: true, ...options });

export const description = (max: number, options?: Options) =>
  translated(max, { optional: true, column: 'descr', ...options });

export const ofType = (type: FieldType, options?: Options): Field => ({ type, ...options });

export const reference = (
  to: Reference['to'],
  edge: string,
  options: Options & Partial<Reference> = {},
): Field => {
  const { notFound, isOwner, ...field } = options;
  return { type: 'text', ...field, refers: { to, edge, notFound, isOwner } };
};

export const OPTIONAL = { optional: true };

export const LANG_CODE = text(3, { caseless: true });
