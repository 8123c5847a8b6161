import type { Handlers } from '../../platform/index.js';
import { readLanguages, replyOf, writeOptions } from '../calls.js';
import { readType } from '../model/entity-types.js';
import { ifGiven, readIdentifier } from '../model/inputs.js';
import { referenceTo } from '../model/references.js';
import { readIfMatch } from '../store/if-match.js';
import type { Store } from '../store/store.js';
import { readLines } from './lines.js';
import { readOutline } from './read-outline.js';
import { saveOutline } from './save-outline.js';

export function outlineHandlers(store: Store): Handlers<'getOutline' | 'saveOutline'> {
  return {
    async getOutline({ params, query }) {
      const request = {
        code: readIdentifier(params.code, 'code'),
        within: ifGiven(query.within, 'within', readIdentifier),
        languages: readLanguages(query.language, store),
      };
      return replyOf(await store.read(query, (view) => readOutline(view, request)));
    },

    async saveOutline(call) {
      const { root, entityType, language } = call.body;
      const lines = readLines(root, ifGiven(entityType, 'entityType', readType) ?? 'POSITION');
      const options = {
        languages: readLanguages(language, store),
        ifMatch: readIfMatch(call.header('if-match')),
        overwrite: call.query.overwrite ?? false,
      };
      const written = await store.writeForRequest(
        'outline',
        writeOptions(call),
        (edit) => saveOutline(edit, lines, options),
        (entity) => referenceTo(entity, options.languages),
      );
      return replyOf(written);
    },
  };
}
