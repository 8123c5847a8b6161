import { type Run, statement, unique } from '../../platform/index.js';
import { select } from '../exports/selection.js';
import { loadEntities } from '../store/load.js';
import type { CaseDocument } from './document.js';
import { prefixOf } from './identifiers.js';
import { CasePackage } from './package.js';

const OWNERS = statement<{ uid: string }>('framework/case/owners');
const NEIGHBOURHOOD = statement<{ uids: (string | null)[]; sequenceNumber: number }>(
  'framework/case/neighbourhood',
);

/** Returns the uids of the entities that may own an identifier. There is nearly always exactly one. */
export async function ownersOf(run: Run, identifier: string): Promise<string[]> {
  const prefix = prefixOf(identifier);
  const found = await run(OWNERS, { prefix });
  const rows = found.length > 0 ? found : await run(OWNERS, { prefix: null });
  return rows.map(({ uid }) => uid).filter((uid) => prefixOf(uid) === prefix);
}

/**
 * Builds a partial package for each document, from one entity and its neighbours. That is enough to produce the
 * entity's items and associations exactly as the full package has them.
 */
export async function partialPackagesAround(
  run: Run,
  uid: string,
  caseDocuments: CaseDocument[],
  writtenAt: Map<string, string>,
) {
  const { uids = [], sequenceNumber = 0 } = (await run(NEIGHBOURHOOD, { uid }))[0] ?? {};
  const selection = await select(await loadEntities(run, unique(uids.flatMap((each) => each ?? []))));
  const own = selection.entities.filter((entity) => entity.uid === uid);
  return caseDocuments.map((caseDocument) => {
    const partial = new CasePackage(caseDocument, selection, writtenAt);
    const isDocument = ({ identifier }: { identifier: string }) =>
      identifier === caseDocument.cfDocument.identifier;
    return {
      caseDocument,
      items: [...partial.items(own)],
      associations: () =>
        Array.from(partial.associations(), (association) =>
          isDocument(association.destinationNodeURI) ? { ...association, sequenceNumber } : association,
        ),
    };
  });
}
