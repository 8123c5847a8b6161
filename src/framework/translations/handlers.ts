import {
  type Call,
  download,
  eachItem,
  type Handlers,
  type Run,
  writeCsv,
  writeWorkbook,
} from '../../platform/index.js';
import { replyOf, writeOptions } from '../calls.js';
import { readUpdate } from '../entities/requests.js';
import { readType } from '../model/entity-types.js';
import { ifGiven, readIdentifier, readLanguage } from '../model/inputs.js';
import { readIfMatch } from '../store/if-match.js';
import type { Store } from '../store/store.js';
import { saveTranslations } from './save-translations.js';
import { translatorSheet } from './translator-sheet.js';
import { readWorkList } from './work-list.js';

const DEFAULT_LIMIT = 100;

export function translationHandlers(
  store: Store,
  run: Run,
): Handlers<'listTranslations' | 'getTranslatorSheet' | 'saveTranslations'> {
  function workList(
    query: Omit<Call<'getTranslatorSheet'>['query'], 'format'>,
    offset: number,
    limit: number,
  ) {
    const request = {
      language: readLanguage(query.language, 'language'),
      defaultLanguage: store.defaultLanguage,
      root: ifGiven(query.root, 'root', readIdentifier),
      type: ifGiven(query.entityType, 'entityType', readType),
      includeDone: query.includeDone ?? false,
      offset,
      limit,
    };
    return store.read(query, (view) => readWorkList(view, run, request));
  }

  return {
    listTranslations: async ({ query }) =>
      replyOf(await workList(query, query.offset ?? 0, query.limit ?? DEFAULT_LIMIT)),

    async getTranslatorSheet({ query }) {
      const { value: list } = await workList(query, 0, Infinity);
      const sheet = translatorSheet(list);
      const name = `translation-${list.language}`;
      return query.format === 'csv'
        ? download(name, 'csv', await writeCsv(sheet))
        : download(name, 'xlsx', await writeWorkbook([sheet]));
    },

    async saveTranslations(call) {
      const requests = eachItem(call.body, (item) => ({
        ...readUpdate(item),
        reviewed: item.reviewed ?? false,
      }));
      const ifMatch = readIfMatch(call.header('if-match'));
      const written = await store.writeForRequest(
        'translate',
        writeOptions(call),
        (edit) => saveTranslations(edit, requests, ifMatch),
        (count) => ({ count }),
      );
      return replyOf(written);
    },
  };
}
