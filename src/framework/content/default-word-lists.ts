import type { Schemas } from '../../contract/index.js';

const list = (words: string) => words.split(', ');
const afterEach = (verbs: string, rest: string) => list(verbs).map((verb) => `${verb} ${rest}`);

/** What applies until an administrator edits a language's lists. */
export const DEFAULT_WORD_LISTS: Record<string, Schemas['WordLists']> = {
  en: {
    vagueLevels: [
      ...list(
        'understand*, understood, know*, knew, learn, learns, learning, learned, learnt, aware*, appreciat*',
      ),
      ...list(
        'familiar*, realise*, realising, realisation, realize*, realizing, realization, comprehend*, comprehension',
      ),
      ...afterEach('has, have, having, had', 'knowledge'),
      ...afterEach('is, are, be, being', 'aware'),
      ...afterEach('is, are, be, being', 'familiar'),
    ],
    syllabusActivities: list(
      'describe, describes, explain, explains, list, lists, enumerate, enumerates, define, defines, understand*, know, knows, state, states, discuss, discusses',
    ),
    outdatedTerms: [],
  },
};
