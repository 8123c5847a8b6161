import type { LabelledTable } from '../../platform/index.js';
import type { EntityType } from '../model/entity-types.js';
import type { MappingRow } from '../sheets/mapping-sheet.js';
import type { ReadContext } from '../sheets/read-context.js';
import type { VariantRows } from '../sheets/variant-rows.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { GeneratedCodes } from './guessing/generated-codes.js';
import type { ColumnOverrides } from './guessing/overrides.js';
import type { Readings } from './readings.js';

/**
 * One way of laying a framework out in tables. It reads the tables that it recognises into the context's entity and
 * mapping rows, and returns the others for the next layout. `all.ts` lists the layouts.
 */
export type Layout = (tables: LabelledTable[], context: LayoutContext) => Promise<LabelledTable[]>;

/** What a request supplies where its files are silent. */
export interface LayoutOptions {
  entityType?: EntityType;
  fillLayers?: boolean;
  positionName?: string;
  positionCode?: string;
}

export interface LayoutContext extends ReadContext, LayoutOptions {
  overrides: ColumnOverrides;
  defaultLanguage: string;
  /** The framework before this upload. */
  stored: Snapshot;
  codes: GeneratedCodes;
  readings: Readings;
  entities: VariantRows;
  mappings: MappingRow[];
}

/** A sheet's name, or a CSV file's. */
export function titleOf({ table, file }: LabelledTable): string {
  return table.sheet ?? file.replace(/\.\w{1,5}$/, '');
}
