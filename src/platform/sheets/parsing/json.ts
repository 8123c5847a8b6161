import { parseJson } from '../../json.js';
import { normaliseText } from '../../text.js';
import { pluralise } from '../../wording.js';
import { CSV_LIMITS, csvTooLarge, MAX_CHARACTERS } from '../limits.js';
import { characterCount, hasContent, type Table } from '../table.js';

export function isJson(text: string): boolean {
  return /^\s*(\[\s*)?\{\s*"/.test(text);
}

/**
 * Gives a table for each list of objects at the top of a JSON file, and a table of one row for each object there. A
 * row's number is its place in the list.
 */
export function readJson(text: string): Table[] {
  const value = parseJson(text) as object;
  const parts: [string | undefined, unknown][] = Array.isArray(value)
    ? [[undefined, value]]
    : Object.entries(value);
  const budget = { characters: MAX_CHARACTERS.workbook };
  return parts
    .map(([sheet, part]) => ({ sheet, objects: [part].flat().filter(isObject) }))
    .filter(({ objects }) => objects.length > 0)
    .map(({ sheet, objects }) => ({ sheet, rows: rowsOf(objects, budget) }));
}

function rowsOf(objects: object[], budget: { characters: number }): Table['rows'] {
  if (objects.length > CSV_LIMITS.rows) throw csvTooLarge(pluralise(CSV_LIMITS.rows, 'row'));
  const columns = new Map<string, number>();
  const rows = objects.map((object, index) => {
    const fields = new Map(fieldsOf(object));
    for (const name of fields.keys()) if (!columns.has(name)) columns.set(name, columns.size);
    if (columns.size > CSV_LIMITS.columns) throw csvTooLarge(pluralise(CSV_LIMITS.columns, 'column'));
    const cells = Array.from(columns.keys(), (name) => fields.get(name) ?? '');
    if ((budget.characters -= characterCount(cells)) < 0)
      throw csvTooLarge(pluralise(MAX_CHARACTERS.workbook, 'character'));
    return { number: index + 1, cells };
  });
  return [{ number: 0, cells: [...columns.keys()] }, ...rows].filter(hasContent);
}

/** A nested object's fields get names such as `origin.title`. A list stays JSON. */
function fieldsOf(object: object, prefix = ''): [name: string, text: string][] {
  return Object.entries(object).flatMap(([name, value]: [string, unknown]): [string, string][] => {
    if (isObject(value)) return fieldsOf(value, `${prefix}${name}.`);
    if (value === null) return [];
    return [[prefix + name, typeof value === 'string' ? normaliseText(value) : JSON.stringify(value)]];
  });
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
