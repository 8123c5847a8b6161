import { posix } from 'node:path';
import JSZip from 'jszip';
import { pluralise } from '../../wording.js';
import { WORKBOOK_LIMITS, workbookTooLarge } from '../limits.js';

const RELATIONSHIP = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const MOST_MERGED = { ranges: 5000, cells: 1_000_000 };
/** Up to the first character of its value. */
const FORMULA_CELL = /(<c\s[^<>]*>)\s*<f(?:\s[^<>]*?)?(?:\/>|>[^<]*<\/f>)\s*(<v[^<>]*>[^<]?)?/g;

/**
 * Packs a workbook anew with only its cells, under the part names that exceljs expects. exceljs throws on other
 * programs' comments, charts and tables, and spends its memory on whole-column drop-downs and named ranges.
 */
export function repack(parts: Map<string, Buffer>): Promise<ArrayBuffer> {
  const xml = (name = '') => withoutPrefixes(parts.get(name.toLowerCase())?.toString() ?? '');
  const main =
    relationships(xml('_rels/.rels'), '').find(({ kind }) => kind === 'officeDocument')?.target ??
    'xl/workbook.xml';
  const related = relationships(
    xml(`${posix.dirname(main)}/_rels/${posix.basename(main)}.rels`),
    posix.dirname(main),
  );
  const zip = new JSZip();
  for (const { kind, target } of related) {
    if (['sharedStrings', 'styles'].includes(kind) && xml(target))
      zip.file(`xl/${kind}.xml`, kind === 'styles' ? quotedLiterals(xml(target)) : plainStrings(xml(target)));
  }
  const workbook = xml(main);
  const unused = new Map(
    related.filter(({ kind }) => kind === 'worksheet').map(({ id, target }) => [id, target]),
  );
  if (unused.size > WORKBOOK_LIMITS.sheets)
    throw workbookTooLarge(pluralise(WORKBOOK_LIMITS.sheets, 'sheet'));
  const sheets = tags(workbook, 'sheet').flatMap((tag, index) => {
    const [id, number] = [attribute(tag, '\\w+:id'), index + 1];
    const target = unused.get(id);
    if (!unused.delete(id)) return [];
    zip.file(`xl/worksheets/sheet${number}.xml`, repairSheet(xml(target)));
    // Excel keeps this name for itself, and exceljs throws on it. Other programs allow it.
    const name = attribute(tag, 'name')
      .replace(/^History$/, '$& ')
      .replaceAll('"', '&quot;');
    return {
      entry: `<sheet name="${name}" sheetId="${number}" r:id="r${number}"/>`,
      link: `<Relationship Id="r${number}" Type="${RELATIONSHIP}/worksheet" Target="worksheets/sheet${number}.xml"/>`,
    };
  });
  // exceljs knows only the spelling "1".
  const from1904 = Number(
    ['1', 'true'].includes(attribute(tags(workbook, 'workbookPr')[0] ?? '', 'date1904')),
  );
  const [entries, links] = [
    sheets.map(({ entry }) => entry).join(''),
    sheets.map(({ link }) => link).join(''),
  ];
  zip.file(
    'xl/workbook.xml',
    `<workbook><workbookPr date1904="${from1904}"/><sheets>${entries}</sheets></workbook>`,
  );
  zip.file('xl/_rels/workbook.xml.rels', `<Relationships>${links}</Relationships>`);
  return zip.generateAsync({ type: 'arraybuffer' });
}

