import type { Schemas } from '../../contract/index.js';
import { ApiError, bestVariant, forEachPaced, mapPaced, pluralise } from '../../platform/index.js';
import { keyOf } from '../model/codes.js';
import { type Languages, referenceTo } from '../model/references.js';
import { requiredLevels } from '../questions/requirements.js';
import type { SlimEntity } from '../snapshot/slim-entity.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { seriate } from './seriation.js';

const MAX_FILLED_CELLS = 500_000;

/** For each entity of one axis, the highest level in each of its filled cells. That is 0 if no level is named. */
type Cells = Map<SlimEntity, Map<SlimEntity, number>>;

/** Positions against the competencies that they need. Empty rows and columns are left out. */
export async function readMatrix(
  snapshot: Snapshot,
  languages: Languages,
  area: string | undefined,
): Promise<Schemas['Matrix']> {
  const [allPositions, allCompetencies] = [snapshot.ofType('POSITION'), snapshot.ofType('COMPETENCY')];
  const kept = inArea([allPositions, allCompetencies], area);
  const { rows, columns } = await cellsOf(snapshot, kept);
  const order = (all: readonly SlimEntity[], cells: Cells) =>
    seriate(
      all.filter((entity) => cells.has(entity)),
      (entity) =>
        new Map(Array.from(cells.get(entity) ?? [], ([other, level]) => [other, Math.max(1, level)])),
    );
  const competencies = await order(allCompetencies, columns);
  const indexes = new Map(competencies.map((competency, index) => [competency, index]));
  return {
    areas: areasOf([...allPositions, ...allCompetencies], languages),
    competencies: await mapPaced(competencies, (competency) => referenceTo(competency, languages)),
    positions: await mapPaced(await order(allPositions, rows), (position) => ({
      ...referenceTo(position, languages),
      columns: Array.from(rows.get(position)?.keys() ?? [], (competency) => indexes.get(competency) ?? 0),
      levels: [...(rows.get(position)?.values() ?? [])],
    })),
  };
}

/** Some frameworks give areas to positions and others to competencies, so an area narrows whichever axis has it. */
function inArea(axes: (readonly SlimEntity[])[], area: string | undefined): Set<SlimEntity> {
  if (area === undefined) return new Set(axes.flat());
  const matching = axes.map((axis) =>
    axis.filter(({ variants }) => variants.some((variant) => keyOf(variant.area ?? '') === keyOf(area))),
  );
  if (matching.every(({ length }) => length === 0)) return new Set();
  return new Set(axes.flatMap((axis, index) => (matching[index]?.length ? matching[index] : axis)));
}

async function cellsOf(snapshot: Snapshot, kept: Set<SlimEntity>) {
  const rows: Cells = new Map();
  const columns: Cells = new Map();
  const put = (cells: Cells, entity: SlimEntity, other: SlimEntity, level: number) =>
    cells.set(entity, (cells.get(entity) ?? new Map<SlimEntity, number>()).set(other, level));
  let filled = 0;
  await forEachPaced(kept, (position) => {
    if (position.type !== 'POSITION') return;
    for (const [competency, level] of requiredLevels(snapshot, position)) {
      if (!kept.has(competency)) continue;
      if (++filled > MAX_FILLED_CELLS) {
        const limit = pluralise(MAX_FILLED_CELLS, 'filled cell');
        throw new ApiError('LIMIT_EXCEEDED', `The matrix is past the limit of ${limit}. Ask for one area.`);
      }
      put(rows, position, competency, level);
      put(columns, competency, position, level);
    }
  });
  return { rows, columns };
}

function areasOf(entities: SlimEntity[], { language, defaultLanguage }: Languages): string[] {
  const areas = entities.flatMap(({ variants }) => {
    const withArea = variants.filter(({ area }) => area);
    return bestVariant(withArea, language, defaultLanguage)?.area ?? [];
  });
  return [...new Map(areas.map((area) => [keyOf(area), area])).values()].sort((a, b) => a.localeCompare(b));
}
