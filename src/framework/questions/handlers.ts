import type { Call, Handlers, Run } from '../../platform/index.js';
import { readLanguages, replyOf, revisionReply } from '../calls.js';
import { readMatrix } from '../matrix/matrix.js';
import { readType, styleOf } from '../model/entity-types.js';
import { ifGiven, readIdentifier, readLanguage } from '../model/inputs.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { Store } from '../store/store.js';
import { readComparison } from './comparison.js';
import { readEntityGraph } from './entity-graph.js';
import { readFacets } from './facets.js';
import { itemInGraph, itemInLog, presentItem } from './item.js';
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
  const read = async <Result>(work: (snapshot: Snapshot) => Promise<Result>) =>
    replyOf(await snapshots.read(work));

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
      const item = await log.readWithFallback(
        (run) => itemInGraph(run, code),
        (head) => snapshots.read((snapshot) => itemInLog(snapshot, log.past, code), head),
      );
      const { replacedByUid, derivedFromUid } = item.value.entity;
      const snapshot = (replacedByUid ?? derivedFromUid) ? await snapshots.current() : undefined;
      return revisionReply(item, (found) => presentItem(found, languages, snapshot));
    },

    getEntityGraph: (call) =>
      read((snapshot) => readEntityGraph(snapshot, ...subjectOf(call), call.query.direction)),

    getMatrix: ({ query }) =>
      read((snapshot) => readMatrix(snapshot, readLanguages(query.language, store), query.area)),

    getUsage: (call) => read((snapshot) => readUsage(snapshot, ...subjectOf(call), call.query.limit)),

    getRequirements: (call) => read((snapshot) => readRequirements(snapshot, ...subjectOf(call))),

    getSimilar: (call) =>
      read((snapshot) => readSimilar(snapshot, ...subjectOf(call), call.query.limit ?? 10)),

    comparePositions({ query }) {
      const codes = { from: readIdentifier(query.from, 'from'), to: readIdentifier(query.to, 'to') };
      return read((snapshot) => readComparison(snapshot, codes, readLanguages(query.language, store)));
    },

    getSummary: ({ query }) =>
      read((snapshot) => readSummary(snapshot, scopeOf(query, query.limit ?? 10_000))),

    getFacets: ({ query }) => read((snapshot) => readFacets(snapshot, scopeOf(query, MAX_FACETS))),

    getQuality({ query }) {
      const translation = ifGiven(query.translation, 'translation', readLanguage);
      const request = { ...scopeOf(query, query.limit ?? 100), checks: query.check ?? [], translation };
      return read((snapshot) => readQuality(snapshot, { run: readGraph, snapshots }, request));
    },
  };
}
