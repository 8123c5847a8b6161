import chardet from 'chardet';
import { unique } from '../../collections.js';
import { baseLanguage, parseLanguage } from '../../language/tags.js';
import type { ParseHints } from '../table.js';

interface CodePage {
  name: string;
  /** The languages for which Windows uses this code page, separated by spaces. */
  languages: string;
  /** Matches the name that chardet gives to this code page or to a closely related one. */
  detectedAs: RegExp;
}

const LATIN: CodePage[] = [
  {
    name: 'windows-1252',
    languages: 'af ca da de es eu fi fr ga gl id is it ms nb nl nn no pt sv sw',
    detectedAs: /8859-1$|1252/,
  },
  { name: 'windows-1250', languages: 'bs cs hr hu pl ro sk sl sq', detectedAs: /8859-2|1250/ },
  { name: 'windows-1254', languages: 'az tr', detectedAs: /8859-9|1254/ },
  { name: 'windows-1257', languages: 'et lt lv', detectedAs: /1257/ },
  { name: 'windows-1258', languages: 'vi', detectedAs: /1258/ },
];

const OTHER_SCRIPTS: CodePage[] = [
  { name: 'windows-1251', languages: 'be bg kk ky mk mn ru sr uk', detectedAs: /1251/ },
  { name: 'windows-1253', languages: 'el', detectedAs: /8859-7|1253/ },
  { name: 'windows-1255', languages: 'he', detectedAs: /8859-8|1255/ },
  { name: 'windows-1256', languages: 'ar fa ur', detectedAs: /1256/ },
  { name: 'windows-874', languages: 'th', detectedAs: /874/ },
  { name: 'shift_jis', languages: 'ja', detectedAs: /Shift_JIS/ },
  { name: 'cp949', languages: 'ko', detectedAs: /EUC-KR/ },
  { name: 'big5', languages: 'zh-TW zh-HK zh-Hant', detectedAs: /Big5/ },
  { name: 'gbk', languages: 'zh', detectedAs: /GB18030/ },
];

const SAMPLE_LINES = 500;

const NON_ASCII_WORDS = /(?<![a-zA-Z\x80-\xFF])[\x80-\xFF]{3,}(?![a-zA-Z\x80-\xFF])/g;
/** In Shift JIS the second byte of a character may look like an ASCII letter. */
const NON_ASCII_RUNS = /[\x80-\xFF]{3,}|(?:[\x81-\x9F][\x40-\xFF]){2,}/g;

/**
 * Guesses the Windows code page of text that is not UTF-8, or returns undefined if there is too little evidence.
 * Statistical detection is unreliable on short samples, so the languages named in the rows are tried first.
 */
export function guessCodePage(file: Buffer, { language }: ParseHints): string | undefined {
  const lines = file
    .toString('latin1')
    .split(/[\r\n]+/)
    .filter((line) => /[\x80-\xFF]/.test(line))
    .slice(0, SAMPLE_LINES);
  const sample = lines.join('\n');
  const rowLanguages = unique(lines.flatMap(languagesIn));
  const candidatesAmong = (pages: CodePage[]) =>
    unique(
      (rowLanguages.length > 0 ? rowLanguages : [language ?? '']).flatMap((tag) => pageFor(tag, pages) ?? []),
    );
  const latin = candidatesAmong(LATIN);
  const other = candidatesAmong(OTHER_SCRIPTS);
  // In a Latin script, non-ASCII bytes are accented letters among ASCII ones. In other scripts they fill whole words.
  const isLatin =
    latin.length > 0
      ? shareOf(NON_ASCII_WORDS, sample) < 0.25
      : other.length === 0 && shareOf(NON_ASCII_RUNS, sample) < 0.25;
  const candidates = isLatin ? latin : other;
  if (candidates.length === 1) return candidates[0]?.name;
  const fallback = isLatin && candidates.length === 0 ? LATIN[0]?.name : undefined;
  return detectCodePage(sample, isLatin ? LATIN : OTHER_SCRIPTS, isLatin) ?? fallback;
}

/** The fraction of the sample's non-ASCII bytes that the pattern matches. */
function shareOf(pattern: RegExp, sample: string): number {
  return (sample.match(pattern)?.join('').length ?? 0) / (sample.match(/[\x80-\xFF]/g)?.length ?? 1);
}

function languagesIn(line: string): string[] {
  return line
    .split(/[,;\t|]/)
    .flatMap((cell) => {
      const text = cell.replaceAll('"', '').trim();
      return (/^[a-z][\w-]{1,12}$/i.test(text) ? parseLanguage(text) : undefined) ?? [];
    })
    .filter((tag) => tag === 'en' || pageFor(tag, [...LATIN, ...OTHER_SCRIPTS]));
}

function pageFor(tag: string, pages: CodePage[]): CodePage | undefined {
  return pages.find(({ languages }) =>
    [tag, baseLanguage(tag)].some((name) => languages.split(' ').includes(name)),
  );
}

/** Returns chardet's choice among the candidates, provided that it is clearly ahead of the next best. */
function detectCodePage(sample: string, candidates: CodePage[], isLatin: boolean): string | undefined {
  // For a non-Latin script, ASCII text such as codes and headers is left out, since it would dilute the evidence.
  const words = isLatin ? sample : (sample.match(/[\x80-\xFF][\x40-\xFF ]*/g) ?? []).join(' ');
  const matches = chardet.analyse(Buffer.from(words, 'latin1'));
  const [best, second] = candidates
    .map(({ name, detectedAs }) => ({
      name,
      confidence: matches.find((match) => detectedAs.test(match.name))?.confidence ?? 0,
    }))
    .sort((a, b) => b.confidence - a.confidence);
  return best &&
    words.length >= 200 &&
    best.confidence >= 30 &&
    best.confidence >= 1.5 * (second?.confidence ?? 0)
    ? best.name
    : undefined;
}
