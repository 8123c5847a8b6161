import type { Schemas } from '../../contract/index.js';
import { mapPaced, unique } from '../../platform/index.js';
import { type Languages, referenceTo } from '../model/references.js';
import { inCodeOrder } from '../snapshot/slim-entity.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { presentLevelNumber, requiredLevels } from './requirements.js';

type Category = Exclude<keyof Schemas['Comparison'], 'from' | 'to'>;

export async function readComparison(
  snapshot: Snapshot,
  codes: Record<'from' | 'to', string>,
  languages: Languages,
): Promise<Schemas['Comparison']> {
  const from = snapshot.get(codes.from);
  const to = snapshot.get(codes.to);
  const fromLevels = requiredLevels(snapshot, from);
  const toLevels = requiredLevels(snapshot, to);
  const competencies = unique([...fromLevels.keys(), ...toLevels.keys()]).sort(inCodeOrder);
  const listOf = (wanted: Category) =>
    mapPaced(competencies, (competency) => {
      const fromLevel = fromLevels.get(competency);
      const toLevel = toLevels.get(competency);
      if (categoryOf(fromLevel, toLevel) !== wanted) return undefined;
      return {
        ...referenceTo(competency, languages),
        fromLevel: presentLevelNumber(fromLevel),
        toLevel: presentLevelNumber(toLevel),
      };
    });
  return {
    from: referenceTo(from, languages),
    to: referenceTo(to, languages),
    missing: await listOf('missing'),
    higher: await listOf('higher'),
    met: await listOf('met'),
    surplus: await listOf('surplus'),
  };
}

function categoryOf(fromLevel: number | undefined, toLevel: number | undefined): Category {
  if (fromLevel === undefined) return 'missing';
  if (toLevel === undefined) return 'surplus';
  return toLevel > fromLevel ? 'higher' : 'met';
}
