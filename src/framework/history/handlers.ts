import { ApiError, type Handlers, resolveRevision } from '../../platform/index.js';
import { readLanguages, replyOf, writeOptions } from '../calls.js';
import { ifGiven, readIdentifier } from '../model/inputs.js';
import type { Store } from '../store/store.js';
import { revertWithLater } from './cascade.js';
import { readDiff } from './diff.js';
import { readHistory } from './entity-history.js';
import { readRevisions, revisionFeed } from './feed.js';
import { rename } from './rename.js';
import { revert } from './revert.js';

type Operations = 'getHistory' | 'listChanges' | 'getDiff' | 'revertRevision' | 'renameEntity';

export function historyHandlers(store: Store): Handlers<Operations> {
  const { log } = store;
  const { past } = log;
  const newestRevision = async () => (await log.head()).revision;

  return {
    async getHistory({ params, query: { before = Infinity, limit = 100, language } }) {
      const code = readIdentifier(params.code, 'code');
      const newest = await newestRevision();
      const result = await readHistory(
        past,
        code,
        { newest, before: Math.min(before, newest + 1), limit },
        readLanguages(language, store),
      );
      return { result, headers: { 'X-Revision': newest } };
    },

    async listChanges(call) {
      const { since, before = Infinity, order = 'asc', limit = 100, language } = call.query;
      const languages = readLanguages(language, store);
      const newest = await newestRevision();
      const readRevision = (text: string, field: string) =>
        resolveRevision(text, field, 'start', { past, newest });
      const after = await ifGiven(since, 'since', readRevision);
      if (call.wantsEvents) {
        const resumed = await ifGiven(call.header('last-event-id'), 'Last-Event-ID', readRevision);
        return { feed: revisionFeed(log, resumed ?? after ?? newest, languages) };
      }
      const page = { after: after ?? 0, before: Math.min(before, newest + 1), order, limit };
      return { result: await readRevisions(past, page, languages), headers: { 'X-Revision': newest } };
    },

    async getDiff({ query }) {
      const { offset = 0, limit = 1000 } = query;
      const root = ifGiven(query.root, 'root', readIdentifier);
      const languages = readLanguages(query.language, store);
      const newest = await newestRevision();
      const from = await resolveRevision(query.from, 'from', 'start', { past, newest });
      const to = await resolveRevision(query.to ?? String(newest), 'to', 'end', { past, newest });
      if (from > to)
        throw new ApiError('INVALID_REQUEST', `from (revision ${from}) is later than to (revision ${to}).`);
      const result = await readDiff(past, { from, to, root, languages, offset, limit });
      return { result, headers: { 'X-Revision': to } };
    },

    async revertRevision(call) {
      const reverts = call.params.revision;
      const written = await store.writeForRequest(
        'revert',
        { ...writeOptions(call), reverts },
        async (edit) =>
          call.query.cascade
            ? revertWithLater(edit, reverts)
            : { ...(await revert(edit, reverts)), alsoReverts: [] },
        (counts, revision) => ({ ...counts, reverts, revision }),
      );
      return replyOf(written);
    },

    async renameEntity(call) {
      const request = {
        code: readIdentifier(call.params.code, 'The code in the path'),
        newCode: readIdentifier(call.body.code, 'code'),
        reuse: call.body.reuse ?? false,
      };
      const written = await store.writeForRequest(
        'rename',
        writeOptions(call),
        (edit) => rename(edit, request),
        ({ type, code, formerCodes = [] }) => ({
          entityType: type,
          entityCode: code,
          formerCodes: [...formerCodes],
        }),
      );
      return replyOf(written);
    },
  };
}
