import { type Call, etagOf, type Handlers, type Head, isCurrent } from '../../platform/index.js';
import { readLanguages, revisionReply } from '../calls.js';
import { subtreeAt } from '../history/past-entities.js';
import { readType, styleOf } from '../model/entity-types.js';
import { ifGiven, readIdentifier } from '../model/inputs.js';
import type { Languages } from '../model/references.js';
import type { Store } from '../store/store.js';
import { presentFamily, readFamily } from './children.js';
import { rowsInGraph, rowsOfStates } from './rows.js';
import { presentTree } from './tree.js';

export function hierarchyHandlers(
  store: Store,
): Handlers<'getHierarchy' | 'getItemHierarchy' | 'getChildren'> {
  const { log, defaultLanguage } = store;

  function readRoot({ entityCode, entityType, entityLanguage }: Call<'getHierarchy'>['body']) {
    // The root is found by its code alone, but what is no type at all is still a mistake.
    ifGiven(entityType, 'entityType', readType);
    return {
      code: readIdentifier(entityCode, 'entityCode'),
      languages: readLanguages(entityLanguage, store, 'entityLanguage'),
      style: styleOf(entityType),
    };
  }

  async function rowsAt(past: Head | undefined, code: string, languages: Languages) {
    if (!past) return log.read((run) => rowsInGraph(run, code, languages));
    return { ...past, value: rowsOfStates(await subtreeAt(log.past, code, past.revision), languages) };
  }

  const headersOf = (head: Head) => ({
    'X-Revision': head.revision,
    ETag: etagOf(head, defaultLanguage),
    'Cache-Control': 'private, no-cache',
    // A browser keeps this answer with its headers, and must not keep a token.
    Authorization: null,
  });

  return {
    async getHierarchy({ body }) {
      const { code, languages, style } = readRoot(body);
      return revisionReply(await rowsAt(undefined, code, languages), (rows) => presentTree(rows, style));
    },

    async getItemHierarchy(call) {
      const { asOf, depth, language } = call.query;
      const [code, languages] = [readIdentifier(call.params.code, 'code'), readLanguages(language, store)];
      const past = asOf === undefined ? undefined : await log.headAsOf(asOf, 'asOf');
      const held = call.header('if-none-match');
      if (held !== undefined) {
        const headers = headersOf(past ?? (await log.head()));
        if (isCurrent(held, headers.ETag)) return { status: 304, headers };
      }
      const read = await rowsAt(past, code, languages);
      return { result: presentTree(read.value, styleOf(undefined), depth), headers: headersOf(read) };
    },

    async getChildren({ body }) {
      const { code, languages, style } = readRoot(body);
      const read = await log.read((run) => readFamily(run, code, languages.language));
      return revisionReply(read, (family) => [presentFamily(family, style)]);
    },
  };
}
