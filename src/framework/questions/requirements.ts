import type { Schemas } from '../../contract/index.js';
import { type Run, statement } from '../../platform/index.js';
import { type Languages, referenceTo } from '../model/references.js';
import { requireEntity, requireHolder } from '../store/load.js';
import { mentionsOf } from './reference-lookup.js';

interface Requirement {
  key: string;
  level: number | null;
  activities: [key: string, level: number | null][];
}

interface Gap {
  key: string;
  fromLevel: number | null;
  toLevel: number | null;
  standing: Exclude<keyof Schemas['Comparison'], 'from' | 'to'>;
}

const REQUIREMENTS = statement<Requirement>('framework/questions/requirements');
const COMPARE = statement<Gap>('framework/questions/compare');
const SIMILAR = statement<{ key: string; score: number; shared: number }>('framework/questions/similar');

export async function readRequirements(
  run: Run,
  code: string,
  languages: Languages,
): Promise<Schemas['Requirements']> {
  const rows = await run(REQUIREMENTS, { uid: (await requireHolder(run, code)).uid });
  const keys = rows.flatMap(({ key, activities }) => [key, ...activities.map(([activity]) => activity)]);
  const mention = await mentionsOf(run, keys, languages);
  const entity = rows.flatMap(({ key, level, activities }) =>
    mention(key, {
      level,
      activities: activities.flatMap(([activity, asked]) => mention(activity, { level: asked })),
    }),
  );
  return { count: entity.length, entity };
}

export async function compare(
  run: Run,
  codes: Record<'from' | 'to', string>,
  languages: Languages,
): Promise<Schemas['Comparison']> {
  const [from, to] = [await requireEntity(run, codes.from), await requireEntity(run, codes.to)];
  const gaps = await run(COMPARE, { from: from.uid, to: to.uid });
  const mention = await mentionsOf(
    run,
    gaps.map(({ key }) => key),
    languages,
  );
  const levelOf = (level: number | null) => (level === 0 ? null : level);
  const listOf = (wanted: Gap['standing']) =>
    gaps.flatMap(({ key, fromLevel, toLevel, standing }) =>
      standing === wanted ? mention(key, { fromLevel: levelOf(fromLevel), toLevel: levelOf(toLevel) }) : [],
    );
  return {
    from: referenceTo(from, languages),
    to: referenceTo(to, languages),
    missing: listOf('missing'),
    higher: listOf('higher'),
    met: listOf('met'),
    surplus: listOf('surplus'),
  };
}

export async function readSimilar(
  run: Run,
  code: string,
  languages: Languages,
  limit: number,
): Promise<Schemas['SimilarPositions']> {
  const { uid } = await requireHolder(run, code);
  const own = (await run(REQUIREMENTS, { uid })).map(({ key, level }) => [key, level ?? 1] as const);
  const weight = own.reduce((sum, [, level]) => sum + level, 0);
  const rows = weight > 0 ? await run(SIMILAR, { uid, levels: Object.fromEntries(own), weight, limit }) : [];
  const mention = await mentionsOf(
    run,
    rows.map(({ key }) => key),
    languages,
  );
  const entity = rows.flatMap(({ key, score, shared }) =>
    mention(key, { score: Number(score.toFixed(4)), shared }),
  );
  return { count: entity.length, entity };
}
