import type { Codes, Field, Kind, Reference } from './declaration.js';
import { LANG_CODE, ofType } from './field.js';

type Declaration = Omit<Kind, 'name' | 'key' | 'codes'> &
  Partial<Pick<Kind, 'key'>> & {
    codes: Partial<Codes> & Pick<Codes, 'notFound'>;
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
      outsideZone: '441',
      ...declared.codes,
    },
  };
}

export const isTranslated = ({ fields }: Kind) => Object.values(fields).some((field) => field.translated);

export const hasLanguage = (kind: Kind) => isTranslated(kind) || 'langCode' in kind.fields;

/** Returns the fields of a row in a request, sheet or response: the kind's own, `langCode` and `isActive`. */
export function rowFields(kind: Kind): Record<string, Field> {
  const optional = kind.startsInactive ?? kind.isMapping;
  return {
    ...kind.fields,
    ...(isTranslated(kind) && { langCode: LANG_CODE }),
    isActive: ofType('boolean', { optional }),
  };
}

/** A reference together with the kind and the field that declare it, and with `self` resolved. */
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
