import { ApiError, firstFew, groupBy, quoted, unique } from '../../platform/index.js';
import type { Edit } from '../store/store.js';
import { differences } from './differences.js';

/** Enough to name what is in the way, when a whole upload clashes with another. */
const MOST_ENTITIES = 1000;
const MOST_VERSIONS = 10_000;

/** What keeps a revision from being undone. */
export class Conflicts {
  /** For each entity, the ids of the differences at fault. Undefined stands for any. */
  readonly #subjects = new Map<string, string[] | undefined>();

  constructor(private readonly revision: number) {}

  get any(): boolean {
    return this.#subjects.size > 0;
  }

  add(uid: string, ids?: string[]): void {
    if (this.#subjects.size < MOST_ENTITIES)
      this.#subjects.set(uid, ids?.concat(this.#subjects.get(uid) ?? []));
  }

  /** Names the later revisions that made those differences, newest first. */
  async refusal(
    { past, revision: newest }: Edit,
    verdict = 'cannot be undone without losing later changes, in',
  ): Promise<ApiError> {
    const range = { after: this.revision, before: newest + 1, limit: MOST_VERSIONS };
    const versions = (await past.versions([...this.#subjects.keys()], range)).filter(
      ({ uid, before, after }) =>
        differences(before, after).some(({ id }) => this.#subjects.get(uid)?.includes(id) ?? true),
    );
    const byRevision = groupBy(versions, ({ revision }) => revision);
    const conflicts = (await past.headings([...byRevision.keys()])).map(({ revision, at, by, action }) => {
      const codes = byRevision.get(revision)?.flatMap(({ before, after }) => (after ?? before)?.code ?? []);
      return { revision, at, by, action, entityCodes: unique(codes ?? []) };
    });
    const named = conflicts.map(
      ({ revision, by, entityCodes }) =>
        `revision ${revision} (${firstFew(entityCodes.map(quoted), 3)}, by ${quoted(by)})`,
    );
    // Only an edit that the log has missed, for want of the guard, is in no revision.
    const culprits = firstFew(named) || 'an edit made directly in the database';
    return new ApiError('EDIT_CONFLICT', `Revision ${this.revision} ${verdict} ${culprits}.`, {
      result: { conflicts },
    });
  }
}
