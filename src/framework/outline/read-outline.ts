import type { Schemas } from '../../contract/index.js';
import { ApiError, forEachPaced, pluralise, quoted } from '../../platform/index.js';
import { presentLevel } from '../entities/records.js';
import { bestLevels } from '../model/entity.js';
import { type Languages, referenceTo } from '../model/references.js';
import type { SlimEntity } from '../snapshot/slim-entity.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { View } from '../snapshot/view.js';
import { MAX_LINES } from './lines.js';

const POSITIONS_NAMED = 3;

interface OutlineRequest {
  code: string;
  /** The position that is being edited, which does not count as sharing anything. By default the root. */
  within: string | undefined;
  languages: Languages;
}

/** Each entity under a root, once, with what an editor needs to know about it. The root comes first. */
export async function readOutline(
  view: View,
  { code, within, languages }: OutlineRequest,
): Promise<Schemas['Outline']> {
  const { snapshot } = view;
  const root = snapshot.get(code);
  const entities = snapshot.layersFrom(root).flat();
  if (entities.reduce((sum, { childIds }) => sum + childIds.length, 1) > MAX_LINES) {
    const limit = pluralise(MAX_LINES, 'line');
    throw new ApiError(
      'LIMIT_EXCEEDED',
      `The outline of ${quoted(root.code)} has more than ${limit}. Open one of its children.`,
    );
  }
  const sharers = await positionsByEntity(
    snapshot,
    entities,
    within === undefined ? root : snapshot.find(within),
  );
  const competencies = entities.flatMap(({ type, uid }) => (type === 'COMPETENCY' ? uid : []));
  const states = await view.statesOf(competencies);
  const entity = entities.map((each) => {
    const positions = sharers.get(each) ?? [];
    const levels = bestLevels(
      states.get(each.uid)?.variants ?? [],
      languages.language,
      languages.defaultLanguage,
    );
    return {
      ...referenceTo(each, languages),
      derivedFrom: snapshot.findSurvivor(each.derivedFromUid)?.code ?? null,
      otherPositions: {
        total: positions.length,
        entity: positions.slice(0, POSITIONS_NAMED).map((position) => referenceTo(position, languages)),
      },
      levels: levels.map(presentLevel),
      children: snapshot
        .mappingsOf(each)
        .map(({ child, levels }) => ({ entityCode: child.code, competencies: [...levels] })),
    };
  });
  return { entity };
}

async function positionsByEntity(
  snapshot: Snapshot,
  entities: readonly SlimEntity[],
  except: SlimEntity | undefined,
) {
  const positions = new Map(entities.map((entity): [SlimEntity, SlimEntity[]] => [entity, []]));
  await forEachPaced(snapshot.ofType('POSITION'), (position) => {
    if (position === except) return;
    for (const layer of snapshot.layersFrom(position))
      for (const entity of layer) positions.get(entity)?.push(position);
  });
  return positions;
}
