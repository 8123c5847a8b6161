// What ICU knows about a language subtag: its aliases, and the script that each of them implies. All is in lower case.
import { LRUCache } from 'lru-cache';
import { groupBy } from '../collections.js';
import { likelySubtags, TWO_LETTER_CODES } from './tags.js';

/** The subtags that name one language, such as `he` and `iw`. */
export interface Family {
  language: string;
  members: Member[];
}

interface Member {
  language: string;
  /** The script that the subtag implies by itself. */
  script: string;
  /** The regions that imply another script, as `zh-TW` implies `Hant`. */
  scriptsByRegion: Map<string, string>;
}

/** ISO 15924's code for an unknown script. */
const UNKNOWN_SCRIPT = 'zzzz';

const families = new LRUCache<string, Family>({ max: 200 });
let aliases: Map<string, string[]> | undefined;

export function familyOf(subtag: string): Family {
  let family = families.get(subtag);
  if (!family) {
    aliases ??= groupBy(TWO_LETTER_CODES, canonicalLanguage);
    // Only two-letter codes are listed as aliases. `parseLanguage` has replaced nearly all the longer ones.
    const language = subtag.length === 2 ? canonicalLanguage(subtag) : subtag;
    const twoLetter = aliases.get(language) ?? [];
    const subtags = language.length === 2 ? twoLetter : [language, ...twoLetter];
    family = { language, members: subtags.map(memberOf) };
    families.set(subtag, family);
  }
  return family;
}

function canonicalLanguage(subtag: string): string {
  // CLDR lists `no` as the parent of Bokmål and not as its alias, but text tagged `no` is nearly always Bokmål.
  return subtag === 'no' ? 'nb' : new Intl.Locale(subtag).language;
}

function memberOf(language: string): Member {
  const scriptOf = (tag: string) => likelySubtags(tag)?.script?.toLowerCase() ?? UNKNOWN_SCRIPT;
  const script = scriptOf(language);
  const regional = script === UNKNOWN_SCRIPT ? [] : TWO_LETTER_CODES;
  const scripts = regional.map((region) => [region, scriptOf(`${language}-${region}`)] as const);
  return { language, script, scriptsByRegion: new Map(scripts.filter(([, likely]) => likely !== script)) };
}
