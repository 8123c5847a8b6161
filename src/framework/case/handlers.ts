import type { Call, Handlers, Run } from '../../platform/index.js';
import type { Exporter } from '../exports/exporter.js';
import { languagesInUse } from '../questions/translations.js';
import type { FrameworkSettings } from '../settings.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { Store } from '../store/store.js';
import { readDiscovery } from './discovery.js';
import { type CaseDocument, caseDocumentOf, withPackageLink } from './document.js';
import { readCaseIdentifier, unknownObject } from './failures.js';
import { itemTypes } from './item-types.js';
import { listDocuments } from './list-documents.js';
import { ownersOf, partialPackagesAround } from './lookup.js';
import { CASE_PATH, linkTo, snapshotAt } from './snapshot.js';

type Operations = Extract<keyof Handlers, `getCF${string}` | 'getAllCFDocuments' | 'getCaseDiscovery'>;
type CallWithId = Pick<Call<'getCFItem'>, 'origin' | 'params'>;
type PartialPackage = Awaited<ReturnType<typeof partialPackagesAround>>[number];

export function caseHandlers(
  { log, snapshots, defaultLanguage }: Store,
  exporter: Exporter,
  { framework }: Pick<FrameworkSettings, 'framework'>,
): Handlers<Operations> {
  let discovery: Promise<object> | undefined;
  /** The languages in use, kept for one revision, because a CASE consumer typically requests many items in a row. */
  const languagesOf = new WeakMap<Snapshot, string[]>();

  const snapshotFor = (origin: string, revision: number) =>
    snapshotAt(log.past, revision, { origin, framework, defaultLanguage });

  async function caseDocumentsFor(origin: string): Promise<CaseDocument[]> {
    const current = await snapshots.current();
    const languages = languagesOf.get(current) ?? (await languagesInUse(current));
    languagesOf.set(current, languages);
    const snapshot = await snapshotFor(origin, current.head.revision);
    return languages.map((language) => caseDocumentOf(snapshot, language));
  }

  async function requestedDocument({ origin, params }: CallWithId): Promise<CaseDocument> {
    const identifier = readCaseIdentifier(params.id);
    const caseDocument = (await caseDocumentsFor(origin)).find(
      ({ cfDocument }) => cfDocument.identifier === identifier,
    );
    if (!caseDocument) throw unknownObject('document', identifier);
    return caseDocument;
  }

  /** Finds the entity that owns the identifier, then runs `find` on its partial package in each language. */
  async function lookUp<Found>(
    kind: string,
    { origin, params }: CallWithId,
    find: (partial: PartialPackage, id: string) => Found | undefined,
  ) {
    const identifier = readCaseIdentifier(params.id);
    const caseDocuments = await caseDocumentsFor(origin);
    const search = async (run: Run) => {
      const owners = await ownersOf(run, identifier);
      const writtenAt = await log.past.writtenAt(owners, caseDocuments[0]?.snapshot.revision ?? 0);
      for (const uid of owners) {
        for (const partial of await partialPackagesAround(run, uid, caseDocuments, writtenAt)) {
          const result = find(partial, identifier);
          if (result) return { result };
        }
      }
      throw unknownObject(kind, identifier);
    };
    return (await log.read(search)).value;
  }

  const alwaysUnknown =
    (kind: string) =>
    ({ params }: CallWithId) =>
      Promise.reject(unknownObject(kind, readCaseIdentifier(params.id)));

  return {
    getAllCFDocuments: async ({ origin, query }) =>
      listDocuments(
        (await caseDocumentsFor(origin)).map(withPackageLink),
        query,
        `${origin}${CASE_PATH}/CFDocuments`,
      ),

    getCFDocument: async (call) => ({ result: withPackageLink(await requestedDocument(call)) }),

    async getCFPackage(call) {
      const { language } = await requestedDocument(call);
      const { content } = await exporter.write({
        format: 'case',
        language,
        origin: call.origin,
        signal: call.signal,
      });
      return { result: content, headers: { 'Content-Type': 'application/json; charset=utf-8' } };
    },

    getCFItem: (call) => lookUp('item', call, itemIn),

    getCFItemAssociations: (call) =>
      lookUp('item', call, (partial, id) => {
        const CFItem = itemIn(partial, id);
        const ofItem = () =>
          partial
            .associations()
            .filter(({ originNodeURI, destinationNodeURI }) =>
              [originNodeURI.identifier, destinationNodeURI.identifier].includes(id),
            );
        return CFItem && { CFItem, CFAssociations: ofItem() };
      }),

    getCFAssociation: (call) =>
      lookUp('association', call, ({ caseDocument, associations }, id) =>
        withDocument(associations(), id, caseDocument),
      ),

    async getCFItemType({ origin, params }) {
      const id = readCaseIdentifier(params.id);
      const CFItemTypes = Object.values(
        itemTypes(await snapshotFor(origin, (await log.head()).revision)),
      ).filter(({ identifier }) => identifier === id);
      if (CFItemTypes.length === 0) throw unknownObject('item type', id);
      return { result: { CFItemTypes } };
    },

    getCFAssociationGrouping: alwaysUnknown('association grouping'),
    getCFConcept: alwaysUnknown('concept'),
    getCFLicense: alwaysUnknown('licence'),
    getCFRubric: alwaysUnknown('rubric'),
    getCFSubject: alwaysUnknown('subject'),

    getCaseDiscovery: async () => ({ result: { ...(await (discovery ??= readDiscovery())) } }),
  };
}

function itemIn({ caseDocument, items }: PartialPackage, id: string) {
  return withDocument(items, id, caseDocument);
}

/** Finds a member by its identifier, and adds the document link that it needs when served outside its package. */
function withDocument<Member extends { identifier: string }>(
  members: Member[],
  id: string,
  { cfDocument }: CaseDocument,
) {
  const member = members.find(({ identifier }) => identifier === id);
  return member && { ...member, CFDocumentURI: linkTo(cfDocument, cfDocument.title) };
}
