import type { Call, Handlers } from '../../platform/index.js';
import { readLanguages, revisionReply } from '../calls.js';
import { currentSubtree } from '../history/past-entities.js';
import { readType, styleOf } from '../model/entity-types.js';
import { ifGiven, readIdentifier } from '../model/inputs.js';
import type { Languages } from '../model/references.js';
import { isNow, type Moment, type StateReader } from '../store/state-reader.js';
import type { Store } from '../store/store.js';
import { childrenAt, childrenIn, presentChildren, readChildren } from './children.js';
import { rowsInGraph, rowsOfStates } from './rows.js';
import { presentTree } from './tree.js';

export function hierarchyHandlers(
  store: Store,
  states: StateReader,
): Handlers<'getHierarchy' | 'getItemHierarchy' | 'getChildren'> {
  const { log } = store;

  function readRoot({ entityCode, entityType, entityLanguage }: Call<'getHierarchy'>['body']) {
    // The root is found by its code alone. `entityType` need not match it, but must be a valid type.
    ifGiven(entityType, 'entityType', readType);
    return {
      code: readIdentifier(entityCode, 'entityCode'),
      languages: readLanguages(entityLanguage, store, 'entityLanguage'),
      style: styleOf(entityType),
    };
  }

  async function readRows(code: string, languages: Languages, moment: Moment) {
    if (isNow(moment)) {
      return log.readWithFallback(
        (run) => rowsInGraph(run, code, languages),
        async ({ revision }) => ({
          revision,
          value: rowsOfStates(await currentSubtree(log.past, code, revision), languages),
        }),
      );
    }
    const { value, revision } = await states.read({ ...moment, root: code });
    return { revision, value: rowsOfStates(value, languages) };
  }

  return {
    async getHierarchy({ body, query }) {
      const { code, languages, style } = readRoot(body);
      return revisionReply(await readRows(code, languages, query), (rows) => presentTree(rows, style));
    },

    async getItemHierarchy({ params, query: { depth, language, ...moment } }) {
      const read = await readRows(
        readIdentifier(params.code, 'code'),
        readLanguages(language, store),
        moment,
      );
      return revisionReply(read, (rows) => presentTree(rows, styleOf(undefined), depth));
    },

    async getChildren({ body, query }) {
      const { code, languages, style } = readRoot(body);
      if (!isNow(query)) {
        const read = await states.read({ ...query, root: code });
        return revisionReply(read, (subtree) => [
          presentChildren(childrenIn(subtree, code, languages.language), style),
        ]);
      }
      const read = await log.readWithFallback(
        (run) => readChildren(run, code, languages.language),
        async ({ revision }) => ({
          revision,
          value: await childrenAt(log.past, revision, code, languages.language),
        }),
      );
      return revisionReply(read, (found) => [presentChildren(found, style)]);
    },
  };
}
