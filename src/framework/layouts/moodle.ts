import {
  displayText,
  type Header,
  type LabelledTable,
  normaliseHeader,
  type Place,
  pluralise,
  ROWS_SEARCHED_FOR_HEADER,
  type SheetRow,
} from '../../platform/index.js';
import { MOODLE_COLUMNS } from '../exports/moodle.js';
import { codeOfMoodleId } from '../exports/moodle-text.js';
import { sortKeyOf } from '../model/codes.js';
import type { LevelPatch } from '../model/variant-patch.js';
import * as cell from '../sheets/cells.js';
import { htmlToText } from './html-text.js';
import type { Layout, LayoutContext } from './layout.js';
import type { Reading } from './readings.js';
import { entityRow, FILL_LAYERS_ADVICE, fillLayers, languageOfText, mappingRow, type Node } from './rows.js';

interface Item {
  place: Place;
  id: string;
  parent: string;
  name: string;
  description: string | undefined;
  related: string[];
}

/** Moodle translates the headings, so in any language but English the columns are known by their order. */
const COLUMNS: Partial<Record<string, string>> = {
  parent: 'parent',
  id: 'code',
  name: 'name',
  description: 'description',
  related: 'cross_references',
  isFramework: 'is_framework',
};
const FIELDS = Object.keys(MOODLE_COLUMNS);
const BY_HEADING = new Map(
  Object.entries(MOODLE_COLUMNS).map(([field, heading]) => [normaliseHeader(heading), COLUMNS[field]]),
);

/** Moodle's competency CSV. Anyone's is a tree of competencies, and Cadre's own also has levels and roles. */
export const readMoodle: Layout = async (tables, context) => {
  const left: LabelledTable[] = [];
  for (const table of tables) {
    const header = headerOf(table);
    if (header) await read(context.readings.add(table, 'moodle', header), context);
    else left.push(table);
  }
  return left;
};

function headerOf({ table }: LabelledTable): Header | undefined {
  const rows = table.rows.slice(0, ROWS_SEARCHED_FOR_HEADER);
  const english = rows.find(({ cells }) =>
    cells.some((each) => normaliseHeader(each) === normaliseHeader(MOODLE_COLUMNS.parent)),
  );
  if (english)
    return { header: english, columns: english.cells.map((each) => BY_HEADING.get(normaliseHeader(each))) };
  const [header] = rows;
  const hasScale = rows.some(({ cells }) =>
    displayText(cells[FIELDS.indexOf('scaleConfiguration')]).includes('"scaleid"'),
  );
  return header && hasScale
    ? { header, columns: header.cells.map((_, index) => COLUMNS[FIELDS[index] ?? '']) }
    : undefined;
}

async function read(reading: Reading, context: LayoutContext): Promise<void> {
  const items: Item[] = [];
  let frameworkId = '';
  await reading.sheet.eachRow({ ...context, needed: [] }, (row) => {
    if (Number(row.peek('is_framework')) === 1) frameworkId = row.peek('code');
    else items.push(...itemIn(row, context));
  });
  const [, exportedIn] =
    /^cadre-r\d+-([a-z]{2,3}(?:-[A-Z][a-z]{3})?(?:-[A-Z]{2}(?=-|$))?)/.exec(frameworkId) ?? [];
  if (exportedIn === undefined) readTree(items, reading.languageOf(context), context);
  else readOwnExport(items, exportedIn, context);
}

function itemIn(row: SheetRow, { report }: LayoutContext): Item[] {
  const errorCount = report.errors.length;
  const id = row.required('code', cell.identifier);
  const name = row.required('name', (html) => cell.shortText(htmlToText(html)));
  const description = row.optional('description', (html) => cell.longText(htmlToText(html))) ?? undefined;
  row.checkCode('code');
  if (!id || !name || report.errors.length > errorCount) return [];
  const related = row
    .peek('cross_references')
    .split(',')
    .filter(Boolean)
    .map((other) => other.replaceAll('%2C', ','));
  return [{ place: row.place, id, parent: row.peek('parent'), name, description, related }];
}

