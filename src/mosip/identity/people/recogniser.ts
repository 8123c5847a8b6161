import { forEachPaced } from '../../../platform/index.js';
import { fieldOfKey, isContactKey, type MatchKeys, mayBeOnePerson } from './match-keys.js';
import { refuse } from './record-error.js';

type Known = MatchKeys & { uin: string };

/** Finds the person that a row of a sheet is about, when the row has no UIN. */
export class Recogniser {
  readonly #holders = new Map<string, Known[]>();
  /** How many rows of the upload have each key. */
  readonly #rows = new Map<string, number>();

  static async of(people: Iterable<Known>, rows: readonly MatchKeys[]): Promise<Recogniser> {
    const recogniser = new Recogniser();
    for (const key of rows.flatMap(({ keys, digest }) => digest ?? keys))
      recogniser.#rows.set(key, (recogniser.#rows.get(key) ?? 0) + 1);
    await forEachPaced(people, (person) => {
      for (const key of person.digest ? [person.digest] : person.keys) recogniser.#addHolder(key, person);
    });
    return recogniser;
  }

  /** Lets later rows of the upload be recognised as a person whom it registers. Rows without keys never are. */
  add(person: Known): void {
    for (const key of person.keys) this.#addHolder(key, person);
  }

  /** The person's UIN, with the field that they were recognised by. */
  find(row: MatchKeys): { uin: string; field: string } | undefined {
    // Rows that are equal in every field may be namesakes, so each is matched to a person of its own.
    const equal = row.digest && this.#holders.get(row.digest)?.shift();
    if (equal) return { uin: equal.uin, field: 'UIN' };
    for (const key of row.keys.toSorted((a, b) => Number(isContactKey(a)) - Number(isContactKey(b)))) {
      const holders = this.#holders.get(key) ?? [];
      const field = fieldOfKey(key);
      const isShared = field === 'phone' || holders.length > 1 || (this.#rows.get(key) ?? 0) > 1;
      const found = isContactKey(key)
        ? holders.filter((holder) => !haveOtherIds(row, holder) && (!isShared || mayBeOnePerson(row, holder)))
        : holders;
      if (found.length > 1) {
        refuse(
          'taken',
          field,
          `matches ${found.length} people. List them by it, and erase the copies or give the UIN`,
        );
      }
      if (found[0]) return { uin: found[0].uin, field };
    }
    return undefined;
  }

  #addHolder(key: string, person: Known): void {
    if (!this.#rows.has(key)) return;
    const holders = this.#holders.get(key);
    if (holders) holders.push(person);
    else this.#holders.set(key, [person]);
  }

  /** Throws if a person is being given an id, such as a staff id, that someone else has. */
  assertOwnIds({ uin, keys }: Known, before: MatchKeys | undefined): void {
    const taken = keys.find(
      (key) =>
        !isContactKey(key) &&
        !before?.keys.includes(key) &&
        this.#holders.get(key)?.some((holder) => holder.uin !== uin),
    );
    if (taken) refuse('taken', fieldOfKey(taken), 'belongs to another person');
  }
}

function haveOtherIds(one: MatchKeys, other: MatchKeys): boolean {
  return one.keys.some(
    (key) =>
      !isContactKey(key) && other.keys.some((each) => each !== key && fieldOfKey(each) === fieldOfKey(key)),
  );
}
