import { ApiError, type Handlers, normaliseText, quoted } from '../../platform/index.js';
import { readLanguages, replyOf } from '../calls.js';
import { readDiff } from '../history/diff.js';
import { readIdentifier } from '../model/inputs.js';
import type { Store } from '../store/store.js';
import type { Releases } from './releases.js';

type Operations = 'publishRelease' | 'listReleases' | 'getRelease' | 'withdrawRelease' | 'getReleaseChanges';

const NOTICE =
  'Whoever may read the framework can now read all of this state, even what is changed or purged later. ' +
  'Only an administrator can withdraw the release.';

export function releaseHandlers(store: Store, releases: Releases): Handlers<Operations> {
  const { log } = store;
  return {
    async publishRelease({ caller, body: { name, notes = '', revision } }) {
      const request = { name: readIdentifier(name, 'name'), notes: normaliseText(notes), revision };
      await store.logDirectEdits();
      const { value } = await log.write(
        (writer) => releases.publish(writer, caller, request),
        caller.idempotency,
      );
      return { result: { ...value, notice: NOTICE } };
    },

    async withdrawRelease({ caller, params }) {
      const written = await log.write(
        (writer) => releases.withdraw(writer, caller, params.name),
        caller.idempotency,
      );
      return { result: written.value };
    },

    listReleases: async () => ({ result: { entity: await releases.list() } }),

    getRelease: async ({ params }) => ({ result: await releases.get(params.name) }),

    async getReleaseChanges({ params, query: { since, language, offset = 0, limit = 1000 } }) {
      const { name, revision: to } = await releases.get(params.name);
      const all = await releases.list();
      const earlier = since
        ? await releases.get(since)
        : all[all.findIndex((each) => each.name === name) + 1];
      const from = earlier?.revision ?? 0;
      if (from > to)
        throw new ApiError('INVALID_REQUEST', `${quoted(since ?? '')} is later than ${quoted(name)}.`);
      const languages = readLanguages(language, store);
      const value = await readDiff(log.past, { from, to, root: undefined, languages, offset, limit });
      return replyOf({ value, revision: to });
    },
  };
}
