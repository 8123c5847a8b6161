import { type Static, Type } from '@sinclair/typebox';
import { normaliseHeader, quoted } from '../../../platform/index.js';
import { optional } from '../../protocol/index.js';
import { readField } from '../edits/requests.js';
import type { Field } from '../model/declaration.js';
import type { Kind } from '../model/declaration.js';
import { refusal } from '../model/errors.js';
import { of } from '../model/field.js';
import { hasLanguage, rowFields } from '../model/kind.js';
import { folded } from '../model/record.js';
import { type Filter, MOST_SORTS } from '../store/repository.js';
import { LARGEST_PAGE } from './paging.js';

export const MOST_FILTERS = 50;

export const WORD = optional(Type.String({ maxLength: 1000 }));

const FILTER = Type.Object({ columnName: WORD, type: WORD, value: WORD, fromValue: WORD, toValue: WORD });

export const SEARCH_REQUEST = Type.Object(
  {
    filters: optional(
      Type.Array(FILTER, {
        maxItems: MOST_FILTERS,
        description: '`type` is contains, startsWith, equals or between.',
      }),
    ),
    sort: optional(Type.Array(Type.Object({ sortField: WORD, sortType: WORD }), { maxItems: MOST_SORTS })),
    pagination: optional(
      Type.Object({
        pageStart: optional(
          Type.Integer({
            minimum: 0,
            maximum: 2 ** 31,
            description: 'The number of the page. The first is 0.',
          }),
        ),
        pageFetch: optional(Type.Integer({ minimum: 1, maximum: LARGEST_PAGE })),
      }),
    ),
    languageCode: WORD,
  },
  { title: 'Search' },
);

const STAMPS: Record<string, Field> = {
  createdBy: of('text', { column: 'cr_by' }),
  createdDateTime: of('instant', { column: 'cr_dtimes' }),
  updatedBy: of('text', { column: 'upd_by' }),
  updatedDateTime: of('instant', { column: 'upd_dtimes' }),
};

/** By its name in a row, or its column's in MOSIP's table. */
export function fieldNamed(kind: Kind, name: string | null | undefined, code = '310'): [string, Field] {
  const fields = Object.entries({ ...rowFields(kind), ...STAMPS });
  const found =
    fields.find(([each]) => normaliseHeader(each) === normaliseHeader(name ?? '')) ??
    fields.find(([, { column }]) => column !== undefined && column === name);
  if (found) return found;
  const known = fields.map(([each]) => each).join(', ');
  throw refusal(name ? code : '311', `${quoted(name ?? '')} is not one of the fields ${known}.`);
}

export function readFilter(
  kind: Kind,
  { columnName, type, value, fromValue, toValue }: Static<typeof FILTER>,
): Filter {
  const [field, declared] = fieldNamed(kind, columnName);
  const test = (['contains', 'startsWith', 'equals', 'between'] as const).find(
    (each) => folded(each) === folded(type),
  );
  if (!test) throw refusal('312', 'type: must be contains, startsWith, equals or between.');
  // The admin portal puts stars around the text.
  const text = (value ?? '').normalize('NFC').trim().toLowerCase();
  if (test !== 'between')
    return { field, test, values: [test === 'equals' ? text : text.replace(/^\*|\*$/g, '')] };
  // A range of times takes in the whole of its last day.
  const end = declared.type === 'instant' ? toValue?.replace(/^[\d-]+$/, '$&T23:59:59.999Z') : toValue;
  const values = [
    readField('fromValue', declared, fromValue ?? null),
    readField('toValue', declared, end ?? null),
  ];
  if (values.includes(null))
    throw refusal('315', 'A filter of the type between needs fromValue and toValue.');
  return { field, test, values };
}

export function readSort(kind: Kind, name: string | null | undefined, order: string | null | undefined) {
  const [field] = fieldNamed(kind, name, '357');
  if (!/^(asc|desc)$/i.test(order ?? 'asc'))
    throw refusal('358', `The order must be asc or desc, not ${quoted(order ?? '')}.`);
  return { field, descending: folded(order) === 'desc' };
}

/** Undefined for all languages. */
export function languageAsked(kind: Kind, languageCode: string | null | undefined): string | undefined {
  const langCode = folded(languageCode ?? '');
  return hasLanguage(kind) && !['', 'all'].includes(langCode) ? langCode : undefined;
}