function readTree(items: Item[], language: string, { entities, report }: LayoutContext): void {
  const names = new Map(items.map(({ id, name }) => [id, name]));
  for (const { place, id, parent, name, description } of items)
    entities.add(
      entityRow(
        place,
        { code: id, type: 'COMPETENCY' },
        language,
        { name, description, area: names.get(parent) },
        'accept-same',
      ),
    );
  const links = items.reduce((sum, { related }) => sum + related.length, 0);
  if (links > 0)
    report.warn(
      `Left out: ${pluralise(links, 'cross-reference')}, since the framework has no links between competencies.`,
    );
}

function readOwnExport(items: Item[], exportedIn: string, context: LayoutContext): void {
  const { entities, mappings, report } = context;
  const targets = new Map<string, { node: Node; level?: number }>();
  const levels = new Map<string, LevelPatch[]>();
  const nodeOf = (id: string, type: Node['type']) => ({ code: codeOfMoodleId(id), type });
  for (const item of items) {
    const level = item.parent ? Number(/-L([1-5])$/.exec(item.id)?.[1]) : undefined;
    targets.set(item.id, { node: nodeOf(item.parent || item.id, 'COMPETENCY'), level });
    if (!level) continue;
    const { name, description } = fullText(item);
    const patch = { number: level, name: /^\d\. (.*)$/s.exec(name)?.[1], description };
    levels.set(item.parent, [...(levels.get(item.parent) ?? []), patch]);
  }
  const top = items.filter(({ parent }) => !parent);
  const firstRole = indexOfFirstRole(top, levels);
  top.forEach((item, index) => {
    const stored = context.stored.find(codeOfMoodleId(item.id));
    const node = nodeOf(
      item.id,
      stored?.type === 'ROLE' || stored?.type === 'COMPETENCY'
        ? stored.type
        : index < firstRole
          ? 'COMPETENCY'
          : 'ROLE',
    );
    const text = fullText(item);
    const language = languageOfText(stored, text.name, exportedIn);
    entities.add(
      entityRow(item.place, node, language, { ...text, levels: levels.get(item.id) ?? [] }, 'accept-same'),
    );
    for (const target of context.fillLayers ? item.related.flatMap((id) => targets.get(id) ?? []) : []) {
      const activity = fillLayers(item.place, { ...node, name: text.name }, 'COMPETENCY', language, context);
      mappings.push(mappingRow(item.place, activity, target.node, target.level ? [target.level] : []));
    }
  });
  if (!context.fillLayers && top.some(({ related }) => related.length > 0))
    report.warn(
      `A Moodle file has no activities, so its roles were not linked to their competencies. ${FILL_LAYERS_ADVICE}`,
    );
}

/** The export lists the competencies in the order of their codes, and then the roles. Nothing else marks a role. */
function indexOfFirstRole(top: Item[], levels: Map<string, unknown>): number {
  const referenced = new Set(top.flatMap(({ related }) => related));
  const lastCompetency = top.findLastIndex(({ id }) => levels.has(id) || referenced.has(id));
  const keys = top.map(({ id }) => sortKeyOf(codeOfMoodleId(id)));
  const first = top.findIndex(
    ({ related }, index) =>
      index > lastCompetency && (related.length > 0 || (keys[index] ?? '') < (keys[index - 1] ?? '')),
  );
  return first < 0 ? top.length : first;
}

/** The export shortens a long name, and gives all of it as the first line of the description. */
function fullText({ name, description }: Item): { name: string; description: string | undefined } {
  const [first = '', ...rest] = description?.split('\n') ?? [];
  const isShortened = name.endsWith('…') && first.startsWith(name.slice(0, -1).trimEnd());
  return isShortened ? { name: first, description: rest.join('\n') || undefined } : { name, description };
}
