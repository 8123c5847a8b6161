import { quoted, type SheetRow, unique } from '../../../platform/index.js';
import { type EntityType, ENTITY_TYPES } from '../../model/entity-types.js';
import { readProperties } from '../cell-values.js';
import { layerColumn } from '../guessing/meanings.js';
import { FOOTNOTE, isFiller } from '../guessing/vocabulary.js';
import type { LayoutContext } from '../layout.js';
import type { Reading } from '../readings.js';
import { entityRow, FILL_LAYERS_ADVICE, fillLayers, mappingRow } from '../rows.js';
import { type Entry, entryReader } from './entries.js';
import { type RequiredLevels, requiredLevelReader } from './required-levels.js';

/** Reads a wide table whose columns have been given their meanings. `types` are its layers, from the top. */
export async function readWideRows(
  reading: Reading,
  types: EntityType[],
  context: LayoutContext,
): Promise<void> {
  const { sheet } = reading;
  const { report, entities, mappings } = context;
  const language = reading.languageOf(context);
  const entriesOf = entryReader(reading, types, context);
  const levelsOf = requiredLevelReader(reading);
  const seen = new Set<string>();
  const isNew = (...parts: unknown[]) => seen.size < seen.add(JSON.stringify(parts)).size;
  /** The entry that each layer had last, which a blank cell repeats. Null stands for one with an error. */
  const path: (Entry | null | undefined)[] = [];

  function add(
    row: SheetRow,
    entry: Entry,
    parent: Entry | undefined,
    required: RequiredLevels | undefined,
    isLast: boolean,
  ) {
    const properties = isLast ? readProperties(row, sheet) : undefined;
    for (const [own, patch] of entry.texts) {
      const levels = required?.texts(own) ?? [];
      entities.merge({
        ...entityRow(row.place, entry, own ?? language, { ...patch, levels }, 'update'),
        properties,
      });
    }
    if (entry.type !== types.at(-1) && isNew(entry.code))
      mappings.push(mappingRow(row.place, entry, undefined));
    if (!parent || !isNew(parent.code, entry.code, required?.numbers)) return;
    const holder = fillLayers(row.place, parent, entry.type, language, context);
    mappings.push(mappingRow(row.place, holder, entry, required?.numbers));
  }

  function readLayer(
    row: SheetRow,
    type: EntityType,
    parent: Entry | undefined,
    isLast: boolean,
  ): Entry | null | undefined {
    const errorCount = report.errors.length;
    const entries = entriesOf(row, type, parent, isLast);
    const required = type === 'COMPETENCY' ? levelsOf(row) : undefined;
    const expected = parent && ENTITY_TYPES[parent.type].child;
    if (entries.length > 0 && expected && expected !== type && !context.fillLayers) {
      const problem = `there is no ${expected.toLowerCase()} between this and ${quoted(parent.name)}.`;
      row.addError(layerColumn(type), `${problem} ${FILL_LAYERS_ADVICE}`);
    }
    if (report.errors.length > errorCount) return null;
    for (const entry of entries) add(row, entry, parent, required, isLast);
    return entries.at(-1);
  }

  await sheet.eachRow({ ...context, needed: [] }, (row) => {
    if (isNote(row, types)) {
      report.warnAt(row.place, undefined, 'the row is a heading or a note, and was skipped.', {
        kind: 'note',
      });
      return;
    }
    const errorCount = report.errors.length;
    const layers = types.slice(0, types.findLastIndex((type) => !isFiller(row.peek(layerColumn(type)))) + 1);
    for (const [depth, type] of layers.entries()) {
      const parent = path.slice(0, depth).findLast((entry) => entry !== undefined);
      if (parent === null) {
        if (report.errors.length === errorCount)
          row.addError(layerColumn(type), 'the entry that this belongs under has an error.');
        return;
      }
      const entry = readLayer(row, type, parent, depth === layers.length - 1);
      if (entry === undefined) continue;
      if (entry === null || entry.code !== path[depth]?.code) path.length = depth;
      path[depth] = entry;
    }
  });
}

/** A section's title is merged across its row. */
function isNote(row: SheetRow, types: EntityType[]): boolean {
  const [first = '', ...others] = types.map((type) => row.peek(layerColumn(type)));
  const isMerged = others.length > 1 && first !== '' && unique([first, ...others]).length === 1;
  return isMerged || (FOOTNOTE.test(first) && others.every((text) => text === ''));
}
