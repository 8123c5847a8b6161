import type { Handlers } from '../../platform/index.js';
import { readLanguages, revisionReply } from '../calls.js';
import { readType } from '../model/entity-types.js';
import type { Store } from '../store/store.js';
import type { Matcher } from './matcher.js';

const DEFAULT_LIMIT = 5;

export function matchHandlers(matcher: Matcher, store: Store): Handlers<'matchTexts'> {
  return {
    async matchTexts({ body, signal }) {
      const matched = await matcher.match({
        type: readType(body.entityType, 'entityType'),
        language: readLanguages(body.language, store).language,
        texts: body.texts,
        limit: body.limit ?? DEFAULT_LIMIT,
        signal,
      });
      return revisionReply(matched, (matches) => ({ matches }));
    },
  };
}
