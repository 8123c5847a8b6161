import type { Place, Sheet, SheetRow } from '../../platform/index.js';
import type { Entity } from '../model/entity.js';
import type { EntityType } from '../model/entity-types.js';
import * as cell from './cells.js';
import { DUMP_NULLS, type Reading } from './read-context.js';

export interface MappingEnd {
  side: 'parent' | 'child';
  code: string;
  type: EntityType | undefined;
}

export interface MappingRow {
  place: Place;
  parent: MappingEnd;
  child: MappingEnd;
  /** Undefined when the sheet lacks the column. */
  levels: number[] | undefined;
}

export const NEEDED_MAPPING_COLUMNS = ['parent_entity_code', 'child_entity_code'];

export const MAPPING_HEADER = [
  'parent_entity_type',
  'parent_entity_code',
  'child_entity_type',
  'child_entity_code',
  'competency_list',
];

/** The old service's `entity_map` table adds a row number. */
export const MAPPING_COLUMNS = [...MAPPING_HEADER, 'id'];

export function readMappingRows(
  sheet: Sheet,
  { report }: Reading,
  keep: (row: MappingRow) => void,
): Promise<void> {
  return sheet.eachRow(
    { report, needed: NEEDED_MAPPING_COLUMNS, nulls: sheet.has('id') ? DUMP_NULLS : [] },
    (row) => {
      const [parent, child] = [readEnd(row, 'parent'), readEnd(row, 'child')];
      const levels = row.optional('competency_list', cell.levelList);
      if (parent && child) keep({ place: row.place, parent, child, levels: levels === null ? [] : levels });
    },
  );
}

export function mappingCells(parent: Entity, child: Entity, levels: readonly number[]): string[] {
  // With a space, or Excel would read `1,3` as a number wherever the comma is the decimal mark.
  return [parent.type, parent.code, child.type, child.code, levels.join(', ')];
}

function readEnd(row: SheetRow, side: MappingEnd['side']): MappingEnd | undefined {
  const type = row.optional(`${side}_entity_type`, cell.entityType) ?? undefined;
  const code = row.required(`${side}_entity_code`, cell.identifier);
  return code === undefined ? undefined : { side, code, type };
}
