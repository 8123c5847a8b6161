import { type LabelledTable, unique } from '../../../platform/index.js';
import { ALL_TYPES, type EntityType } from '../../model/entity-types.js';
import { findHeader } from '../guessing/find-header.js';
import { ENTRY_MEANINGS, layerColumn } from '../guessing/meanings.js';
import { NOTES_SHEET } from '../guessing/vocabulary.js';
import { type Layers, layersIn, wideColumns } from './columns.js';
import { type Layout, type LayoutContext, titleOf } from '../layout.js';
import { readLists } from '../list/index.js';
import type { Reading } from '../readings.js';
import { FILL_LAYERS_ADVICE } from '../rows.js';
import { readWideRows } from './rows.js';

/** A row for each leaf, with a column for each layer above it. Those are repeated, or blank below their first row. */
export const readWideTables: Layout = async (tables, context) => {
  const readings = tables.map((table) => recognise(table, context));
  if (!readings.some(Boolean)) return tables;
  // Lists come first, because a wide table may refer to their entries by name.
  const left = await readLists(
    tables.filter((_, index) => !readings[index]),
    context,
  );
  for (const reading of readings) if (reading) await read(reading, context);
  return left;
};

function recognise(table: LabelledTable, context: LayoutContext): Reading | undefined {
  if (!table.isWholeFile && NOTES_SHEET.test(titleOf(table))) return undefined;
  const { header, columns: all } = findHeader(table.table, context.overrides);
  if (all.some(({ given, templateName }) => given === 'name' || (given ?? templateName) === 'entity_type'))
    return undefined;
  const layers = layersIn(all, context.entityType);
  const columns = context.overrides.apply(header, wideColumns(all, layers));
  const describesLevels =
    columns.includes('required_level') && columns.includes('required_level_description');
  const isNamedWide = [...layers.values()].some(({ given }) => given);
  if (!isNamedWide && (layers.size > 1 ? isListOfGivenType(layers, context) : !describesLevels))
    return undefined;
  const reading = context.readings.add(table, 'wide', { header, columns }, ENTRY_MEANINGS);
  const names = [...layers.values()][0]?.heading?.language;
  if (names) reading.language = names;
  return reading;
}

/** A list of the type that the request gives may mention other layers too. It has a row for each of its entries. */
function isListOfGivenType(layers: Layers, { entityType, fillLayers }: LayoutContext): boolean {
  const names = entityType && layers.get(entityType)?.values;
  if (!names || fillLayers || unique(names.filter(Boolean)).length < names.length) return false;
  const types = [...layers.keys()];
  return missingLayers(types).length > 0 && names.length > 1;
}

function missingLayers(types: EntityType[]): EntityType[] {
  const depths = types.map((type) => ALL_TYPES.indexOf(type));
  return ALL_TYPES.slice(Math.min(...depths), Math.max(...depths)).filter((type) => !types.includes(type));
}

async function read(reading: Reading, context: LayoutContext): Promise<void> {
  const types = ALL_TYPES.filter((type) => reading.sheet.has(layerColumn(type)));
  const missing = missingLayers(types).map((type) => layerColumn(type));
  if (missing.length > 0 && !context.fillLayers) {
    const advice = `The framework needs every layer from position to competency, and this table has no ${missing.join(' or ')}. ${FILL_LAYERS_ADVICE}`;
    throw reading.refusal(Object.fromEntries(missing.map((column) => [column, advice])));
  }
  if (missing.length > 0)
    reading.notes.push(`The table has no ${missing.join(' or ')}, so one was added under each entry above.`);
  const uncoded = types.filter((type) => !reading.sheet.has(layerColumn(type, 'code')));
  if (uncoded.length > 0)
    reading.notes.push(
      `Codes were made from the names, for each ${uncoded.map((type) => layerColumn(type)).join(', ')}.`,
    );
  reading.warnOfIgnoredColumns(context.report);
  await readWideRows(reading, types, context);
}
