import { baseLanguage, languageName, likelySubtags } from './tags.js';

const SCRIPTS = (
  'Deva Beng Guru Gujr Orya Taml Telu Knda Mlym Sinh Arab Hebr Cyrl Grek Armn Geor Ethi Thai Laoo Khmr Mymr Tibt ' +
  'Thaa Hang Hira Kana Hani'
)
  .split(' ')
  .map((script) => ({ script, letters: new RegExp(`\\p{sc=${script}}`, 'gu') }));

/** The scripts that a language is written in besides its likeliest one. */
const OTHER_SCRIPTS: Partial<Record<string, string>> = {
  ja: 'Hira Kana Hani',
  ko: 'Hang Hani',
  pa: 'Arab Guru',
  ks: 'Deva',
  sd: 'Deva',
  kok: 'Knda',
  mni: 'Beng',
  sat: 'Deva Beng Orya',
  uz: 'Cyrl Arab',
  az: 'Cyrl Arab',
  bs: 'Cyrl',
  kk: 'Arab',
  ku: 'Arab',
  ms: 'Arab',
  ha: 'Arab',
};

/** ICU takes several microseconds over a name, and every row of an upload asks for one. */
const namesByTag = new Map<string, string>();

const BEYOND_LATIN = /[\u0370-\u1DFF\u3040-\uD7AF]/;
const SAMPLE_LENGTH = 200;

/** The script of most of a text's letters, unless that is Latin, which acronyms bring into every language. */
function scriptOf(whole: string): string | undefined {
  if (!BEYOND_LATIN.test(whole)) return undefined;
  const text = whole.slice(0, SAMPLE_LENGTH);
  const latin = text.match(/\p{sc=Latn}/gu)?.length ?? 0;
  return SCRIPTS.find(({ letters }) => (text.match(letters)?.length ?? 0) > Math.max(1, latin))?.script;
}

/** The likeliest script of a language, such as `Deva` for `hi`. */
export function usualScript(tag: string): string | undefined {
  return likelySubtags(tag)?.script?.replace(/^Han[st]$/, 'Hani');
}

function isWrittenIn(tag: string, script: string): boolean {
  const usual = usualScript(tag);
  return (
    usual === undefined || usual === script || OTHER_SCRIPTS[baseLanguage(tag)]?.includes(script) === true
  );
}

/**
 * Says why a language tag is probably not the one meant for this text, and which would be. People often give a
 * country's code, such as `jp` or `IN`, or guess an abbreviation, such as `hn`.
 */
export function languageMismatch(tag: string, text: string): string | undefined {
  const base = baseLanguage(tag);
  const script = scriptOf(text);
  const name = namesByTag.get(base) ?? languageName(base);
  if (name) namesByTag.set(base, name);
  const isUnknown = name === undefined && base.length === 2;
  if (!isUnknown && (script === undefined || isWrittenIn(tag, script))) return undefined;
  const ofCountry = base.length === 2 ? likelySubtags(`und-${base}`)?.language : undefined;
  const ofScript = script && likelySubtags(`und-${script}`)?.language;
  const meant = ofCountry && isWrittenIn(ofCountry, script ?? 'Latn') ? ofCountry : ofScript;
  const problem = isUnknown
    ? `${tag} is not a known language.`
    : `the text is not in the script of ${name ?? tag} (${tag}).`;
  if (!meant) return problem;
  const meantName = languageName(meant) ?? meant;
  // The modules that use three-letter codes would not accept a tag.
  return base.length === 3
    ? `${problem} It may be ${meantName}.`
    : `${problem} If it is ${meantName}, use ${meant}.`;
}
