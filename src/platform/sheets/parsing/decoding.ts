import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { quoted } from '../../wording.js';
import { type Hints, unreadable } from '../table.js';
import { guessCodePage } from './code-pages.js';

const SAVE_AS = 'Save it as "CSV UTF-8" or as .xlsx';

const MARKED: [start: string, encoding: string][] = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['efbbbf', 'utf-8'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

/** What the file says of itself comes first, then what its sender says, then a guess. */
export function decode(file: Buffer, hints: Hints): { text: string; guessedEncoding?: string } {
  const { encoding: named } = hints;
  if (named !== undefined && !isCharset(named)) {
    throw unreadable(`encoding must be a name such as utf-8 or windows-1252, not ${quoted(named)}.`);
  }
  const known = markedEncoding(file) ?? named ?? (isUtf8(file) || isMostlyUtf8(file) ? 'utf-8' : undefined);
  const guessedEncoding = known ? undefined : guessCodePage(file, hints);
  const encoding = known ?? guessedEncoding;
  if (!encoding) {
    throw unreadable(
      `The file is not UTF-8, and its code page cannot be told. ${SAVE_AS}, or name it, as in encoding=windows-1252.`,
    );
  }
  // Bytes that do not decode become U+FFFD, which is then refused with its row and column.
  const text = iconv.decode(file, encoding);
  if (text.includes('\0'))
    throw unreadable(`The file is neither a workbook nor text: it holds zero bytes. ${SAVE_AS}.`);
  return { text, guessedEncoding };
}

function isCharset(name: string): boolean {
  return !/^(hex|base64|binary|_)/i.test(name) && iconv.encodingExists(name);
}

function markedEncoding(file: Buffer): string | undefined {
  const start = file.toString('hex', 0, 8);
  const marked = MARKED.find(([mark]) => start.startsWith(mark))?.[1];
  // Headers are ASCII, so without its mark UTF-16 still shows by every other byte.
  return (
    marked ??
    (/^(?:(?!00)..00){4}/.test(start)
      ? 'utf-16le'
      : /^(?:00(?!00)..){4}/.test(start)
        ? 'utf-16be'
        : undefined)
  );
}

/** UTF-8 with a few bad bytes. Read as a code page, all its other letters would be garbled. */
function isMostlyUtf8(file: Buffer): boolean {
  const sample = file.toString('utf8', 0, 2 ** 20);
  const count = (pattern: RegExp) => sample.length - sample.replace(pattern, '').length;
  return count(/[\u0080-\uFFFC]/g) >= Math.max(1, 2 * count(/\uFFFD/g));
}
