import type { Schemas } from '../../contract/index.js';
import { ApiError, type Call, quoted } from '../../platform/index.js';

type Query = Call<'getAllCFDocuments'>['query'];
type Document = Schemas['CFDocument'];

/** All the fields that the standard defines for a CFDocument, including those that Cadre leaves out. */
const FIELDS = [
  'identifier',
  'uri',
  'frameworkType',
  'caseVersion',
  'creator',
  'title',
  'lastChangeDateTime',
  'officialSourceURL',
  'publisher',
  'description',
  'subject',
  'subjectURI',
  'language',
  'version',
  'adoptionStatus',
  'statusStartDate',
  'statusEndDate',
  'licenseURI',
  'notes',
  'extensions',
  'CFPackageURI',
];

const COMPARISON = String.raw`([\w.]+)\s*(!=|>=|<=|[=><~])\s*'([^']*)'`;
const FILTER = new RegExp(String.raw`^${COMPARISON}(?:\s+(AND|OR)\s+${COMPARISON})?$`, 'i');

const collator = new Intl.Collator('en', { numeric: true, sensitivity: 'accent' });

/** Applies CASE's collection parameters: filtering, sorting, paging and field selection. */
export function listDocuments(all: Document[], query: Query, address: string) {
  const { filter, sort = '', orderBy, fields = [], offset = 0, limit = 100 } = query;
  const found = filter === undefined ? [...all] : all.filter(filterOf(filter));
  if (FIELDS.includes(sort))
    found.sort((a, b) => collator.compare(textOf(a, sort), textOf(b, sort)) * (orderBy === 'desc' ? -1 : 1));
  const keepsAllFields = fields.length === 0 || fields.some((field) => !FIELDS.includes(field));
  const CFDocuments = found
    .slice(offset, offset + limit)
    .map((document) =>
      Object.fromEntries(
        Object.entries(document).filter(([field]) => keepsAllFields || fields.includes(field)),
      ),
    );
  return {
    result: { CFDocuments },
    headers: { 'X-Total-Count': found.length, Link: pageLinks(address, query, found.length) },
  };
}

function filterOf(filter: string): (document: Document) => boolean {
  const parts = FILTER.exec(filter);
  if (!parts) {
    const example = "one comparison such as language='hi', or two joined by AND or OR";
    throw new ApiError('INVALID_REQUEST', `filter must be ${example}, not ${quoted(filter)}.`);
  }
  const first = comparison(parts.slice(1, 4));
  const joiner = parts[4]?.toUpperCase();
  if (!joiner) return first;
  const second = comparison(parts.slice(5));
  return (document) =>
    joiner === 'AND' ? first(document) && second(document) : first(document) || second(document);
}

function comparison([field = '', operator = '', value = '']: string[]): (document: Document) => boolean {
  if (!FIELDS.includes(field.split('.')[0] ?? ''))
    throw new ApiError('INVALID_REQUEST', `A document has no field ${quoted(field)}.`);
  return (document) => {
    const text = textOf(document, field);
    if (operator === '~') return text.toLowerCase().includes(value.toLowerCase());
    const order =
      field === 'lastChangeDateTime' ? Date.parse(text) - Date.parse(value) : collator.compare(text, value);
    return operator === '!=' ? order !== 0 : operator.includes('<=>'[Math.sign(order) + 1] ?? '?');
  };
}

function textOf(document: Document, path: string): string {
  const value = path
    .split('.')
    .reduce<unknown>((holder, field) => (holder as Record<string, unknown> | undefined)?.[field], document);
  return typeof value === 'string' ? value : '';
}

function pageLinks(address: string, query: Query, total: number): string {
  const { offset = 0, limit = 100 } = query;
  const starts = {
    first: 0,
    ...(offset > 0 && { prev: Math.max(0, offset - limit) }),
    ...(offset + limit < total && { next: offset + limit }),
    last: Math.max(0, Math.ceil(total / limit) - 1) * limit,
  };
  return Object.entries(starts)
    .map(([relation, start]) => {
      const given = Object.entries({ ...query, limit, offset: start }).map(
        ([name, value]): [string, string] => [name, String(value)],
      );
      return `<${address}?${new URLSearchParams(given.filter(([, value]) => value !== '')).toString()}>; rel="${relation}"`;
    })
    .join(', ');
}
