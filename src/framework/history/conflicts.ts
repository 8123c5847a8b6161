import { ApiError, firstFew, groupBy, quoted, unique } from '../../platform/index.js';
import { referenceTo } from '../model/references.js';
import type { Edit } from '../store/edit.js';
import { differences } from './differences.js';

/** These limits bound the work when a whole upload conflicts with another. The error names only a few conflicts. */
const MAX_ENTITIES = 1000;
const MAX_VERSIONS = 10_000;
const ENTITIES_NAMED = 5;

/** Collects the later changes that prevent a revision from being undone. */
export class Conflicts {
  /** For each entity, the ids of the conflicting differences. Undefined means that every difference conflicts. */
  readonly #subjects = new Map<string, string[] | undefined>();

  constructor(private readonly revision: number) {}

  get any(): boolean {
    return this.#subjects.size > 0;
  }

  add(uid: string, ids?: string[]): void {
    if (this.#subjects.size < MAX_ENTITIES)
      this.#subjects.set(uid, ids?.concat(this.#subjects.get(uid) ?? []));
  }

  /** Builds the error, which lists the later revisions that made those differences, newest first. */
  async toError(
    { past, revision: newest, defaultLanguage }: Edit,
    { isUndone = false } = {},
  ): Promise<ApiError> {
    const range = { after: this.revision, before: newest + 1, limit: MAX_VERSIONS };
    const versions = (await past.versions([...this.#subjects.keys()], range)).filter(
      ({ uid, before, after }) =>
        differences(before, after).some(({ id }) => this.#subjects.get(uid)?.includes(id) ?? true),
    );
    const byRevision = groupBy(versions, ({ revision }) => revision);
    const conflicts = (await past.headings([...byRevision.keys()])).map(({ revision, at, by, action }) => {
      const states = byRevision.get(revision)?.flatMap(({ before, after }) => after ?? before ?? []) ?? [];
      const entities = states
        .slice(0, ENTITIES_NAMED)
        .map((state) => referenceTo(state, { language: defaultLanguage, defaultLanguage }));
      return { revision, at, by, action, entityCodes: unique(states.map(({ code }) => code)), entities };
    });
    const named = conflicts.map(
      ({ revision, by, entityCodes }) =>
        `revision ${revision} (${firstFew(entityCodes.map(quoted), 3)}, by ${quoted(by)})`,
    );
    // The list is empty only when the conflict comes from a direct edit that was not logged, as there was no guard.
    const causes = firstFew(named) || 'an edit made directly in the database';
    const reason = isUndone
      ? 'has already been undone, by'
      : 'cannot be undone without losing later changes, in';
    return new ApiError('EDIT_CONFLICT', `Revision ${this.revision} ${reason} ${causes}.`, {
      result: { conflicts, isUndone },
    });
  }
}

/** The later revisions that an error of `Conflicts` names as standing in the way. Any other error names none. */
export function conflictingRevisions(error: unknown): number[] {
  if (!(error instanceof ApiError) || error.code !== 'EDIT_CONFLICT') return [];
  const { conflicts, isUndone } = error.result as { conflicts: { revision: number }[]; isUndone: boolean };
  return isUndone ? [] : conflicts.map(({ revision }) => revision);
}
