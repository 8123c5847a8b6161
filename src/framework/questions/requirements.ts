import type { Schemas } from '../../contract/index.js';
import { groupBy, mapPaced } from '../../platform/index.js';
import { type Languages, referenceTo } from '../model/references.js';
import { inCodeOrder, type SlimEntity } from '../snapshot/slim-entity.js';
import type { Snapshot } from '../snapshot/snapshot.js';

function activitiesOf(snapshot: Snapshot, subject: SlimEntity): SlimEntity[] {
  return snapshot.layersFrom(subject).find(([first]) => first?.type === 'ACTIVITY') ?? [];
}

/** Each competency below an entity, with the highest level required of it. That is 0 when no mapping names a level. */
export function requiredLevels(snapshot: Snapshot, subject: SlimEntity): Map<SlimEntity, number> {
  const highest = new Map<SlimEntity, number>();
  for (const activity of activitiesOf(snapshot, subject)) {
    for (const { child, levels } of snapshot.mappingsOf(activity))
      highest.set(child, Math.max(highest.get(child) ?? 0, levels.at(-1) ?? 0));
  }
  return highest;
}

/** The API gives null where no level is named. */
export function presentLevelNumber(level: number | undefined): number | null {
  return level === undefined || level === 0 ? null : level;
}

export async function readRequirements(
  snapshot: Snapshot,
  code: string,
  languages: Languages,
): Promise<Schemas['Requirements']> {
  const subject = snapshot.get(code);
  const highest = requiredLevels(snapshot, subject);
  const mappings = activitiesOf(snapshot, subject)
    .sort(inCodeOrder)
    .flatMap((activity) => snapshot.mappingsOf(activity).map((mapping) => ({ ...mapping, activity })));
  const byCompetency = groupBy(mappings, ({ child }) => child);
  const entity = await mapPaced([...highest.keys()].sort(inCodeOrder), (competency) => ({
    ...referenceTo(competency, languages),
    level: presentLevelNumber(highest.get(competency)),
    activities: (byCompetency.get(competency) ?? []).map(({ activity, levels }) => ({
      ...referenceTo(activity, languages),
      level: presentLevelNumber(levels.at(-1)),
    })),
  }));
  return { count: entity.length, entity };
}
