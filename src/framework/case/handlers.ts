import { type Call, type Handlers, type Head, type Run, statement } from '../../platform/index.js';
import type { Exporter } from '../exports/exporter.js';
import type { FrameworkSettings } from '../settings.js';
import type { Store } from '../store/store.js';
import { readDiscovery } from './discovery.js';
import { readCaseIdentifier, unknownObject } from './failures.js';
import { itemTypes } from './item-types.js';
import { listDocuments, standalone } from './list-documents.js';
import { ownersOf, partsAround } from './lookup.js';
import { CASE_PATH, editionAt, linkTo, type Volume, volumeOf } from './snapshot.js';

const LANGUAGES = statement<{ language: string }>('framework/languages');

type Operations = Extract<keyof Handlers, `getCF${string}` | 'getAllCFDocuments' | 'getCaseDiscovery'>;
type Asked = Pick<Call<'getCFItem'>, 'origin' | 'params'>;
type Part = Awaited<ReturnType<typeof partsAround>>[number];

export function caseHandlers(
  { log, defaultLanguage }: Store,
  exporter: Exporter,
  { framework }: Pick<FrameworkSettings, 'framework'>,
): Handlers<Operations> {
  let discovery: Promise<object> | undefined;
  /** Finding them reads every variant, and a consumer asks for item after item. */
  let languages: (Head & { value: { language: string }[] }) | undefined;

  const editionFor = (origin: string, revision: number) =>
    editionAt(log.past, revision, { origin, framework, defaultLanguage });

  async function volumesFor(origin: string): Promise<Volume[]> {
    const { epoch, revision } = await log.settledHead();
    if (languages?.epoch !== epoch || languages.revision !== revision)
      languages = await log.read((run) => run(LANGUAGES));
    const [inUse, edition] = [languages.value, await editionFor(origin, languages.revision)];
    return inUse.map(({ language }) => volumeOf(edition, language));
  }

  async function volumeAsked({ origin, params }: Asked): Promise<Volume> {
    const identifier = readCaseIdentifier(params.id);
    const volume = (await volumesFor(origin)).find(({ document }) => document.identifier === identifier);
    if (!volume) throw unknownObject('document', identifier);
    return volume;
  }

  /** Looks in each language, around the entity that the identifier belongs to. */
  async function lookUp<Found>(
    kind: string,
    { origin, params }: Asked,
    find: (part: Part, id: string) => Found | undefined,
  ) {
    const identifier = readCaseIdentifier(params.id);
    const volumes = await volumesFor(origin);
    const search = async (run: Run) => {
      const owners = await ownersOf(run, identifier);
      const writtenAt = await log.past.writtenAt(owners, volumes[0]?.edition.revision ?? 0);
      for (const uid of owners) {
        for (const part of await partsAround(run, uid, volumes, writtenAt)) {
          const result = find(part, identifier);
          if (result) return { result };
        }
      }
      throw unknownObject(kind, identifier);
    };
    return (await log.read(search)).value;
  }

  const none =
    (kind: string) =>
    ({ params }: Asked) =>
      Promise.reject(unknownObject(kind, readCaseIdentifier(params.id)));

  return {
    getAllCFDocuments: async ({ origin, query }) =>
      listDocuments((await volumesFor(origin)).map(standalone), query, `${origin}${CASE_PATH}/CFDocuments`),

    getCFDocument: async (call) => ({ result: standalone(await volumeAsked(call)) }),

    async getCFPackage(call) {
      const { language } = await volumeAsked(call);
      const { content } = await exporter.write({ format: 'case', language, origin: call.origin });
      return { result: content, headers: { 'Content-Type': 'application/json; charset=utf-8' } };
    },

    getCFItem: (call) => lookUp('item', call, itemIn),

    getCFItemAssociations: (call) =>
      lookUp('item', call, (part, id) => {
        const CFItem = itemIn(part, id);
        const touching = () =>
          part
            .associations()
            .filter(({ originNodeURI, destinationNodeURI }) =>
              [originNodeURI.identifier, destinationNodeURI.identifier].includes(id),
            );
        return CFItem && { CFItem, CFAssociations: touching() };
      }),

    getCFAssociation: (call) =>
      lookUp('association', call, ({ volume, associations }, id) => withDocument(associations(), id, volume)),

    async getCFItemType({ origin, params }) {
      const id = readCaseIdentifier(params.id);
      const CFItemTypes = Object.values(
        itemTypes(await editionFor(origin, (await log.settledHead()).revision)),
      ).filter(({ identifier }) => identifier === id);
      if (CFItemTypes.length === 0) throw unknownObject('item type', id);
      return { result: { CFItemTypes } };
    },

    getCFAssociationGrouping: none('association grouping'),
    getCFConcept: none('concept'),
    getCFLicense: none('licence'),
    getCFRubric: none('rubric'),
    getCFSubject: none('subject'),

    getCaseDiscovery: async () => ({ result: { ...(await (discovery ??= readDiscovery())) } }),
  };
}

function itemIn({ volume, items }: Part, id: string) {
  return withDocument(items, id, volume);
}

/** Outside its package, an object says which document it is of. */
function withDocument<Member extends { identifier: string }>(
  members: Member[],
  id: string,
  { document }: Volume,
) {
  const member = members.find(({ identifier }) => identifier === id);
  return member && { ...member, CFDocumentURI: linkTo(document, document.title) };
}
