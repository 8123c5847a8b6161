import { stringify } from 'csv-stringify/sync';
import ExcelJS from 'exceljs';
import { ok } from './checks.js';

/** In tests, a code's first letter tells its type. */
export const typeOf = (code) =>
  ({ P: 'POSITION', R: 'ROLE', A: 'ACTIVITY', C: 'COMPETENCY' })[code[0].toUpperCase()];

export const variant = (code, languageCode = 'en', more = {}) => ({
  code,
  languageCode,
  entityType: typeOf(code),
  name: `${code} in ${languageCode}`,
  ...more,
});

export const pair = (parent, child, competencies = []) => ({
  parentEntityType: typeOf(parent),
  parentEntityCode: parent,
  childEntityType: typeOf(child),
  childEntityCode: child,
  competencies,
});

export const purge = (entityCode) => ({ entityCode, entityType: typeOf(entityCode), purgeAllLanguage: true });

export function csv(records) {
  return stringify(records, { header: true, columns: [...new Set(records.flatMap(Object.keys))] });
}

export async function workbook(sheets) {
  const book = new ExcelJS.Workbook();
  for (const [name, content] of Object.entries(sheets)) {
    const sheet = book.addWorksheet(name);
    if (typeof content === 'function') content(sheet);
    else sheet.addRows(content);
  }
  return book.xlsx.writeBuffer();
}

/** Empties the registry and draws a graph: `draw(cadre, 'P1 > R1 R2', 'A1 > C1:1,3', 'P2')`, all in English. */
export async function draw(cadre, ...lines) {
  await cadre.clear();
  const families = lines.map((line) => line.split(/[ >]+/).map((word) => word.split(':')));
  const codes = new Set(families.flat().map(([code]) => code));
  const rows = [...codes].map((code) => ({ entity_type: typeOf(code), code, name: `${code} in en` }));
  await ok(cadre.upload(csv(rows), { language: 'en' }));
  const pairs = families.flatMap(([[parent], ...children]) =>
    children.map(([child, levels]) => pair(parent, child, levels?.split(',').map(Number))),
  );
  return ok(cadre.map(pairs));
}

/** A hierarchy on one line: `P1(R1(A1(C1:1,3)) R2)`. */
export function outline({ entityCode, competencies, children }) {
  const levels = competencies ? `:${competencies.map(({ levelNumber }) => levelNumber)}` : '';
  return entityCode + levels + (children ? `(${children.map(outline).join(' ')})` : '');
}

export const treeOf = async (cadre, code) => outline((await ok(cadre.hierarchy(code))).result);

export const nodesOf = (node) => [node, ...(node.children ?? []).flatMap(nodesOf)];

export const idsFound = async (cadre, request = {}) =>
  (await ok(cadre.search(request))).result.entity.map(({ id }) => id);

export const codesOf = (references) => references.map(({ entityCode }) => entityCode);
