import type { Schemas } from '../../contract/index.js';
import { mapPaced } from '../../platform/index.js';
import { type Languages, referenceTo } from '../model/references.js';
import type { SlimEntity } from '../snapshot/slim-entity.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { requiredLevels } from './requirements.js';

type Levels = Map<SlimEntity, number>;

/** The positions that share a competency with an entity, the most similar first. */
export async function readSimilar(
  snapshot: Snapshot,
  code: string,
  languages: Languages,
  limit: number,
): Promise<Schemas['SimilarPositions']> {
  const subject = snapshot.get(code);
  const ours = requiredLevels(snapshot, subject);
  const scored = await mapPaced(snapshot.ofType('POSITION'), (position) => {
    const { score, shared } = similarity(ours, requiredLevels(snapshot, position));
    return position === subject || shared === 0 ? undefined : { position, score, shared };
  });
  // The sort is stable, so positions with the same score stay in the order of their codes.
  const entity = scored
    .sort((a, b) => b.score - a.score)
    .slice(0, limit)
    .map(({ position, score, shared }) => ({
      ...referenceTo(position, languages),
      score: Number(score.toFixed(4)),
      shared,
    }));
  return { count: entity.length, entity };
}

/**
 * The weighted Jaccard similarity: the sum of each competency's lower level, divided by the sum of its higher level.
 * A competency that is required without a level counts as level 1.
 */
function similarity(ours: Levels, theirs: Levels) {
  let lower = 0;
  let both = 0;
  let shared = 0;
  for (const level of ours.values()) both += Math.max(1, level);
  for (const [competency, level] of theirs) {
    both += Math.max(1, level);
    const ourLevel = ours.get(competency);
    if (ourLevel === undefined) continue;
    lower += Math.max(1, Math.min(ourLevel, level));
    shared += 1;
  }
  return { score: lower / (both - lower), shared };
}
