import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { quoted } from '../../wording.js';
import { invalidSheet, type ParseHints } from '../table.js';
import { guessCodePage } from './code-pages.js';

const SAVE_AS = 'Save it as "CSV UTF-8" or as .xlsx';

const BYTE_ORDER_MARKS: [start: string, encoding: string][] = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['efbbbf', 'utf-8'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

/** Decodes a text file. A byte-order mark takes precedence, then the encoding that the sender named, then a guess. */
export function decode(file: Buffer, hints: ParseHints): { text: string; guessedEncoding?: string } {
  const { encoding: named } = hints;
  if (named !== undefined && !isCharset(named)) {
    throw invalidSheet(`encoding must be a name such as utf-8 or windows-1252, not ${quoted(named)}.`);
  }
  const known =
    encodingFromFirstBytes(file) ?? named ?? (isUtf8(file) || isMostlyUtf8(file) ? 'utf-8' : undefined);
  const guessedEncoding = known ? undefined : guessCodePage(file, hints);
  const encoding = known ?? guessedEncoding;
  if (!encoding) {
    throw invalidSheet(
      `The file is not UTF-8, and its code page cannot be detected. ${SAVE_AS}, or name the code page, as in encoding=windows-1252.`,
    );
  }
  // Bytes that cannot be decoded become U+FFFD, which `SheetRow` later reports with its row and column.
  const text = iconv.decode(file, encoding);
  if (text.includes('\0'))
    throw invalidSheet(`The file is neither a workbook nor text: it contains NUL bytes. ${SAVE_AS}.`);
  return { text, guessedEncoding };
}

function isCharset(name: string): boolean {
  return !/^(hex|base64|binary|_)/i.test(name) && iconv.encodingExists(name);
}

function encodingFromFirstBytes(file: Buffer): string | undefined {
  const start = file.toString('hex', 0, 8);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  // Column names are ASCII, so in UTF-16 without a byte-order mark every other byte at the start is zero.
  return (
    marked ??
    (/^(?:(?!00)..00){4}/.test(start)
      ? 'utf-16le'
      : /^(?:00(?!00)..){4}/.test(start)
        ? 'utf-16be'
        : undefined)
  );
}

/** Detects UTF-8 with a few invalid bytes. Decoding such a file as a code page would garble all its other letters. */
function isMostlyUtf8(file: Buffer): boolean {
  const sample = file.toString('utf8', 0, 2 ** 20);
  const count = (pattern: RegExp) => sample.length - sample.replace(pattern, '').length;
  return count(/[\u0080-\uFFFC]/g) >= Math.max(1, 2 * count(/\uFFFD/g));
}
