const TAG = /^[a-z]{2,3}(-[a-z0-9]{1,8}){0,6}$/;

let tagsByName: Map<string, string> | undefined;

/**
 * Converts text such as `HI`, `hi_in`, `hin` or `Hindi` to a BCP 47 tag in canonical letter case. Returns undefined
 * when the text names no language.
 */
export function parseLanguage(text: string): string | undefined {
  const lowerCase = text.trim().toLowerCase();
  const tag = lowerCase.replaceAll('_', '-');
  if (!TAG.test(tag)) return (tagsByName ??= englishNames()).get(lowerCase);
  const [language = '', ...subtags] = tag.split('-');
  return [twoLetterForm(language), ...subtags.map(canonicalCase)].join('-');
}

/** `hi` for `hi-IN`. */
export function baseLanguage(tag: string): string {
  return tag.split('-', 1)[0] ?? tag;
}

function twoLetterForm(language: string): string {
  if (language.length === 2) return language;
  const [canonical] = Intl.getCanonicalLocales(language);
  return canonical?.length === 2 ? canonical : language;
}

function canonicalCase(subtag: string): string {
  if (/^[a-z]{2}$/.test(subtag)) return subtag.toUpperCase();
  return /^[a-z]{4}$/.test(subtag) ? subtag.charAt(0).toUpperCase() + subtag.slice(1) : subtag;
}

function englishNames(): Map<string, string> {
  const names = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });
  const letters = Array.from('abcdefghijklmnopqrstuvwxyz');
  // ICU knows these two as Bangla and Odia only.
  const tags = new Map(Object.entries({ bengali: 'bn', oriya: 'or' }));
  for (const tag of letters.flatMap((first) => letters.map((second) => first + second))) {
    const name = names.of(tag);
    if (name && Intl.getCanonicalLocales(tag)[0] === tag) tags.set(name.toLowerCase(), tag);
  }
  return tags;
}
