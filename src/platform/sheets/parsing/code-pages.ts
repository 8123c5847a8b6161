import chardet from 'chardet';
import { unique } from '../../collections.js';
import { baseLanguage, parseLanguage } from '../../language/tags.js';
import type { Hints } from '../table.js';

interface CodePage {
  name: string;
  /** Those that Windows saves in it. */
  languages: string;
  /** What chardet calls it, or its close kin. */
  detected: RegExp;
}

const LATIN: CodePage[] = [
  {
    name: 'windows-1252',
    languages: 'af ca da de es eu fi fr ga gl id is it ms nb nl nn no pt sv sw',
    detected: /8859-1$|1252/,
  },
  { name: 'windows-1250', languages: 'bs cs hr hu pl ro sk sl sq', detected: /8859-2|1250/ },
  { name: 'windows-1254', languages: 'az tr', detected: /8859-9|1254/ },
  { name: 'windows-1257', languages: 'et lt lv', detected: /1257/ },
  { name: 'windows-1258', languages: 'vi', detected: /1258/ },
];

const OTHER_SCRIPTS: CodePage[] = [
  { name: 'windows-1251', languages: 'be bg kk ky mk mn ru sr uk', detected: /1251/ },
  { name: 'windows-1253', languages: 'el', detected: /8859-7|1253/ },
  { name: 'windows-1255', languages: 'he', detected: /8859-8|1255/ },
  { name: 'windows-1256', languages: 'ar fa ur', detected: /1256/ },
  { name: 'windows-874', languages: 'th', detected: /874/ },
  { name: 'shift_jis', languages: 'ja', detected: /Shift_JIS/ },
  { name: 'cp949', languages: 'ko', detected: /EUC-KR/ },
  { name: 'big5', languages: 'zh-TW zh-HK zh-Hant', detected: /Big5/ },
  { name: 'gbk', languages: 'zh', detected: /GB18030/ },
];

const SAMPLE_LINES = 500;

const WHOLE_WORDS = /(?<![a-zA-Z\x80-\xFF])[\x80-\xFF]{3,}(?![a-zA-Z\x80-\xFF])/g;
/** In Shift JIS the second byte of a character may look like an ASCII letter. */
const RUNS = /[\x80-\xFF]{3,}|(?:[\x81-\x9F][\x40-\xFF]){2,}/g;

/**
 * The Windows code page of text that is not UTF-8, or undefined when the evidence is thin.
 * Statistics misread short samples, so the languages that the rows themselves name are asked first.
 */
export function guessCodePage(file: Buffer, { language }: Hints): string | undefined {
  const lines = file
    .toString('latin1')
    .split(/[\r\n]+/)
    .filter((line) => /[\x80-\xFF]/.test(line))
    .slice(0, SAMPLE_LINES);
  const sample = lines.join('\n');
  const named = unique(lines.flatMap(languagesIn));
  const suitedOf = (pages: CodePage[]) =>
    unique((named.length > 0 ? named : [language ?? '']).flatMap((tag) => pageFor(tag, pages) ?? []));
  const [latin, other] = [suitedOf(LATIN), suitedOf(OTHER_SCRIPTS)];
  // Accents stand among ASCII letters, while other scripts fill whole words.
  const isLatin =
    latin.length > 0
      ? shareOf(WHOLE_WORDS, sample) < 0.25
      : other.length === 0 && shareOf(RUNS, sample) < 0.25;
  const suited = isLatin ? latin : other;
  if (suited.length === 1) return suited[0]?.name;
  const usual = isLatin && suited.length === 0 ? LATIN[0]?.name : undefined;
  return detected(sample, isLatin ? LATIN : OTHER_SCRIPTS, isLatin) ?? usual;
}

/** How much of what is not ASCII the pattern covers. */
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

/** chardet's choice among the candidates, when it is well ahead. */
function detected(sample: string, candidates: CodePage[], isLatin: boolean): string | undefined {
  // Codes and headers would only dilute the evidence.
  const words = isLatin ? sample : (sample.match(/[\x80-\xFF][\x40-\xFF ]*/g) ?? []).join(' ');
  const matches = chardet.analyse(Buffer.from(words, 'latin1'));
  const [best, second] = candidates
    .map(({ name, detected: kin }) => ({
      name,
      confidence: matches.find((match) => kin.test(match.name))?.confidence ?? 0,
    }))
    .sort((a, b) => b.confidence - a.confidence);
  return best &&
    words.length >= 200 &&
    best.confidence >= 30 &&
    best.confidence >= 1.5 * (second?.confidence ?? 0)
    ? best.name
    : undefined;
}
