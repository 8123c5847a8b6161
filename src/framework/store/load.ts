import { ApiError, byLanguage, mapPaced, type Run, runForRows, statement } from '../../platform/index.js';
import { keyOf } from '../model/codes.js';
import type { Entity, Lineage } from '../model/entity.js';
import { typeOfLabels } from '../model/entity-types.js';
import { noSuchCode } from '../model/errors.js';
import { lineageOf, storedLevelNumbers, type StoredVariant, variantOf } from './stored-values.js';

interface EntityRow {
  uid: string;
  code: string;
  lineage: Record<keyof Lineage, unknown>;
  labels: string[];
  variants: StoredVariant[];
  children: [uid: string, levels: unknown][];
}

/** The entity that a current or former key resolves to, with its current code. */
interface Holder {
  key: string;
  uid: string;
  code: string;
}

const LOAD = statement<EntityRow>('framework/entities-load');
const HOLDERS = statement<Holder>('framework/code-holders');
const ALL_UIDS = statement<{ uid: string }>('framework/uids-all');
const PARENT_UIDS = statement<{ uid: string }>('framework/parent-uids');

export async function loadEntities(
  run: Run,
  uidsOrKeys: readonly string[],
  { byKey = false } = {},
): Promise<Entity[]> {
  return mapPaced(await runForRows(run, LOAD, uidsOrKeys, { byKey }), (row) => {
    const { uid, code, variants, children } = row;
    const type = typeOfLabels(row.labels);
    if (!type) return undefined;
    return {
      uid,
      code,
      ...lineageOf(row.lineage),
      type,
      variants: variants.map(variantOf).sort(byLanguage),
      children: children.map(([child, levels]) => ({ uid: child, levels: storedLevelNumbers(levels) })),
    };
  });
}

export function holdersOf(run: Run, keys: readonly string[]): Promise<Holder[]> {
  return runForRows(run, HOLDERS, keys);
}

export async function requireHolder(run: Run, code: string): Promise<Holder> {
  const [holder] = await holdersOf(run, [keyOf(code)]);
  if (!holder) throw new ApiError('NOT_FOUND', noSuchCode(code));
  return holder;
}

export async function loadEntity(run: Run, code: string): Promise<Entity | undefined> {
  const holders = await holdersOf(run, [keyOf(code)]);
  return (
    await loadEntities(
      run,
      holders.map(({ uid }) => uid),
    )
  )[0];
}

export async function requireEntity(run: Run, code: string): Promise<Entity> {
  const entity = await loadEntity(run, code);
  if (!entity) throw new ApiError('NOT_FOUND', noSuchCode(code));
  return entity;
}

export async function allUids(run: Run): Promise<string[]> {
  return (await run(ALL_UIDS)).map(({ uid }) => uid);
}

export async function parentUids(run: Run, uids: readonly string[]): Promise<string[]> {
  return (await run(PARENT_UIDS, { uids })).map(({ uid }) => uid);
}
