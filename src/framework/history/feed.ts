import type { Schemas } from '../../contract/index.js';
import { type Feed, groupBy, type Past, type RevisionLog } from '../../platform/index.js';
import type { Entity } from '../model/entity.js';
import { type Languages, referenceTo } from '../model/references.js';

const MAX_LISTED_ENTITIES = 20;
const REVISIONS_PER_BATCH = 100;

interface PageRequest {
  /** Both `after` and `before` are exclusive. */
  after: number;
  before: number;
  order: 'asc' | 'desc';
  limit: number;
}

export async function readRevisions(
  past: Past<Entity>,
  { after, before, order, limit }: PageRequest,
  languages: Languages,
): Promise<Schemas['Revisions']> {
  // Revision numbers have no gaps, so the numbers on a page can be computed without a query.
  const available = Math.max(0, before - after - 1);
  const numbers = Array.from({ length: Math.min(limit, available) }, (_, index) =>
    order === 'asc' ? after + 1 + index : before - 1 - index,
  );
  const entity = await describeRevisions(past, numbers, languages);
  return { count: entity.length, entity, next: available > limit ? (numbers.at(-1) ?? null) : null };
}

/** Every revision after `since`, and then each new one as it comes. */
export function revisionFeed(log: RevisionLog<Entity>, since: number, languages: Languages): Feed {
  return async function* (ended) {
    for (let after = since; ;) {
      const before = (await log.headBeyond(after, ended)).revision + 1;
      while (after + 1 < before && !ended.aborted) {
        const { entity } = await readRevisions(
          log.past,
          { after, before, order: 'asc', limit: REVISIONS_PER_BATCH },
          languages,
        );
        yield entity.map((data) => ({ name: 'revision', id: data.revision, data }));
        after = Math.min(after + REVISIONS_PER_BATCH, before - 1);
      }
    }
  };
}

async function describeRevisions(
  past: Past<Entity>,
  numbers: number[],
  languages: Languages,
): Promise<Schemas['Revision'][]> {
  const [headings, allTallies] = await Promise.all([
    past.headings(numbers),
    past.tallies(numbers, MAX_LISTED_ENTITIES),
  ]);
  const talliesOf = groupBy(allTallies, ({ revision }) => revision);
  const listedIn = (revision: number) =>
    (talliesOf.get(revision) ?? [])
      .flatMap(({ kind, uids }) => uids.map((uid) => ({ uid, revision, kind })))
      .slice(0, MAX_LISTED_ENTITIES);
  const listed = numbers.flatMap(listedIn);
  const states = await past.lastStatesOf(listed);
  const entitiesOf = groupBy(
    listed.flatMap(({ revision, kind }, index) => {
      const state = states[index];
      return state ? { revision, entity: { ...referenceTo(state, languages), change: kind } } : [];
    }),
    ({ revision }) => revision,
  );
  return headings.map((heading) => {
    const counts = { created: 0, updated: 0, deleted: 0 };
    for (const { kind, count } of talliesOf.get(heading.revision) ?? []) counts[kind] = count;
    return {
      ...heading,
      ...counts,
      entities: (entitiesOf.get(heading.revision) ?? []).map(({ entity }) => entity),
    };
  });
}
