const TAG = /^[a-z]{2,3}(-[a-z0-9]{1,8}){0,6}$/;

const ENGLISH_NAMES = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });

const LETTERS = Array.from('abcdefghijklmnopqrstuvwxyz');

/** ICU cannot list the languages or the regions that it knows, so every possible code is tried. */
export const TWO_LETTER_CODES = LETTERS.flatMap((first) => LETTERS.map((second) => first + second));

let tagsByName: Map<string, string> | undefined;
/** Of three-letter codes. Asking ICU is too slow to do for each of thousands of records. */
const canonicalForms = new Map<string, string>();

/**
 * Converts text such as `HI`, `hi_in`, `hin`, `Hindi` or `हिन्दी` to a BCP 47 tag in canonical letter case. Returns undefined
 * when the text names no language.
 */
export function parseLanguage(text: string): string | undefined {
  const lowerCase = text.trim().toLowerCase();
  const tag = lowerCase.replaceAll('_', '-');
  if (!TAG.test(tag)) return (tagsByName ??= languageNames()).get(lowerCase.normalize('NFC'));
  const [language = '', ...subtags] = tag.split('-');
  return [twoLetterForm(language), ...subtags.map(canonicalCase)].join('-');
}

/** `hi` for `hi-IN`. */
export function baseLanguage(tag: string): string {
  return tag.split('-', 1)[0] ?? tag;
}

/** The English name of a language without subtags, such as `Hindi` for `hi`. */
export function languageName(language: string): string | undefined {
  return /^[a-z]{2,3}$/.test(language) ? ENGLISH_NAMES.of(language) : undefined;
}

export function likelySubtags(tag: string): Intl.Locale | undefined {
  try {
    return new Intl.Locale(tag).maximize();
  } catch {
    return undefined;
  }
}

function twoLetterForm(language: string): string {
  if (language.length === 2) return language;
  const canonical = canonicalForms.get(language) ?? Intl.getCanonicalLocales(language)[0] ?? language;
  canonicalForms.set(language, canonical);
  return canonical.length === 2 ? canonical : language;
}

function canonicalCase(subtag: string): string {
  if (/^[a-z]{2}$/.test(subtag)) return subtag.toUpperCase();
  return /^[a-z]{4}$/.test(subtag) ? subtag.charAt(0).toUpperCase() + subtag.slice(1) : subtag;
}

/** Each language by its name in English, and by its own. */
function languageNames(): Map<string, string> {
  // These are common spellings that ICU does not have.
  const tags = new Map(
    Object.entries({ bengali: 'bn', oriya: 'or', हिंदी: 'hi', अंग्रेजी: 'en', अंग्रेज़ी: 'en', عربي: 'ar' }),
  );
  for (const tag of TWO_LETTER_CODES) {
    const name = languageName(tag);
    if (!name || Intl.getCanonicalLocales(tag)[0] !== tag) continue;
    const ownName = new Intl.DisplayNames([tag, 'en'], { type: 'language' }).of(tag)?.toLowerCase();
    if (ownName && !tags.has(ownName)) tags.set(ownName.normalize('NFC'), tag);
    tags.set(name.toLowerCase(), tag);
  }
  return tags;
}
