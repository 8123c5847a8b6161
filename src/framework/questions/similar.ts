import type { Schemas } from '../../contract/index.js';
import { type Run, statement } from '../../platform/index.js';
import type { Languages } from '../model/references.js';
import { requireHolder } from '../store/load.js';
import { loadReferences } from './reference-lookup.js';
import { REQUIREMENTS } from './requirements.js';

const SIMILAR = statement<{ key: string; score: number; shared: number }>('framework/questions/similar');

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
  const reference = await loadReferences(
    run,
    rows.map(({ key }) => key),
    languages,
  );
  const entity = rows.flatMap(({ key, score, shared }) =>
    reference(key, { score: Number(score.toFixed(4)), shared }),
  );
  return { count: entity.length, entity };
}
