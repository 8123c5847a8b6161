import {
  displayText,
  type Header,
  type LabelledTable,
  normaliseHeader,
  normaliseText,
  parseJson,
  parseLanguage,
  type Place,
  type SheetRow,
} from '../../../platform/index.js';
import { MAX_LENGTH } from '../../model/entity.js';
import * as cell from '../../sheets/cells.js';
import type { LayoutContext } from '../layout.js';

export interface Item {
  place: Place;
  identifier: string;
  code: string | undefined;
  name: string;
  description: string | undefined;
  itemType: string | undefined;
  language: string;
  /** The item's place in a workbook's outline, such as `1.2.3`. */
  smartLevel: string;
  entityId: string | undefined;
  otherNames: string[] | undefined;
  translations: Translation[];
}

interface Translation {
  language: string;
  name: string;
  otherNames: string[] | undefined;
  description: string | undefined;
}

export interface Association {
  place: Place;
  /** In lower case, without spaces. */
  type: string;
  written: string;
  origin: string;
  destination: string;
  sequenceNumber: number;
}

export interface CasePackage {
  items: Item[];
  associations: Association[];
}

/** Each column that is read, with the headings that JSON and workbooks give it. */
const ITEM_COLUMNS = {
  identifier: ['identifier'],
  code: ['humanCodingScheme'],
  name: ['fullStatement'],
  short_name: ['abbreviatedStatement'],
  description: ['notes'],
  type: ['CFItemType', 'CFItemTypeURI.title'],
  language: ['language'],
  outline: ['smartLevel'],
  id: ['extensions.entityId'],
  other_names: ['extensions.otherNames'],
  translations: ['extensions.translations'],
};

const ASSOCIATION_COLUMNS = {
  link_type: ['associationType'],
  origin: ['originNodeURI.identifier', 'originNodeIdentifier'],
  destination: ['destinationNodeURI.identifier', 'destinationNodeIdentifier'],
  order: ['sequenceNumber'],
};

function headerOf({ table }: LabelledTable, known: Record<string, string[]>): Header {
  const header = table.rows[0] ?? { number: 1, cells: [] };
  const headings = header.cells.map(normaliseHeader);
  const columns = headings.map((): string | undefined => undefined);
  for (const [column, names] of Object.entries(known)) {
    const index = names.map((name) => headings.indexOf(normaliseHeader(name))).find((found) => found >= 0);
    if (index !== undefined) columns[index] = column;
  }
  return { header, columns };
}

export const holdsItems = (table: LabelledTable) => headerOf(table, ITEM_COLUMNS).columns.includes('name');

export async function readPackage(
  itemTable: LabelledTable,
  file: LabelledTable[],
  context: LayoutContext,
): Promise<CasePackage> {
  const { readings, report } = context;
  const reading = readings.add(itemTable, 'case', headerOf(itemTable, ITEM_COLUMNS));
  reading.language = documentLanguage(file);
  let language: string | undefined;
  const items: Item[] = [];
  await reading.sheet.eachRow({ report, needed: [] }, (row) => {
    const errorCount = report.errors.length;
    const item = itemIn(row, () => (language ??= reading.languageOf(context)));
    if (item && report.errors.length === errorCount) items.push(item);
  });

  const associations: Association[] = [];
  const table = file.find((each) => headerOf(each, ASSOCIATION_COLUMNS).columns.includes('link_type'));
  const sheet = table && readings.add(table, 'case', headerOf(table, ASSOCIATION_COLUMNS)).sheet;
  await sheet?.eachRow({ report, needed: [] }, (row) => {
    associations.push({
      place: row.place,
      // A workbook writes `isChildOf` as `Is Child Of`.
      type: normaliseHeader(row.peek('link_type')),
      written: row.peek('link_type').slice(0, 50),
      origin: row.peek('origin'),
      destination: row.peek('destination'),
      sequenceNumber: Number(row.peek('order')) || 0,
    });
  });
  return { items, associations };
}

function documentLanguage(file: LabelledTable[]): string | undefined {
  const [header, row] =
    file.find(({ table }) => normaliseHeader(table.sheet).startsWith('cfdoc'))?.table.rows ?? [];
  return parseLanguage(displayText(row?.cells[header?.cells.indexOf('language') ?? -1]));
}

function itemIn(row: SheetRow, fallbackLanguage: () => string): Item | undefined {
  const statement = row.required('name', cell.longText);
  const notes = row.optional('description', cell.longText) ?? undefined;
  if (statement === undefined) return undefined;
  // A statement may be far longer than a name. It is then kept whole in the description.
  const fits = statement.length <= MAX_LENGTH.name;
  const shortened = () =>
    row.optional('short_name', cell.shortText) ?? `${statement.slice(0, 200).toWellFormed()}…`;
  row.checkCode('code');
  return {
    place: row.place,
    identifier: row.peek('identifier'),
    code:
      row.optional('code', (text) =>
        text.length <= MAX_LENGTH.code && !/\p{Cc}/u.test(text) ? text : undefined,
      ) ?? undefined,
    name: fits ? statement : shortened(),
    description: fits
      ? notes
      : (row.optional('name', () => cell.longText([statement, notes ?? []].flat().join('\n\n'))) ??
        undefined),
    itemType: row.optional('type', cell.shortText) ?? undefined,
    language: parseLanguage(row.peek('language')) ?? fallbackLanguage(),
    smartLevel: row.peek('outline'),
    entityId: row.optional('id', cell.identifier) ?? undefined,
    otherNames: row.optional('other_names', (json) => otherNamesIn(listIn(json))) ?? undefined,
    translations: row.optional('translations', translationsIn) ?? [],
  };
}

/** Cadre's own extension. Anyone else's of the same name has another shape, and is left out. */
function translationsIn(json: string): Translation[] {
  return listIn(json).flatMap((entry) => {
    const { language, name, otherNames, description } = (entry ?? {}) as Record<string, unknown>;
    if (typeof language !== 'string' || typeof name !== 'string') return [];
    return {
      language: cell.language(language),
      name: cell.shortText(normaliseText(name)),
      otherNames: Array.isArray(otherNames) ? otherNamesIn(otherNames) : undefined,
      description: typeof description === 'string' ? cell.longText(normaliseText(description)) : undefined,
    };
  });
}

function listIn(json: string): unknown[] {
  return json.startsWith('[') ? (parseJson(json) as unknown[]) : [];
}

function otherNamesIn(list: unknown[]): string[] {
  return cell.otherNames(list.filter((name) => typeof name === 'string').join('\n'));
}
