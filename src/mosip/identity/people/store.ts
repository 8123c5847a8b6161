import { nameKey } from '../../../access/index.js';
import { now } from '../../protocol/index.js';
import type { Files } from '../collections.js';
import { historyOf } from '../history/history.js';
import { drawNumber, isNumberOf } from './numbers.js';
import type { Person } from './person.js';
import { RecordFault, refuse } from './record-error.js';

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

/** Those of these UINs that were erased. They are never given again. */
export async function erasedAmong({ aliases }: Files, uins: readonly string[]): Promise<Set<string>> {
  return new Set((await aliases.getAll(uins.map((uin) => aliasOf('ERASED', uin)))).map(({ uin }) => uin));
}

export async function newUins(
  files: Files,
  count: number,
  reserved: readonly string[] = [],
): Promise<string[]> {
  const [free, used] = [new Set<string>(), new Set(reserved)];
  while (free.size < count) {
    const drawn = Array.from({ length: count - free.size }, () => drawNumber('UIN'));
    for (const { uin } of await files.people.getAll(drawn)) used.add(uin);
    for (const uin of await erasedAmong(files, drawn)) used.add(uin);
    for (const uin of drawn) if (!used.has(uin)) free.add(uin);
  }
  return [...free];
}

/** For each change, the handle or user id that it would take from someone else. For use inside `Vault.change`. */
export async function clashesIn(
  { aliases }: Files,
  changes: readonly Change[],
): Promise<(RecordFault | undefined)[]> {
  const changing = new Set(changes.map(({ after }) => after.uin));
  const stored = await aliases.getAll(changes.flatMap(({ after }) => aliasesOf(after)));
  const taken = new Set(stored.filter(({ uin }) => !changing.has(uin)).map(({ name }) => name));
  return changes.map(({ after }) => {
    const clash = aliasesOf(after).find((name) => taken.has(name));
    for (const name of aliasesOf(after)) taken.add(name);
    if (!clash) return undefined;
    const handle = after.handles.findIndex((each) => aliasOf('HANDLE', each) === clash);
    const field = (after.identity.selectedHandles as string[] | undefined)?.[handle];
    return field
      ? new RecordFault('handleTaken', field, "is another person's handle")
      : new RecordFault('taken', 'userId', 'belongs to another person');
  });
}

/** Stores people with all that leads to them, once `clashesIn` has found nothing. */
export async function savePeople({ people, aliases }: Files, changes: readonly Change[]): Promise<void> {
  const own = (person: Person | undefined) =>
    aliasesOf(person).map((name) => ({ name, uin: person?.uin ?? '' }));
  await aliases.deleteAll(changes.flatMap(({ before }) => own(before)));
  await aliases.saveAll(changes.flatMap(({ after }) => own(after)));
  await people.saveAll(changes.map(({ after }) => ({ ...after, updatedAt: now() })));
}

export async function savePerson(files: Files, change: Change): Promise<Person> {
  const [clash] = await clashesIn(files, [change]);
  if (clash) throw clash;
  await savePeople(files, [change]);
  return change.after;
}

/** Leaves only the mark that the UIN was once in use. */
export async function erasePerson(files: Files, person: Person): Promise<void> {
  const { uin, ref } = person;
  // First, so that an authentication under way ends before the rest goes, and no later one begins.
  await files.people.getForUpdate(uin);
  await files.people.delete(person);
  await files.aliases.deleteAll(aliasesOf(person).map((name) => ({ name, uin })));
  await files.aliases.save({ name: aliasOf('ERASED', uin), uin });
  await files.biometrics.delete({ ref, records: [] });
  await files.states.delete({ ref });
  await files.history.deleteAll(await historyOf(files, person));
}