function repairSheet(xml: string): string {
  const [start, end] = [xml.indexOf('<sheetData'), xml.lastIndexOf('</sheetData>')];
  const merges = tags(xml.slice(Math.max(0, end)), 'mergeCell');
  requireFewMerged(merges);
  const cells = numbered(end < 0 ? '<sheetData>' : plainStrings(xml.slice(start, end)))
    // Cells and rows that only carry a style can run to the end of the sheet.
    .replace(/<(?:c|row)(?:\s[^<>]*)?\/>/g, '')
    .replace(FORMULA_CELL, savedResult)
    // exceljs would take 2024-01-02 for day 2024.
    .replace(/(<c\s[^<>]*\bt=["'])d(?=["'])/g, '$1str')
    // exceljs decodes such a text twice.
    .replace(/<v>[^<&]*&[^<]*/g, (value) => value.replaceAll('&amp;', '&amp;amp;'))
    // exceljs undoes these escapes in shared strings only.
    .replace(/_x(0009|000A|000D|005F)_/gi, '&#x$1;');
  return `<worksheet>${cells}</sheetData><mergeCells>${merges.join('')}</mergeCells></worksheet>`;
}

/** A formula gives way to its result, since exceljs loses an empty one, and turns text into dates. Only one without stays. */
function savedResult(_: string, cell: string, valueStart = ''): string {
  const isSaved = /[^/]>./s.test(valueStart) || (valueStart && attribute(cell, 't') === 'str');
  return cell + (isSaved ? '' : '<f>0</f>') + valueStart;
}

/** exceljs drops the backslash of the format `\D000`, whose D then stands for a day. In quotes it stays a letter. */
function quotedLiterals(styles: string): string {
  return styles.replace(/\sformatCode=(["']).*?\1/g, (format) =>
    format.replace(/&quot;.*?&quot;|\\(&\w+;|.)/gu, (part, literal?: string) =>
      literal && literal !== '&quot;' ? `&quot;${literal}&quot;` : part,
    ),
  );
}

/** Joins the runs of rich text, less its phonetic guides. exceljs throws on some runs, and ends a cell at a guide. */
function plainStrings(xml: string): string {
  if (!/<\/r>|<rPh|<phoneticPr/.test(xml)) return xml;
  return xml.replace(/<(si|is)>(.*?)<\/\1>/gs, (_, name: string, runs: string) => {
    const texts = runs.replace(/<rPh\b.*?<\/rPh>/gs, '').matchAll(/<t(?:\s[^<>]*)?(?<!\/)>(.*?)<\/t>/gs);
    return `<${name}><t>${Array.from(texts, ([, text]) => text).join('')}</t></${name}>`;
  });
}

/** A row or a cell may leave out its place when it simply follows the last. exceljs needs them all. */
function numbered(xml: string): string {
  if (!/<(?:row|c)(?=[\s/>])(?![^<>]*\sr=)/.test(xml)) return xml;
  let [row, column] = [0, 0];
  return xml.replace(/<(row|c)(?=[\s/>])[^<>]*>/g, (tag, name: string) => {
    const given = attribute(tag, 'r');
    if (name === 'row') [row, column] = [given ? Number(given) : row + 1, 0];
    else column = given ? placeOf(given).column : column + 1;
    return given ? tag : tag.replace(name, `${name} r="${name === 'row' ? '' : lettersOf(column)}${row}"`);
  });
}

/** exceljs makes an object of each merged cell, and compares each range with every other. */
function requireFewMerged(merges: string[]): void {
  if (merges.length > MOST_MERGED.ranges)
    throw workbookTooLarge(pluralise(MOST_MERGED.ranges, 'merged range'));
  const cells = merges.reduce((sum, tag) => {
    const [first = '', last = first] = attribute(tag, 'ref').split(':');
    const [from, to] = [placeOf(first), placeOf(last)];
    return sum + (Math.abs(to.row - from.row) + 1) * (Math.abs(to.column - from.column) + 1);
  }, 0);
  if (cells > MOST_MERGED.cells) throw workbookTooLarge(pluralise(MOST_MERGED.cells, 'merged cell'));
}

function placeOf(address: string): { row: number; column: number } {
  const letters = Array.from(address.replace(/[^A-Z]/g, ''));
  return {
    row: Number(address.replace(/\D/g, '')),
    column: letters.reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0),
  };
}

function lettersOf(column: number): string {
  return column < 1
    ? ''
    : lettersOf(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26));
}

function relationships(xml: string, folder: string) {
  return tags(xml, 'Relationship').map((tag) => ({
    id: attribute(tag, 'Id'),
    kind: posix.basename(attribute(tag, 'Type')),
    target: posix.resolve('/', folder, attribute(tag, 'Target')).slice(1),
  }));
}

/** .NET writes `<x:row>`. Only the prefix of the root element goes, so that extensions stay apart. */
function withoutPrefixes(xml: string): string {
  const prefix = /<(?:(\w+):)?\w/.exec(xml)?.[1];
  return prefix ? xml.replace(new RegExp(`(</?)${prefix}:`, 'g'), '$1') : xml;
}

function tags(xml: string, name: string): string[] {
  return (
    xml
      .match(new RegExp(`<${name}\\s(?:[^<>"']|"[^"<]*"|'[^'<]*')*>`, 'g'))
      ?.map((tag) => tag.replace(/\/?>$/, '/>')) ?? []
  );
}

function attribute(tag: string, name: string): string {
  return new RegExp(`\\s${name}=(["'])(.*?)\\1`, 's').exec(tag)?.[2] ?? '';
}
