import type { Schemas } from '../../contract/index.js';
import { type Run, statement } from '../../platform/index.js';
import type { Languages } from '../model/references.js';
import { requireHolder } from '../store/load.js';
import { loadReferences } from './reference-lookup.js';

interface Requirement {
  key: string;
  level: number | null;
  activities: [key: string, level: number | null][];
}

export const REQUIREMENTS = statement<Requirement>('framework/questions/requirements');

export async function readRequirements(
  run: Run,
  code: string,
  languages: Languages,
): Promise<Schemas['Requirements']> {
  const rows = await run(REQUIREMENTS, { uid: (await requireHolder(run, code)).uid });
  const keys = rows.flatMap(({ key, activities }) => [key, ...activities.map(([activity]) => activity)]);
  const reference = await loadReferences(run, keys, languages);
  const entity = rows.flatMap(({ key, level, activities }) =>
    reference(key, {
      level,
      activities: activities.flatMap(([activity, required]) => reference(activity, { level: required })),
    }),
  );
  return { count: entity.length, entity };
}
