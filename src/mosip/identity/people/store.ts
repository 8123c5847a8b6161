import { nameKey } from '../../../access/index.js';
import { now } from '../../protocol/index.js';
import type { Collections } from '../collections.js';
import { historyOf } from '../history/history.js';
import { generateNumber, isNumberOf } from './numbers.js';
import type { Person } from './person.js';
import { RecordError, refuse } from './record-error.js';
import { nextVersion } from './roster.js';

export interface Change {
  before?: Person;
  after: Person;
}

export const aliasOf = (type: 'VID' | 'HANDLE' | 'USERID' | 'ERASED', id: string) => `${type}:${nameKey(id)}`;

function aliasesOf(person: Person | undefined): string[] {
  return [
    ...(person?.vids ?? []).map(({ vid }) => aliasOf('VID', vid)),
    ...(person?.handles ?? []).map((handle) => aliasOf('HANDLE', handle)),
    ...(person?.userId ? [aliasOf('USERID', person.userId)] : []),
  ];
}

/** The UIN that a request gives, if it gives one. */
export function uinIn({ UIN: given }: Record<string, unknown>): string | undefined {
  if (given === undefined || given === null || given === '') return undefined;
  const uin = typeof given === 'string' || typeof given === 'number' ? String(given).trim() : '';
  return isNumberOf('UIN', uin)
    ? uin
    : refuse('invalid', 'UIN', 'must be ten digits, the last a Verhoeff check digit');
}

/** Returns those of `uins` that belonged to erased people. Such a UIN is never reused. */
export async function erasedAmong({ aliases }: Collections, uins: readonly string[]): Promise<Set<string>> {
  return new Set((await aliases.getAll(uins.map((uin) => aliasOf('ERASED', uin)))).map(({ uin }) => uin));
}

export async function newUins(
  collections: Collections,
  count: number,
  reserved: readonly string[] = [],
): Promise<string[]> {
  const free = new Set<string>();
  const used = new Set(reserved);
  while (free.size < count) {
    const candidates = Array.from({ length: count - free.size }, () => generateNumber('UIN'));
    for (const { uin } of await collections.people.getAll(candidates)) used.add(uin);
    for (const uin of await erasedAmong(collections, candidates)) used.add(uin);
    for (const uin of candidates) if (!used.has(uin)) free.add(uin);
  }
  return [...free];
}

/**
 * Returns, for each change, an error if it would take another person's handle or user id. Call it inside
 * `Vault.change`.
 */
export async function findConflicts(
  { aliases }: Collections,
  changes: readonly Change[],
): Promise<(RecordError | undefined)[]> {
  const changing = new Set(changes.map(({ after }) => after.uin));
  const stored = await aliases.getAll(changes.flatMap(({ after }) => aliasesOf(after)));
  const taken = new Set(stored.filter(({ uin }) => !changing.has(uin)).map(({ name }) => name));
  return changes.map(({ after }) => {
    const conflict = aliasesOf(after).find((name) => taken.has(name));
    for (const name of aliasesOf(after)) taken.add(name);
    if (!conflict) return undefined;
    const handle = after.handles.findIndex((each) => aliasOf('HANDLE', each) === conflict);
    const field = (after.identity.selectedHandles as string[] | undefined)?.[handle];
    return field
      ? new RecordError('handleTaken', field, "is another person's handle")
      : new RecordError('taken', 'userId', 'belongs to another person');
  });
}

/** Stores people and their aliases. Check the changes with `findConflicts` first. */
export async function savePeople(collections: Collections, changes: readonly Change[]): Promise<void> {
  const { people, aliases, versions } = collections;
  const version = await nextVersion(collections);
  const own = (person: Person | undefined) =>
    aliasesOf(person).map((name) => ({ name, uin: person?.uin ?? '' }));
  await aliases.deleteAll(changes.flatMap(({ before }) => own(before)));
  await aliases.saveAll(changes.flatMap(({ after }) => own(after)));
  await people.saveAll(
    changes.map(({ after }) => ({ ...after, updatedAt: now(), sequence: version.sequence })),
  );
  await versions.save(version);
}

export async function assertNoConflict(collections: Collections, change: Change): Promise<void> {
  const [conflict] = await findConflicts(collections, [change]);
  if (conflict) throw conflict;
}

export async function savePerson(collections: Collections, change: Change): Promise<Person> {
  await assertNoConflict(collections, change);
  await savePeople(collections, [change]);
  return change.after;
}

/** Deletes the person's records, and leaves only an alias that marks the UIN as erased. */
export async function erasePerson(collections: Collections, person: Person): Promise<void> {
  const { uin, ref } = person;
  // The lock is taken first, so that an authentication in progress finishes before the deletes, and no later one
  // begins.
  await collections.people.getForUpdate(uin);
  await collections.people.delete(person);
  await collections.aliases.deleteAll(aliasesOf(person).map((name) => ({ name, uin })));
  await collections.aliases.save({ name: aliasOf('ERASED', uin), uin });
  await collections.biometrics.delete({ ref, records: [] });
  await collections.states.delete({ ref });
  await collections.history.deleteAll(await historyOf(collections, person));
  await collections.versions.save(await nextVersion(collections, { isErasure: true }));
}
