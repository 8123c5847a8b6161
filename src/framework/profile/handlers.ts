import { assertHeapAvailable, Body, type Handlers } from '../../platform/index.js';
import { readLanguages } from '../calls.js';
import { readIdentifier } from '../model/inputs.js';
import type { FrameworkSettings } from '../settings.js';
import type { StateReader } from '../store/state-reader.js';
import type { Store } from '../store/store.js';
import { documentOf } from './page-template.js';
import { type Profile, profileOf } from './profile.js';
import { renderProfile } from './render.js';

/** A text is copied a few times on its way into the page, at up to two bytes for each character. */
const HEAP_BYTES_PER_CHARACTER = 12;

export function profileHandlers(
  store: Store,
  states: StateReader,
  { framework }: FrameworkSettings,
): Handlers<'getProfile'> {
  return {
    async getProfile({ params, query }) {
      const languages = readLanguages(query.language ?? query.lang, store);
      const { value, revision } = await states.read({ ...query, root: readIdentifier(params.code, 'code') });
      const [heading] = await store.log.past.headings([revision]);
      const profile = profileOf(value, languages);
      assertHeapAvailable(repeatedCharacters(profile) * HEAP_BYTES_PER_CHARACTER);
      const page = renderProfile(profile, {
        language: languages.language,
        framework,
        revision,
        at: heading?.at,
        moment: { asOf: query.asOf, release: query.release, proposal: query.proposal },
      });
      return {
        result: new Body(Buffer.from(documentOf(page))),
        headers: { 'Content-Type': 'text/html; charset=utf-8', 'X-Revision': revision },
      };
    },
  };
}

/** An activity is written out under each of its roles, so the page can be far larger than what was read. */
function repeatedCharacters({ roles }: Profile): number {
  return roles.flatMap(({ activities }) => activities).reduce((sum, { name }) => sum + name.text.length, 0);
}
