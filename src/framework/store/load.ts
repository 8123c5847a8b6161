import { byLanguage, mapPaced, type Run, runForRows, statement } from '../../platform/index.js';
import type { Entity } from '../model/entity.js';
import { typeOfLabels } from '../model/entity-types.js';
import { storedLevelNumbers, type StoredVariant, variantOf } from './stored-values.js';

interface EntityRow {
  uid: string;
  code: string;
  labels: string[];
  variants: StoredVariant[];
  children: [uid: string, levels: unknown][];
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
      children: children.map(([child, levels]) => ({ uid: child, levels: storedLevelNumbers(levels) })),
    };
  });
}

export async function uidsByKey(run: Run, keys: readonly string[]): Promise<string[]> {
  return (await runForRows(run, UIDS_BY_KEY, keys)).map(({ uid }) => uid);
}

export async function parentUids(run: Run, uids: readonly string[]): Promise<string[]> {
  return (await run(PARENT_UIDS, { uids })).map(({ uid }) => uid);
}
