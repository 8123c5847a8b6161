import { byLanguage, mapPaced, type Run, runForRows, statement } from '../../platform/index.js';
import { ascendingLevels, type Entity, type Level, type Variant } from '../model/entity.js';
import { typeOfLabels } from '../model/entity-types.js';

type DateField = 'createdAt' | 'updatedAt' | 'reviewedAt';

/** A variant as the statements return it. One made directly in Cypher may lack an id for a moment. */
export type StoredVariant = Omit<Variant, DateField | 'entityId' | 'levels'> &
  Record<DateField, number | null> & { entityId: string | null; levels: Level[] };

interface EntityRow {
  uid: string;
  code: string;
  labels: string[];
  variants: StoredVariant[];
  children: [uid: string, levels: number[] | null][];
}

const LOAD = statement<EntityRow>('framework/entities-load');
const UIDS_BY_KEY = statement<{ uid: string }>('framework/uids-by-key');
const PARENT_UIDS = statement<{ uid: string }>('framework/parent-uids');

export async function loadEntities(run: Run, uids: readonly string[]): Promise<Entity[]> {
  return mapPaced(await runForRows(run, LOAD, uids), ({ uid, code, labels, variants, children }) => {
    const type = typeOfLabels(labels);
    if (!type) return undefined;
    return {
      uid,
      code,
      type,
      variants: variants.map(variantOf).sort(byLanguage),
      children: children.map(([child, levels]) => ({ uid: child, levels: ascendingLevels(levels ?? []) })),
    };
  });
}

export async function uidsByKey(run: Run, keys: readonly string[]): Promise<string[]> {
  return (await runForRows(run, UIDS_BY_KEY, keys)).map(({ uid }) => uid);
}

export async function parentUids(run: Run, uids: readonly string[]): Promise<string[]> {
  return (await run(PARENT_UIDS, { uids })).map(({ uid }) => uid);
}

export function variantOf(stored: StoredVariant): Variant {
  const iso = (milliseconds: number | null) =>
    milliseconds === null ? null : new Date(milliseconds).toISOString();
  return {
    ...stored,
    entityId: stored.entityId ?? '',
    createdAt: iso(stored.createdAt),
    updatedAt: iso(stored.updatedAt),
    reviewedAt: iso(stored.reviewedAt),
    levels: stored.levels.sort((a, b) => a.number - b.number),
  };
}
