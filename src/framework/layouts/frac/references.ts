import { ApiError, FORMAT_AS_TEXT, groupBy, looksLikeDate, quoted } from '../../../platform/index.js';
import { keyOf } from '../../model/codes.js';
import { parseLevelList } from '../../sheets/cells.js';
import { isFiller } from '../guessing/vocabulary.js';
import { nameKey } from '../guessing/words.js';
import { referenceKey } from './format.js';

export interface Reference {
  /** The competency's code in the registry. */
  code: string;
  levels: number[];
}

export interface Known {
  /** Its code in the workbook. */
  written: string;
  code: string;
  name: string;
}

const MAX_RANGE = 1000;

const LEVELS =
  /^(.*?)\s*(?:[@:(-]\s*(?=L)|@\s*|(?<=[\d\s])(?=L))((?:L|Levels?)?\s*\d(?:\s*(?:-|to|\/|&)\s*(?:L|Level)?\s*\d)*)\)?$/is;
const RANGE = /^(\p{L}*)\s*(\d+)\s*(?:-|to)\s*(?:\1)?\s*(\d+)$/iu;
const LOOKS_LIKE_CODE = /^\p{L}{0,8}[\s._-]?\d+$/u;

/** Reads the cells that say which competencies an activity needs, such as `C1@L3, C4-C6`. */
export class References {
  readonly #byCode = new Map<string, string>();
  readonly #byName = new Map<string, string>();
  /** What a bare number is short for. */
  readonly #prefix: string;

  /** @param storedCode finds a competency that the workbook refers to, but does not list */
  constructor(
    known: readonly Known[],
    cells: readonly string[],
    private readonly storedCode: (code: string) => string | undefined,
  ) {
    for (const { written, code, name } of known) {
      this.#byCode.set(referenceKey(written), code);
      this.#byName.set(nameKey(name), code);
    }
    for (const { written, code } of known) this.#byCode.set(keyOf(written), code);
    const codes =
      known.length > 0
        ? known.map(({ written }) => written)
        : cells.flatMap((text) => text.split(/[,;\n]\s*/, 100));
    const prefixes = codes.flatMap((code) => /^\p{L}+(?=[\s._-]?\d)/u.exec(code)?.[0].toUpperCase() ?? []);
    this.#prefix =
      [...groupBy(prefixes, String)].sort(([, one], [, other]) => other.length - one.length)[0]?.[0] ?? '';
  }

  /** @param onUnknown is given text that is neither a code nor the name of a competency */
  parse(cell: string, onUnknown: (text: string) => void): Reference[] {
    if (looksLikeDate(cell))
      refuse(`the spreadsheet has made the date ${quoted(cell)} of this. ${FORMAT_AS_TEXT}`);
    const references: Reference[] = [];
    // A code or a name may itself hold a separator, so a text is split only if it cannot be read whole.
    const read = (text: string, [separator, ...others]: RegExp[]) => {
      if (isFiller(text)) return;
      const found = this.#read(text);
      const previous = references.at(-1);
      const moreLevels = previous && /^L/i.test(text) ? parseLevelList(text) : undefined;
      if (found) references.push(...found);
      else if (previous && moreLevels) previous.levels = [...previous.levels, ...moreLevels];
      else if (separator) for (const part of text.split(separator)) read(part.trim(), others);
      else if (LOOKS_LIKE_CODE.test(LEVELS.exec(text)?.[1] ?? text) || RANGE.test(text))
        refuse(
          `${quoted(text)} is not a competency of this workbook or of the registry, with levels from 1 to 5.`,
        );
      else onUnknown(text);
    };
    read(cell, [/\n/, /[,;|]/, /\s(?:and|&|\+)\s|\/(?!\s*L?\d\b)|\s(?=(?!L(?:evel)?\s?\d)\p{L}{1,6}\d)/iu]);
    return references;
  }

  #read(written: string): Reference[] | undefined {
    const whole = this.#find(written);
    if (whole) return [{ code: whole, levels: [] }];
    const text = written.replace(/[\p{Pd}−]/gu, '-').replace(/\.$/, '');
    const [, subject = text, levelText] = text.length < 2000 ? (LEVELS.exec(text) ?? []) : [];
    const levels =
      levelText === undefined ? [] : parseLevelList(levelText.replace(/to/gi, '-').replace(/[/&]/g, ','));
    return levels && this.#codesOf(subject)?.map((code) => ({ code, levels }));
  }

  #codesOf(text: string): string[] | undefined {
    const single = this.#find(text) ?? this.#withLabel(text);
    if (single) return [single];
    const [, prefix = '', first, last] = RANGE.exec(text) ?? [];
    const length = Number(last) - Number(first) + 1;
    if (!(length > 0 && length <= MAX_RANGE)) return undefined;
    const codes = Array.from({ length }, (_, index) => this.#find(prefix + String(Number(first) + index)));
    // Codes that were deleted leave gaps in a range, but its ends must exist.
    return codes[0] && codes.at(-1) ? codes.filter((code) => code !== undefined) : undefined;
  }

  /** As in `C3: Stock keeping`. */
  #withLabel(text: string): string | undefined {
    const [, code] = /^(\p{L}+\d+)\s*[:.(-]?\s*\p{L}{3}[^\d,;\n]*$/u.exec(text) ?? [];
    return code && this.#find(code);
  }

  #find(text: string): string | undefined {
    const code = /^\d+$/.test(text) && !this.#byCode.has(text) ? this.#prefix + text : text;
    return (
      this.#byCode.get(keyOf(code)) ??
      this.#byCode.get(referenceKey(code)) ??
      this.#byName.get(nameKey(text)) ??
      this.storedCode(code) ??
      this.storedCode(referenceKey(code))
    );
  }
}

function refuse(message: string): never {
  throw new ApiError('INVALID_SHEET', message);
}
