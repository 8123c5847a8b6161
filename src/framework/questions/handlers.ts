import type { Call, Handlers, Run } from '../../platform/index.js';
import { readLanguages, replyOf, revisionReply } from '../calls.js';
import { readMatrix } from '../matrix/matrix.js';
import { readType, styleOf } from '../model/entity-types.js';
import { ifGiven, readIdentifier, readLanguage } from '../model/inputs.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { View } from '../snapshot/view.js';
import type { Store } from '../store/store.js';
import { readComparison } from './comparison.js';
import { readEntityGraph } from './entity-graph.js';
import { readFacets } from './facets.js';
import { itemInGraph, itemInView, presentItem } from './item.js';
import { readQuality } from './quality.js';
import { readRequirements } from './requirements.js';
import type { Scope } from './scope.js';
import { readSimilar } from './similar.js';
import { readSummary } from './summary.js';
import { readUsage } from './usage.js';

type Operations =
  | 'getItem'
  | 'getEntityGraph'
  | 'getMatrix'
  | 'getUsage'
  | 'getRequirements'
  | 'getSimilar'
  | 'comparePositions'
  | 'getSummary'
  | 'getFacets'
  | 'getQuality';

const MAX_FACETS = 500;

export function questionHandlers(store: Store, readGraph: Run): Handlers<Operations> {
  const { log, snapshots } = store;
  const read = async <Result>(query: { proposal?: string }, work: (snapshot: Snapshot) => Promise<Result>) =>
    replyOf(await store.read(query, ({ snapshot }) => work(snapshot)));

  const subjectOf = ({ params, query }: Pick<Call<'getItem'>, 'params' | 'query'>) =>
    [readIdentifier(params.code, 'code'), readLanguages(query.language, store)] as const;

  const scopeOf = (
    { entityType, language, offset = 0 }: Call<'getSummary'>['query'],
    limit: number,
  ): Scope => ({
    type: ifGiven(entityType, 'entityType', readType),
    style: styleOf(entityType),
    languages: readLanguages(language, store),
    offset,
    limit,
  });

  return {
    async getItem(call) {
      const [code, languages] = subjectOf(call);
      const inView = async (view: View) => ({ value: await itemInView(view, code), revision: view.revision });
      const item = await (call.query.proposal
        ? inView(await store.view(call.query))
        : log.readWithFallback(
            (run) => itemInGraph(run, code),
            async (head) => inView(await snapshots.view(head)),
          ));
      const { replacedByUid, derivedFromUid } = item.value.entity;
      const snapshot =
        (replacedByUid ?? derivedFromUid) ? (await store.view(call.query)).snapshot : undefined;
      return revisionReply(item, (found) => presentItem(found, languages, snapshot));
    },

    getEntityGraph: (call) =>
      read(call.query, (snapshot) => readEntityGraph(snapshot, ...subjectOf(call), call.query.direction)),

    getMatrix: ({ query }) =>
      read(query, (snapshot) => readMatrix(snapshot, readLanguages(query.language, store), query.area)),

    getUsage: (call) =>
      read(call.query, (snapshot) => readUsage(snapshot, ...subjectOf(call), call.query.limit)),

    getRequirements: (call) => read(call.query, (snapshot) => readRequirements(snapshot, ...subjectOf(call))),

    getSimilar: (call) =>
      read(call.query, (snapshot) => readSimilar(snapshot, ...subjectOf(call), call.query.limit ?? 10)),

    comparePositions({ query }) {
      const codes = { from: readIdentifier(query.from, 'from'), to: readIdentifier(query.to, 'to') };
      return read(query, (snapshot) => readComparison(snapshot, codes, readLanguages(query.language, store)));
    },

    getSummary: ({ query }) =>
      read(query, (snapshot) => readSummary(snapshot, scopeOf(query, query.limit ?? 10_000))),

    getFacets: ({ query }) => read(query, (snapshot) => readFacets(snapshot, scopeOf(query, MAX_FACETS))),

    getQuality({ query }) {
      const translation = ifGiven(query.translation, 'translation', readLanguage);
      const request = { ...scopeOf(query, query.limit ?? 100), checks: query.check ?? [], translation };
      return read({}, (snapshot) => readQuality(snapshot, { run: readGraph, snapshots }, request));
    },
  };
}
