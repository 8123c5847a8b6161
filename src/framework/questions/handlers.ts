import type { Call, Handlers, Run } from '../../platform/index.js';
import { readLanguages, revisionReply } from '../calls.js';
import { readType, styleOf } from '../model/entity-types.js';
import { ifGiven, readIdentifier, readLanguage } from '../model/inputs.js';
import type { Store } from '../store/store.js';
import { readComparison } from './comparison.js';
import { readItem } from './item.js';
import { readQuality } from './quality.js';
import { readRequirements } from './requirements.js';
import type { Scope } from './scope.js';
import { readSimilar } from './similar.js';
import { readSummary } from './summary.js';
import { readUsage } from './usage.js';

type Operations =
  | 'getItem'
  | 'getUsage'
  | 'getRequirements'
  | 'getSimilar'
  | 'comparePositions'
  | 'getSummary'
  | 'getQuality';

export function questionHandlers(store: Store): Handlers<Operations> {
  const read = async <Result>(work: (run: Run) => Promise<Result>) =>
    revisionReply(await store.log.read(work), (result) => result);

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
    getItem: (call) => read((run) => readItem(run, ...subjectOf(call))),

    getUsage: (call) => read((run) => readUsage(run, ...subjectOf(call), call.query.limit)),

    getRequirements: (call) => read((run) => readRequirements(run, ...subjectOf(call))),

    getSimilar: (call) => read((run) => readSimilar(run, ...subjectOf(call), call.query.limit ?? 10)),

    comparePositions({ query }) {
      const codes = { from: readIdentifier(query.from, 'from'), to: readIdentifier(query.to, 'to') };
      return read((run) => readComparison(run, codes, readLanguages(query.language, store)));
    },

    getSummary: ({ query }) => read((run) => readSummary(run, scopeOf(query, query.limit ?? 10_000))),

    getQuality({ query }) {
      const translation = ifGiven(query.translation, 'translation', readLanguage);
      const request = { ...scopeOf(query, query.limit ?? 100), checks: query.check ?? [], translation };
      return read((run) => readQuality(run, request));
    },
  };
}
