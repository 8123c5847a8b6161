import { posix } from 'node:path';
import JSZip from 'jszip';
import { pluralise } from '../../wording.js';
import { WORKBOOK_LIMITS, workbookTooLarge } from '../limits.js';
import { flattenRichText, quoteFormatLiterals, repairSheet } from './workbook-repairs.js';
import { attribute, relationships, tags, withoutPrefixes } from './workbook-xml.js';

const RELATIONSHIP = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/**
 * Builds a new workbook that contains only the cells, under the part names that exceljs expects. exceljs throws on
 * comments, charts and tables written by other programs, and exhausts its memory on drop-downs and named ranges that
 * span whole columns.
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
      zip.file(
        `xl/${kind}.xml`,
        kind === 'styles' ? quoteFormatLiterals(xml(target)) : flattenRichText(xml(target)),
      );
  }
  const workbook = xml(main);
  const unused = new Map(
    related.filter(({ kind }) => kind === 'worksheet').map(({ id, target }) => [id, target]),
  );
  if (unused.size > WORKBOOK_LIMITS.sheets)
    throw workbookTooLarge(pluralise(WORKBOOK_LIMITS.sheets, 'sheet'));
  const sheets = tags(workbook, 'sheet').flatMap((tag, index) => {
    const id = attribute(tag, '\\w+:id');
    const number = index + 1;
    const target = unused.get(id);
    if (!unused.delete(id)) return [];
    zip.file(`xl/worksheets/sheet${number}.xml`, repairSheet(xml(target)));
    // Excel reserves the sheet name "History", and exceljs throws on it, but other programs allow it. The space added
    // here is trimmed after loading.
    const name = attribute(tag, 'name')
      .replace(/^History$/, '$& ')
      .replaceAll('"', '&quot;');
    const state = /hidden/i.test(attribute(tag, 'state')) ? 'hidden' : 'visible';
    return {
      entry: `<sheet name="${name}" state="${state}" sheetId="${number}" r:id="r${number}"/>`,
      link: `<Relationship Id="r${number}" Type="${RELATIONSHIP}/worksheet" Target="worksheets/sheet${number}.xml"/>`,
    };
  });
  // exceljs recognises only date1904="1", not "true".
  const uses1904Epoch = Number(
    ['1', 'true'].includes(attribute(tags(workbook, 'workbookPr')[0] ?? '', 'date1904')),
  );
  const entries = sheets.map(({ entry }) => entry).join('');
  const links = sheets.map(({ link }) => link).join('');
  zip.file(
    'xl/workbook.xml',
    `<workbook><workbookPr date1904="${uses1904Epoch}"/><sheets>${entries}</sheets></workbook>`,
  );
  zip.file('xl/_rels/workbook.xml.rels', `<Relationships>${links}</Relationships>`);
  return zip.generateAsync({ type: 'arraybuffer' });
}
