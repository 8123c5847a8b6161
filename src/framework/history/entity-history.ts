import type { Schemas } from '../../contract/index.js';
import { ApiError, type Past, unique, type Version } from '../../platform/index.js';
import { keyOf } from '../model/codes.js';
import type { Entity } from '../model/entity.js';
import { noSuchCode } from '../model/errors.js';
import type { Languages } from '../model/references.js';
import { changePresenter } from './changes.js';
import { differences, kindOf, stampDifferences } from './differences.js';
import { entityAt } from './past-entities.js';

interface PageRequest {
  newest: number;
  before: number;
  limit: number;
}

export async function readHistory(
  past: Past<Entity>,
  code: string,
  { newest, before, limit }: PageRequest,
  languages: Languages,
): Promise<Schemas['History']> {
  const uids = await entitiesWithCode(past, code, newest);
  if (uids.length === 0) throw new ApiError('NOT_FOUND', noSuchCode(code));
  // One revision can delete an entity with this code and create another. Extra versions are fetched so that a page
  // never ends in the middle of a revision.
  const found = await past.versions(uids, { after: 0, before, limit: limit + uids.length });
  const oldest = found.slice(0, limit).at(-1)?.revision ?? 0;
  const page = found
    .filter(({ revision }) => revision >= oldest)
    .map((version) => ({ ...version, changes: changesOf(version) }));

  const present = await changePresenter(
    (children) => past.lastStates(children, newest),
    page.flatMap(({ changes }) => changes),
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

/** The uids of the entity that the code resolves to, and of any that had the code when they were purged. */
async function entitiesWithCode(past: Past<Entity>, code: string, newest: number): Promise<string[]> {
  const key = keyOf(code);
  const holders = (await past.holdersOf(key)).map(({ uid }) => uid);
  const existing = await past.existingAt(holders, newest);
  const last = await past.lastStates(holders, newest);
  const purged = [...last.values()].filter(
    (entity) =>
      !existing.has(entity.uid) && [entity.code, ...(entity.formerCodes ?? [])].map(keyOf).includes(key),
  );
  return [(await entityAt(past, code, newest)) ?? [], purged].flat().map(({ uid }) => uid);
}

function changesOf({ before, after }: Version<Entity>) {
  const content = differences(before, after);
  return content.length > 0 ? content : stampDifferences(before, after);
}
