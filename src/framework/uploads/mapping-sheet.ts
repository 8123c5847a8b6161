import type { Place, Sheet, SheetReport, SheetRow } from '../../platform/index.js';
import type { EntityType } from '../model/entity-types.js';
import * as cell from './cells.js';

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

export const MAPPING_COLUMNS = [
  ...NEEDED_MAPPING_COLUMNS,
  'parent_entity_type',
  'child_entity_type',
  'competency_list',
];

export function readMappingRows(sheet: Sheet, report: SheetReport): MappingRow[] {
  return sheet.rows(NEEDED_MAPPING_COLUMNS, report).flatMap((row) => {
    const [parent, child] = [readEnd(row, 'parent'), readEnd(row, 'child')];
    const levels = row.optional('competency_list', cell.levelList);
    return parent && child ? { place: row.place, parent, child, levels: levels === null ? [] : levels } : [];
  });
}

function readEnd(row: SheetRow, side: MappingEnd['side']): MappingEnd | undefined {
  const type = row.optional(`${side}_entity_type`, cell.entityType) ?? undefined;
  const code = row.required(`${side}_entity_code`, cell.identifier);
  return code === undefined ? undefined : { side, code, type };
}
