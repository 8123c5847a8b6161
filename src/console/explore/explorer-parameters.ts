import { fetchUsage } from '../api/queries';
import type { Reference } from '../ui/entity-labels';

/** Where Explore shows an entity: selected, under the highest entity that leads to it. */
export async function placeOf({
  entityCode,
  entityType,
}: Reference): Promise<{ root: string; node?: string; open?: string }> {
  if (entityType === 'POSITION') return { root: entityCode };
  const usage = await fetchUsage(entityCode, 1).catch(() => undefined);
  const top = usage && (usage.positions[0] ?? usage.roles[0] ?? usage.activities[0]);
  return { root: top?.entityCode ?? entityCode, node: entityCode, open: entityCode };
}
