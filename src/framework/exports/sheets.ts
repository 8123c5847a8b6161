import { forEachPaced, mapPaced, type OutputSheet } from '../../platform/index.js';
import { ALL_TYPES } from '../model/entity-types.js';
import { ENTITY_HEADER, entityCells } from '../sheets/entity-columns.js';
import { MAPPING_HEADER, mappingCells } from '../sheets/mapping-sheet.js';
import type { Selection } from './selection.js';

export async function entitySheet({ entities }: Selection): Promise<OutputSheet> {
  const rows: string[][] = [];
  await forEachPaced(entities, ({ code, type, variants }) => {
    for (const variant of variants) rows.push(entityCells({ code, type, variant }));
  });
  return { name: 'Entities', header: ENTITY_HEADER, rows, choices: { entity_type: ALL_TYPES } };
}

export async function mappingSheet({ mappings }: Selection): Promise<OutputSheet> {
  const rows = await mapPaced(mappings, ({ parent, child, levels }) => mappingCells(parent, child, levels));
  const choices = { parent_entity_type: ALL_TYPES.slice(0, -1), child_entity_type: ALL_TYPES.slice(1) };
  return { name: 'Mappings', header: MAPPING_HEADER, rows, choices };
}
