import type { Schemas } from '../../contract/index.js';
import { ApiError, type Past, unique, type Version } from '../../platform/index.js';
import { keyOf } from '../model/codes.js';
import type { Entity } from '../model/entity.js';
import { noSuchCode } from '../model/faults.js';
import type { Languages } from '../model/references.js';
import { changePresenter } from './changes.js';
import { differences, kindOf, stampDifferences } from './differences.js';
import { entityAt } from './past-entities.js';

interface Window {
  newest: number;
  before: number;
  limit: number;
}

export async function readHistory(
  past: Past<Entity>,
  code: string,
  { newest, before, limit }: Window,
  languages: Languages,
): Promise<Schemas['History']> {
  const uids = await bearersOf(past, code, newest);
  if (uids.length === 0) throw new ApiError('NOT_FOUND', noSuchCode(code));
  // One revision can end one bearer and begin another, and a page must not part the two.
  const found = await past.versions(uids, { after: 0, before, limit: limit + uids.length });
  const oldest = found.slice(0, limit).at(-1)?.revision ?? 0;
  const page = found
    .filter(({ revision }) => revision >= oldest)
    .map((version) => ({ ...version, changes: changesOf(version) }));

  const present = await changePresenter(
    past,
    page.flatMap(({ changes }) => changes),
    newest,
    languages,
  );
  const headings = await past.headings(unique(page.map(({ revision }) => revision)));
  const entity = headings.flatMap((heading) =>
    page
      .filter(({ revision }) => revision === heading.revision)
      .map((version) => ({
        ...heading,
        entityCode: (version.after ?? version.before)?.code ?? code,
        change: kindOf(version),
        changes: version.changes.map(present),
      })),
  );
  return { count: entity.length, entity, next: found.length > page.length ? oldest : null };
}

/** The entity that the code leads to, and those that had it when they were purged. */
async function bearersOf(past: Past<Entity>, code: string, newest: number): Promise<string[]> {
  const key = keyOf(code);
  const holders = (await past.holdersOf(key)).map(({ uid }) => uid);
  const [living, last] = [await past.existingAt(holders, newest), await past.lastStates(holders, newest)];
  const purged = [...last.values()].filter(
    (entity) =>
      !living.has(entity.uid) && [entity.code, ...(entity.formerCodes ?? [])].map(keyOf).includes(key),
  );
  return [(await entityAt(past, code, newest)) ?? [], purged].flat().map(({ uid }) => uid);
}

function changesOf({ before, after }: Version<Entity>) {
  const substance = differences(before, after);
  return substance.length > 0 ? substance : stampDifferences(before, after);
}
