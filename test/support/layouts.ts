import { expect } from 'chai';
import { ok, revisionOf } from './checks.js';

export const lines = (...rows) => rows.join('\n');

/** A hierarchy by names: `Nurse(Outreach(Visit homes(Listening:2)))`. */
export function namesIn({ entityName, competencies, children }) {
  const levels = competencies ? `:${competencies.map(({ levelNumber }) => levelNumber)}` : '';
  return entityName + levels + (children ? `(${children.map(namesIn).join(' | ')})` : '');
}

export const stored = async (cadre, request = {}) =>
  (await ok(cadre.search({ limit: 1000, ...request }))).result.entity;

export async function treesOf(cadre, entityType = 'POSITION', language = 'en') {
  const roots = await stored(cadre, { entityType, language, fallback: true });
  const trees = await Promise.all(roots.map(({ code }) => ok(cadre.hierarchy(code, language))));
  return trees.map(({ result }) => namesIn(result)).sort();
}

export async function expectNoChange(cadre, files, query) {
  const before = await revisionOf(cadre);
  const { result } = await ok(cadre.import(files, query));
  expect([result.created, result.updated, result.revision]).to.eql([0, 0, before]);
  return result;
}

export const meaningsIn = ({ columns }) => columns.map(({ meaning }) => meaning);
