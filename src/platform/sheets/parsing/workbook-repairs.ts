import { pluralise } from '../../wording.js';
import { workbookTooLarge } from '../limits.js';
import { attribute, tags } from './workbook-xml.js';

const MAX_MERGED = { ranges: 5000, cells: 1_000_000 };
/** Matches a formula cell from its opening tag to the first character of its value. */
const FORMULA_CELL = /(<c\s[^<>]*>)\s*<f(?:\s[^<>]*?)?(?:\/>|>[^<]*<\/f>)\s*(<v[^<>]*>[^<]?)?/g;

/** Reduces a worksheet to its cells and merged ranges, rewritten so that exceljs reads them correctly. */
export function repairSheet(xml: string): string {
  const start = xml.indexOf('<sheetData');
  const end = xml.lastIndexOf('</sheetData>');
  const merges = tags(xml.slice(Math.max(0, end)), 'mergeCell');
  assertMergesWithinLimits(merges);
  const cells = withAddresses(end < 0 ? '<sheetData>' : flattenRichText(xml.slice(start, end)))
    // Empty cells and rows that only carry a style are dropped, since they can run to the end of the sheet.
    .replace(/<(?:c|row)(?:\s[^<>]*)?\/>/g, '')
    .replace(FORMULA_CELL, withSavedResult)
    // ISO date cells become text, since exceljs would read 2024-01-02 as the serial number 2024.
    .replace(/(<c\s[^<>]*\bt=["'])d(?=["'])/g, '$1str')
    // exceljs decodes the XML entities in a value twice, so ampersands are escaped once more.
    .replace(/<v>[^<&]*&[^<]*/g, (value) => value.replaceAll('&amp;', '&amp;amp;'))
    // exceljs decodes these escapes only in shared strings, so they become XML character references.
    .replace(/_x(0009|000A|000D|005F)_/gi, '&#x$1;');
  return `<worksheet>${cells}</sheetData><mergeCells>${merges.join('')}</mergeCells></worksheet>`;
}

/**
 * Replaces a formula with its saved result, because exceljs loses a formula's empty result and converts a text result
 * to a date. A formula without a saved result is kept as a placeholder, so that it can be reported.
 */
function withSavedResult(_: string, cell: string, valueStart = ''): string {
  const isSaved = /[^/]>./s.test(valueStart) || (valueStart && attribute(cell, 't') === 'str');
  return cell + (isSaved ? '' : '<f>0</f>') + valueStart;
}

/**
 * Puts the backslash-escaped literals of number formats in quotation marks. exceljs drops the backslash of a format
 * such as `\D000`, and the D would then mean a day.
 */
export function quoteFormatLiterals(styles: string): string {
  return styles.replace(/\sformatCode=(["']).*?\1/g, (format) =>
    format.replace(/&quot;.*?&quot;|\\(&\w+;|.)/gu, (part, literal?: string) =>
      literal && literal !== '&quot;' ? `&quot;${literal}&quot;` : part,
    ),
  );
}

/** Joins the runs of rich text, and drops phonetic guides. exceljs throws on some runs, and ends a cell at a guide. */
export function flattenRichText(xml: string): string {
  if (!/<\/r>|<rPh|<phoneticPr/.test(xml)) return xml;
  return xml.replace(/<(si|is)>(.*?)<\/\1>/gs, (_, name: string, runs: string) => {
    const texts = runs.replace(/<rPh\b.*?<\/rPh>/gs, '').matchAll(/<t(?:\s[^<>]*)?(?<!\/)>(.*?)<\/t>/gs);
    return `<${name}><t>${Array.from(texts, ([, text]) => text).join('')}</t></${name}>`;
  });
}

/**
 * Adds missing `r` attributes. A row or cell may omit its address when it directly follows the previous one, but
 * exceljs requires every address.
 */
function withAddresses(xml: string): string {
  if (!/<(?:row|c)(?=[\s/>])(?![^<>]*\sr=)/.test(xml)) return xml;
  let row = 0;
  let column = 0;
  return xml.replace(/<(row|c)(?=[\s/>])[^<>]*>/g, (tag, name: string) => {
    const given = attribute(tag, 'r');
    if (name === 'row') {
      row = given ? Number(given) : row + 1;
      column = 0;
    } else {
      column = given ? parseAddress(given).column : column + 1;
    }
    return given
      ? tag
      : tag.replace(name, `${name} r="${name === 'row' ? '' : columnLetters(column)}${row}"`);
  });
}

/** Merges are limited because exceljs creates an object for each merged cell, and compares every pair of ranges. */
function assertMergesWithinLimits(merges: string[]): void {
  if (merges.length > MAX_MERGED.ranges) throw workbookTooLarge(pluralise(MAX_MERGED.ranges, 'merged range'));
  const cells = merges.reduce((sum, tag) => {
    const [first = '', last = first] = attribute(tag, 'ref').split(':');
    const from = parseAddress(first);
    const to = parseAddress(last);
    return sum + (Math.abs(to.row - from.row) + 1) * (Math.abs(to.column - from.column) + 1);
  }, 0);
  if (cells > MAX_MERGED.cells) throw workbookTooLarge(pluralise(MAX_MERGED.cells, 'merged cell'));
}

function parseAddress(address: string): { row: number; column: number } {
  const letters = Array.from(address.replace(/[^A-Z]/g, ''));
  return {
    row: Number(address.replace(/\D/g, '')),
    column: letters.reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0),
  };
}

function columnLetters(column: number): string {
  return column < 1
    ? ''
    : columnLetters(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26));
}
