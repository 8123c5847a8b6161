import type { Schemas } from '../../contract/index.js';
import { bestVariant, mapPaced } from '../../platform/index.js';
import { bestLevels } from '../model/entity.js';
import { type Languages, referenceTo } from '../model/references.js';
import type { SlimEntity } from '../snapshot/slim-entity.js';
import type { Snapshot } from '../snapshot/snapshot.js';

/** An entity with everything below it, or everything above it. Unlike a hierarchy, it lists each entity once. */
export async function readEntityGraph(
  snapshot: Snapshot,
  code: string,
  languages: Languages,
  direction: Schemas['EntityGraph']['direction'] | undefined,
): Promise<Schemas['EntityGraph']> {
  const root = snapshot.get(code);
  direction ??= root.type === 'COMPETENCY' ? 'up' : 'down';
  const members = new Set(
    (direction === 'up' ? snapshot.layersAbove([root]) : snapshot.layersFrom(root)).flat(),
  );
  const nodes = await mapPaced(members, (entity) => ({
    ...nodeOf(entity, languages),
    children: snapshot
      .mappingsOf(entity)
      .filter(({ child }) => members.has(child))
      .map(({ child, levels }) => ({ entityCode: child.code, competencies: [...levels] })),
  }));
  return { direction, nodes };
}

export function nodeOf(entity: SlimEntity, languages: Languages) {
  return {
    ...referenceTo(entity, languages),
    ...(entity.type === 'COMPETENCY' && competencyFields(entity, languages)),
  };
}

function competencyFields({ variants }: SlimEntity, { language, defaultLanguage }: Languages) {
  const typed = variants.filter(({ type }) => type !== null);
  const named = variants.map((variant) => ({ language: variant.language, levels: variant.levelNames }));
  return {
    type: bestVariant(typed, language, defaultLanguage)?.type ?? undefined,
    levels: bestLevels(named, language, defaultLanguage).map(({ number, name }) => ({
      levelNumber: number,
      levelName: name,
    })),
  };
}
