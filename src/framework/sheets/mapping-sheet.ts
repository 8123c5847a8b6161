import type { Place, Sheet, SheetRow } from '../../platform/index.js';
import type { Entity } from '../model/entity.js';
import type { EntityType } from '../model/entity-types.js';
import * as cell from './cells.js';
import { DUMP, type ReadContext } from './read-context.js';

export interface MappingEnd {
  side: 'parent' | 'child';
  code: string;
  type: EntityType | undefined;
}

export interface MappingRow {
  place: Place;
  parent: MappingEnd;
  /** Undefined if the row only says that the parent has no children but those in other rows. */
  child: MappingEnd | undefined;
  /** Undefined when the sheet lacks the column. */
  levels: number[] | undefined;
  /** Set if a cell of the row has an error. Its codes are still checked, so that all errors are reported at once. */
  isRejected?: boolean;
  isFromDump?: boolean;
}

export const REQUIRED_MAPPING_COLUMNS = ['parent_entity_code', 'child_entity_code'];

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
  { report }: ReadContext,
  onRow: (row: MappingRow) => void,
): Promise<void> {
  const isFromDump = sheet.has('id');
  return sheet.eachRow({ report, needed: REQUIRED_MAPPING_COLUMNS, ...(isFromDump && DUMP) }, (row) => {
    const errorCount = report.errors.length;
    const parent = readEnd(row, 'parent');
    const child = readEnd(row, 'child');
    const levels = row.optional('competency_list', cell.levelList);
    const isRejected = report.errors.length > errorCount;
    if (parent)
      onRow({
        place: row.place,
        parent,
        child,
        levels: levels === null ? [] : levels,
        isRejected,
        isFromDump,
      });
  });
}

export function mappingCells(parent: Entity, child: Entity, levels: readonly number[]): string[] {
  // The space stops Excel from reading `1,3` as a number in locales where the comma is the decimal mark.
  return [parent.type, parent.code, child.type, child.code, levels.join(', ')];
}

function readEnd(row: SheetRow, side: MappingEnd['side']): MappingEnd | undefined {
  const type = row.optional(`${side}_entity_type`, cell.entityType) ?? undefined;
  const code = row.required(`${side}_entity_code`, cell.identifier);
  return code === undefined ? undefined : { side, code, type };
}
