import type { Handlers } from '../../platform/index.js';
import { reindex } from './reindex.js';
import { type MaintenanceContext, verify } from './verify.js';

export function maintenanceHandlers(
  parts: Omit<MaintenanceContext, 'progress'>,
): Handlers<'verifyFramework' | 'rebuildIndex'> {
  return {
    verifyFramework: async ({ progress }) => ({ result: await verify({ ...parts, progress }) }),
    rebuildIndex: async ({ progress }) => ({ result: await reindex({ ...parts, progress }) }),
  };
}
