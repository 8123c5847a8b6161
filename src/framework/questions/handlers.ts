import type { Call, Handlers, Run } from '../../platform/index.js';
import { readLanguages, revisionReply } from '../calls.js';
import { readType, styleOf } from '../model/entity-types.js';
import { ifGiven, readIdentifier, readLanguage } from '../model/inputs.js';
import type { Store } from '../store/store.js';
import { readItem, readUsage } from './item.js';
import { readQuality } from './quality.js';
import { compare, readRequirements, readSimilar } from './requirements.js';
import { readSummary, type Scope } from './summary.js';

type Operations =
  | 'getItem'
  | 'getUsage'
  | 'getRequirements'
  | 'getSimilar'
  | 'comparePositions'
  | 'getSummary'
  | 'getQuality';

export function questionHandlers(store: Store): Handlers<Operations> {
  const answer = async <Result>(question: (run: Run) => Promise<Result>) =>
    revisionReply(await store.log.read(question), (result) => result);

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
    getItem: (call) => answer((run) => readItem(run, ...subjectOf(call))),

    getUsage: (call) => answer((run) => readUsage(run, ...subjectOf(call), call.query.limit)),

    getRequirements: (call) => answer((run) => readRequirements(run, ...subjectOf(call))),

    getSimilar: (call) => answer((run) => readSimilar(run, ...subjectOf(call), call.query.limit ?? 10)),

    comparePositions({ query }) {
      const codes = { from: readIdentifier(query.from, 'from'), to: readIdentifier(query.to, 'to') };
      return answer((run) => compare(run, codes, readLanguages(query.language, store)));
    },

    getSummary: ({ query }) => answer((run) => readSummary(run, scopeOf(query, query.limit ?? 10_000))),

    getQuality({ query }) {
      const translation = ifGiven(query.translation, 'translation', readLanguage);
      const request = { ...scopeOf(query, query.limit ?? 100), checks: query.check ?? [], translation };
      return answer((run) => readQuality(run, request));
    },
  };
}
