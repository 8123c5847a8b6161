import type { Handlers } from '../../platform/index.js';
import { reindex } from './reindex.js';
import { type Upkeep, verify } from './verify.js';

export function upkeepHandlers(
  parts: Omit<Upkeep, 'progress'>,
): Handlers<'verifyFramework' | 'rebuildIndex'> {
  return {
    verifyFramework: async ({ progress }) => ({ result: await verify({ ...parts, progress }) }),
    rebuildIndex: async ({ progress }) => ({ result: await reindex({ ...parts, progress }) }),
  };
}
