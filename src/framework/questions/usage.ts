import type { Schemas } from '../../contract/index.js';
import { type Run, statement } from '../../platform/index.js';
import type { Languages } from '../model/references.js';
import { requireHolder } from '../store/load.js';
import { loadReferences } from './reference-lookup.js';

const USAGE = statement<Record<keyof Schemas['TypeCounts'], string[]>>('framework/questions/usage');

export async function readUsage(
  run: Run,
  code: string,
  languages: Languages,
  limit?: number,
): Promise<Schemas['Usage']> {
  const { uid } = await requireHolder(run, code);
  const { positions = [], roles = [], activities = [] } = (await run(USAGE, { uid }))[0] ?? {};
  const shown = (keys: string[]) => keys.slice(0, limit);
  const reference = await loadReferences(run, [positions, roles, activities].flatMap(shown), languages);
  const listOf = (keys: string[]) => shown(keys).flatMap((key) => reference(key));
  return {
    positions: listOf(positions),
    roles: listOf(roles),
    activities: listOf(activities),
    total: { positions: positions.length, roles: roles.length, activities: activities.length },
  };
}
