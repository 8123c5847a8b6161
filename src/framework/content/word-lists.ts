import type { Schemas } from '../../contract/index.js';
import { baseLanguage, normaliseText, type Run, statement, unique } from '../../platform/index.js';
import { parseProperties } from '../model/properties.js';
import type { Store } from '../store/store.js';
import { DEFAULT_WORD_LISTS } from './default-word-lists.js';
import { OutdatedTerm } from './outdated-term.js';
import { phraseFinder } from './phrases.js';

const LOAD = statement<{ language: unknown; json: unknown }>('framework/word-lists-load');
const SAVE = statement('framework/word-lists-save');

type Lists = Schemas['WordLists'];

/** One language's lists, ready to be applied. */
export interface Guidance {
  /** Each gives the listed phrase that a text starts with, if any. */
  vagueLevel: (name: string) => string | undefined;
  syllabusActivity: (name: string) => string | undefined;
  terms: OutdatedTerm[];
}

export interface GuidanceByLanguage {
  /** A regional language without lists of its own has those of its base language. */
  of: (language: string) => Guidance | undefined;
  hasTerms: boolean;
}

export async function readWordLists(run: Run): Promise<Record<string, Lists>> {
  const stored = (await run(LOAD)).flatMap(({ language, json }) => {
    const lists = typeof json === 'string' ? parseProperties(json) : null;
    return typeof language === 'string' && isLists(lists) ? [[language, lists] as const] : [];
  });
  return { ...DEFAULT_WORD_LISTS, ...Object.fromEntries(stored) };
}

export async function readGuidance(run: Run): Promise<GuidanceByLanguage> {
  const byLanguage = new Map(
    Object.entries(await readWordLists(run)).map(([language, lists]): [string, Guidance] => [
      language,
      {
        vagueLevel: phraseFinder(lists.vagueLevels),
        syllabusActivity: phraseFinder(lists.syllabusActivities),
        terms: lists.outdatedTerms.map((term) => new OutdatedTerm(term.old, term.new)),
      },
    ]),
  );
  return {
    of: (language) => byLanguage.get(language) ?? byLanguage.get(baseLanguage(language)),
    hasTerms: [...byLanguage.values()].some(({ terms }) => terms.length > 0),
  };
}

/** Replaces a language's lists. Null brings back its defaults. */
export async function saveWordLists({ log }: Store, language: string, lists: Lists | null): Promise<void> {
  const json = lists && JSON.stringify(tidied(lists));
  await log.write(async (writer) => {
    await writer.run(SAVE, { language, json });
    writer.invalidateReads();
  });
}

function tidied({ vagueLevels, syllabusActivities, outdatedTerms }: Lists): Lists {
  const phrases = (list: string[]) => unique(list.map(normaliseText).filter(Boolean));
  const terms = outdatedTerms.map((term) => ({ old: normaliseText(term.old), new: normaliseText(term.new) }));
  return {
    vagueLevels: phrases(vagueLevels),
    syllabusActivities: phrases(syllabusActivities),
    outdatedTerms: terms.filter((term) => term.old !== '' && term.new !== ''),
  };
}

/** Anyone with the database's password can edit the node. */
function isLists(value: Record<string, unknown> | null): value is Lists {
  const { vagueLevels, syllabusActivities, outdatedTerms } = value ?? {};
  if (!Array.isArray(vagueLevels) || !Array.isArray(syllabusActivities) || !Array.isArray(outdatedTerms))
    return false;
  const terms = (outdatedTerms as (Record<string, unknown> | null)[]).flatMap((term) => [
    term?.old,
    term?.new,
  ]);
  return [vagueLevels, syllabusActivities, terms].flat().every((text) => typeof text === 'string');
}
