import { type Static, Type } from '@sinclair/typebox';
import { normaliseHeader, quoted } from '../../../platform/index.js';
import { MAX_PAGE_SIZE, optional } from '../../protocol/index.js';
import { readField } from '../edits/requests.js';
import type { Field, Kind } from '../model/declaration.js';
import { masterDataError } from '../model/errors.js';
import { ofType } from '../model/field.js';
import { hasLanguage, rowFields } from '../model/kind.js';
import { foldCase } from '../model/record.js';
import { type Filter, MAX_SORTS } from '../store/repository.js';

export const MAX_FILTERS = 50;

export const OPTIONAL_TEXT = optional(Type.String({ maxLength: 1000 }));

const FILTER = Type.Object({
  columnName: OPTIONAL_TEXT,
  type: OPTIONAL_TEXT,
  value: OPTIONAL_TEXT,
  fromValue: OPTIONAL_TEXT,
  toValue: OPTIONAL_TEXT,
});

export const SEARCH_REQUEST = Type.Object(
  {
    filters: optional(
      Type.Array(FILTER, {
        maxItems: MAX_FILTERS,
        description: '`type` is contains, startsWith, equals or between.',
      }),
    ),
    sort: optional(
      Type.Array(Type.Object({ sortField: OPTIONAL_TEXT, sortType: OPTIONAL_TEXT }), { maxItems: MAX_SORTS }),
    ),
    pagination: optional(
      Type.Object({
        pageStart: optional(
          Type.Integer({
            minimum: 0,
            maximum: 2 ** 31,
            description: 'The number of the page. The first is 0.',
          }),
        ),
        pageFetch: optional(Type.Integer({ minimum: 1, maximum: MAX_PAGE_SIZE })),
      }),
    ),
    languageCode: OPTIONAL_TEXT,
  },
  { title: 'Search' },
);

const STAMPS: Record<string, Field> = {
  createdBy: ofType('text', { column: 'cr_by' }),
  createdDateTime: ofType('instant', { column: 'cr_dtimes' }),
  updatedBy: ofType('text', { column: 'upd_by' }),
  updatedDateTime: ofType('instant', { column: 'upd_dtimes' }),
};

/** Finds a field by its name in the API, or by its column's name in MOSIP's table. */
export function fieldNamed(kind: Kind, name: string | null | undefined, code = '310'): [string, Field] {
  const fields = Object.entries({ ...rowFields(kind), ...STAMPS });
  const found =
    fields.find(([each]) => normaliseHeader(each) === normaliseHeader(name ?? '')) ??
    fields.find(([, { column }]) => column !== undefined && column === name);
  if (found) return found;
  const known = fields.map(([each]) => each).join(', ');
  throw masterDataError(name ? code : '311', `${quoted(name ?? '')} is not one of the fields ${known}.`);
}

export function readFilter(
  kind: Kind,
  { columnName, type, value, fromValue, toValue }: Static<typeof FILTER>,
): Filter {
  const [field, declared] = fieldNamed(kind, columnName);
  const operator = (['contains', 'startsWith', 'equals', 'between'] as const).find(
    (each) => foldCase(each) === foldCase(type),
  );
  if (!operator) throw masterDataError('312', 'type: must be contains, startsWith, equals or between.');
  // MOSIP's admin portal puts asterisks around the text, so they are removed.
  const text = (value ?? '').normalize('NFC').trim().toLowerCase();
  if (operator !== 'between')
    return { field, operator, values: [operator === 'equals' ? text : text.replace(/^\*|\*$/g, '')] };
  // When a range of instants ends with a date alone, it includes the whole of that day.
  const end = declared.type === 'instant' ? toValue?.replace(/^[\d-]+$/, '$&T23:59:59.999Z') : toValue;
  const values = [
    readField('fromValue', declared, fromValue ?? null),
    readField('toValue', declared, end ?? null),
  ];
  if (values.includes(null))
    throw masterDataError('315', 'A filter of the type between needs fromValue and toValue.');
  return { field, operator, values };
}

export function readSort(kind: Kind, name: string | null | undefined, order: string | null | undefined) {
  const blank = masterDataError('314', 'A sort needs a field and an order.');
  if (!name) throw masterDataError('311', 'sortField: is required.').precededBy(blank);
  const [field] = fieldNamed(kind, name, '357');
  if (!/^(asc|desc)$/i.test(order ?? 'asc')) {
    const error = masterDataError('358', `The order must be asc or desc, not ${quoted(order ?? '')}.`);
    throw order ? error : error.precededBy(blank);
  }
  return { field, descending: foldCase(order) === 'desc' };
}

/** Returns undefined when the search covers all languages. */
export function requestedLanguage(kind: Kind, languageCode: string | null | undefined): string | undefined {
  const langCode = foldCase(languageCode ?? '');
  return hasLanguage(kind) && !['', 'all'].includes(langCode) ? langCode : undefined;
}
