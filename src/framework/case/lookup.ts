import { type Run, statement, unique } from '../../platform/index.js';
import { select } from '../exports/selection.js';
import { loadEntities } from '../store/load.js';
import { prefixOf } from './identifiers.js';
import { CasePackage } from './package.js';
import type { Volume } from './snapshot.js';

const OWNERS = statement<{ uid: string }>('framework/case/owners');
const SURROUNDINGS = statement<{ uids: (string | null)[]; place: number }>('framework/case/neighbourhood');

/** The entities that an identifier may belong to. Nearly always that is one. */
export async function ownersOf(run: Run, identifier: string): Promise<string[]> {
  const prefix = prefixOf(identifier);
  const found = await run(OWNERS, { prefix });
  const rows = found.length > 0 ? found : await run(OWNERS, { prefix: null });
  return rows.map(({ uid }) => uid).filter((uid) => prefixOf(uid) === prefix);
}

/** As much of each volume as it takes to give an entity's items and associations as its whole package does. */
export async function partsAround(run: Run, uid: string, volumes: Volume[], writtenAt: Map<string, string>) {
  const { uids = [], place = 0 } = (await run(SURROUNDINGS, { uid }))[0] ?? {};
  const selection = await select(await loadEntities(run, unique(uids.flatMap((each) => each ?? []))));
  const own = selection.entities.filter((entity) => entity.uid === uid);
  return volumes.map((volume) => {
    const part = new CasePackage(volume, selection, writtenAt);
    const isTop = ({ identifier }: { identifier: string }) => identifier === volume.document.identifier;
    return {
      volume,
      items: [...part.items(own)],
      associations: () =>
        Array.from(part.associations(), (association) =>
          isTop(association.destinationNodeURI) ? { ...association, sequenceNumber: place } : association,
        ),
    };
  });
}
