import type { Run } from '../../platform/index.js';
import { keyOf } from '../model/codes.js';
import type { Entity } from '../model/entity.js';
import type { View } from '../snapshot/view.js';
import { holdersOf, loadEntities, parentUids } from './load.js';

/** Where a draft loads its entities from. */
export interface EntitySource {
  byUids(uids: readonly string[]): Promise<Entity[]>;
  /** By the keys of their current codes. */
  byKeys(keys: readonly string[]): Promise<Entity[]>;
  /** The entity that each key resolves to, which may be by a former code. */
  holdersOf(keys: readonly string[]): Promise<{ key: string; uid: string }[]>;
  parentUids(uids: readonly string[]): Promise<string[]>;
}

export function graphSource(run: Run): EntitySource {
  return {
    byUids: (uids) => loadEntities(run, uids),
    byKeys: (keys) => loadEntities(run, keys, { byKey: true }),
    holdersOf: (keys) => holdersOf(run, keys),
    parentUids: (uids) => parentUids(run, uids),
  };
}

export function viewSource(view: View): EntitySource {
  const { snapshot } = view;
  const byUids = async (uids: readonly string[]) => [...(await view.statesOf(uids)).values()];
  const holders = (keys: readonly string[]) =>
    keys.flatMap((key) => {
      const entity = snapshot.find(key);
      return entity ? { key, uid: entity.uid, code: entity.code } : [];
    });
  return {
    byUids,
    byKeys: (keys) => byUids(holders(keys).flatMap(({ key, uid, code }) => (keyOf(code) === key ? uid : []))),
    holdersOf: (keys) => Promise.resolve(holders(keys)),
    parentUids: (uids) =>
      Promise.resolve(
        snapshot.parentsOf(uids.flatMap((uid) => snapshot.findByUid(uid) ?? [])).map(({ uid }) => uid),
      ),
  };
}
