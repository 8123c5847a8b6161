import type { Schemas } from '../../contract/index.js';
import { ApiError, bestVariant, mapPaced, type Run, statement } from '../../platform/index.js';
import { presentRecord } from '../entities/records.js';
import type { Entity } from '../model/entity.js';
import { styleOf, typeOfLabels } from '../model/entity-types.js';
import { noSuchCode } from '../model/errors.js';
import { type Languages, type NamedEntity, referenceTo } from '../model/references.js';
import { isRetired } from '../model/retirement.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { View } from '../snapshot/view.js';
import { requireEntity } from '../store/load.js';
import { storedLevelNumbers, storedText } from '../store/stored-values.js';

interface Neighbour {
  entity: NamedEntity;
  levels: readonly number[];
}

interface Item extends Record<'parents' | 'children', Neighbour[]> {
  entity: Entity;
}

type NeighbourRow = [
  code: unknown,
  labels: string[],
  names: [language: unknown, name: unknown, status: unknown][],
  levels: unknown,
];

const NEIGHBOURS = statement<Record<'parents' | 'children', NeighbourRow[]>>(
  'framework/questions/neighbours',
);

export async function itemInGraph(run: Run, code: string): Promise<Item> {
  const entity = await requireEntity(run, code);
  const { parents = [], children = [] } = (await run(NEIGHBOURS, { uid: entity.uid }))[0] ?? {};
  return {
    entity,
    parents: await mapPaced(parents, neighbourOf),
    children: await mapPaced(children, neighbourOf),
  };
}

function neighbourOf([storedCode, labels, names, levels]: NeighbourRow): Neighbour | undefined {
  const code = storedText(storedCode);
  const type = typeOfLabels(labels);
  if (code === null || !type) return undefined;
  const variants = names.map(([language, name, status]) => ({
    language: storedText(language) ?? '',
    name: storedText(name) ?? '',
    status: storedText(status),
  }));
  return { entity: { code, type, variants }, levels: storedLevelNumbers(levels) };
}

/** The log has no index of parents, so the neighbours come from the snapshot. */
export async function itemInView(view: View, code: string): Promise<Item> {
  const { snapshot } = view;
  const subject = snapshot.get(code);
  const entity = (await view.statesOf([subject.uid])).get(subject.uid);
  if (!entity) throw new ApiError('NOT_FOUND', noSuchCode(code));
  return {
    entity,
    parents: snapshot.parentsOf([subject]).map((parent) => ({
      entity: parent,
      levels: parent.childLevels[parent.childIds.indexOf(subject.id)] ?? [],
    })),
    children: snapshot.mappingsOf(subject).map(({ child, levels }) => ({ entity: child, levels })),
  };
}

/** @param snapshot needed only if the entity is a copy, or has a replacement */
export function presentItem(
  { entity, parents, children }: Item,
  languages: Languages,
  snapshot: Snapshot | undefined,
): Schemas['Item'] {
  const codeOf = (uid: string | undefined) => snapshot?.findSurvivor(uid)?.code ?? null;
  const present = (neighbour: Neighbour) => ({
    ...referenceTo(neighbour.entity, languages),
    competencies: [...neighbour.levels],
  });
  const text = bestVariant(entity.variants, languages.language, languages.defaultLanguage);
  return {
    ...referenceTo(entity, languages),
    entityId: text?.entityId ?? '',
    entityDescription: text?.description ?? null,
    formerCodes: [...(entity.formerCodes ?? [])],
    formerIds: [...(entity.formerIds ?? [])],
    replacedBy: isRetired(entity) ? codeOf(entity.replacedByUid) : null,
    derivedFrom: codeOf(entity.derivedFromUid),
    variants: entity.variants.map((variant) => presentRecord({ ...entity, variant }, styleOf(undefined))),
    parents: parents.map(present),
    children: children.map(present),
  };
}
