import { fetchUsage } from '../api/queries';
import type { Reference } from '../ui/entity-types';

/** Returns the URL parameters that make the Explore page show an entity selected, under its highest ancestor. */
export async function explorerParametersFor({
  entityCode,
  entityType,
}: Reference): Promise<{ root: string; node?: string; open?: string }> {
  if (entityType === 'POSITION') return { root: entityCode };
  const usage = await fetchUsage(entityCode, 1).catch(() => undefined);
  const top = usage && (usage.positions[0] ?? usage.roles[0] ?? usage.activities[0]);
  return { root: top?.entityCode ?? entityCode, node: entityCode, open: entityCode };
}
