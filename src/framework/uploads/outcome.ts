import type { SheetReport } from '../../platform/index.js';
import type { Entity } from '../model/entity.js';
import type { Plan } from './plan.js';

export interface UploadOutcome {
  /** The entities that the entity rows name, in row order. */
  entities: Set<Entity>;
  /** The entities whose children the mapping rows set. */
  parents: Set<Entity>;
  /** How many mappings are left out, because their own row or an entity's has an error. */
  skippedMappings: number;
  duplicates: { code: string; languageCode: string }[];
  plan: Plan;
  report: SheetReport;
}
