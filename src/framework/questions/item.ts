import type { Schemas } from '../../contract/index.js';
import { bestVariant, type Run, statement } from '../../platform/index.js';
import { presentRecord } from '../entities/records.js';
import { styleOf } from '../model/entity-types.js';
import { type Languages, referenceTo } from '../model/references.js';
import { requireEntity, requireHolder } from '../store/load.js';
import { storedLevelNumbers } from '../store/stored-values.js';
import { mentionsOf } from './reference-lookup.js';

type Link = [key: string, levels: unknown];

const NEIGHBOURS = statement<Record<'parents' | 'children', Link[]>>('framework/questions/neighbours');
const USAGE = statement<Record<keyof Schemas['TypeCounts'], string[]>>('framework/questions/usage');

export async function readItem(run: Run, code: string, languages: Languages): Promise<Schemas['Item']> {
  const entity = await requireEntity(run, code);
  const { parents = [], children = [] } = (await run(NEIGHBOURS, { uid: entity.uid }))[0] ?? {};
  const mention = await mentionsOf(
    run,
    [...parents, ...children].map(([key]) => key),
    languages,
  );
  const neighbour = ([key, levels]: Link) => mention(key, { competencies: storedLevelNumbers(levels) });
  const text = bestVariant(entity.variants, languages.language, languages.defaultLanguage);
  return {
    ...referenceTo(entity, languages),
    entityId: text?.entityId ?? '',
    entityDescription: text?.description ?? null,
    formerCodes: [...(entity.formerCodes ?? [])],
    variants: entity.variants.map((variant) => presentRecord({ ...entity, variant }, styleOf(undefined))),
    parents: parents.flatMap(neighbour),
    children: children.flatMap(neighbour),
  };
}

export async function readUsage(
  run: Run,
  code: string,
  languages: Languages,
  limit?: number,
): Promise<Schemas['Usage']> {
  const { uid } = await requireHolder(run, code);
  const { positions = [], roles = [], activities = [] } = (await run(USAGE, { uid }))[0] ?? {};
  const shown = (keys: string[]) => keys.slice(0, limit);
  const mention = await mentionsOf(run, [positions, roles, activities].flatMap(shown), languages);
  const listOf = (keys: string[]) => shown(keys).flatMap((key) => mention(key));
  return {
    positions: listOf(positions),
    roles: listOf(roles),
    activities: listOf(activities),
    total: { positions: positions.length, roles: roles.length, activities: activities.length },
  };
}
