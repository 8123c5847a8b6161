import { forEachPaced } from '../../../platform/index.js';
import type { RosterEntry } from '../people/roster.js';

/** The holders of a position. */
interface Tally {
  people: number;
  /** For each competency that the position needs, how many of them meet its level. */
  met: number[];
}

/** Counts the people in a place and in all below it. */
interface PlaceTally extends Tally {
  code: string;
  children: PlaceTally[];
}

interface Requirements {
  position: { code: string };
  needs: readonly { code: string; level: number | null }[];
}

/**
 * Counts the active holders of a position by the id of their centre, which is empty for those who have none.
 *
 * @param currentCode gives the code that an entity has now, since it may have been renamed or merged into another
 */
export async function tallyByCentre(
  people: Iterable<RosterEntry>,
  { position: wanted, needs }: Requirements,
  currentCode: (uid: string) => string | undefined,
): Promise<Map<string, Tally>> {
  const codes = new Map<string, string | undefined>();
  const codeOf = (uid: string) => {
    if (!codes.has(uid)) codes.set(uid, currentCode(uid));
    return codes.get(uid);
  };
  const indexes = new Map<string | undefined, number>(needs.map(({ code }, index) => [code, index]));
  const byCentre = new Map<string, Tally>();
  await forEachPaced(people, ({ status, position, centreId, levels }) => {
    if (status !== 'ACTIVATED' || !position || codeOf(position.uid) !== wanted.code) return;
    const met = needs.map(() => 0);
    for (const [uid, level] of levels) {
      const index = indexes.get(codeOf(uid));
      if (index !== undefined && level >= (needs[index]?.level ?? 0)) met[index] = 1;
    }
    const tally = byCentre.get(centreId ?? '');
    if (tally) add(tally, { people: 1, met });
    else byCentre.set(centreId ?? '', { people: 1, met });
  });
  return byCentre;
}

/** Adds each centre to the places that it lies in. A place where nobody holds the position gets no tally. */
export function tallyByPlace(
  byCentre: ReadonlyMap<string, Tally>,
  placesOfCentre: ReadonlyMap<string, readonly string[]>,
) {
  const emptyTally = (code: string): PlaceTally => ({ code, people: 0, met: [], children: [] });
  const everywhere = emptyTally('');
  const byPlace = new Map<string, PlaceTally>();
  for (const [id, centre] of byCentre) {
    add(everywhere, centre);
    let parent = everywhere;
    for (const code of placesOfCentre.get(id) ?? []) {
      const place = byPlace.get(code) ?? emptyTally(code);
      if (!byPlace.has(code)) parent.children.push(place);
      byPlace.set(code, place);
      add(place, centre);
      parent = place;
    }
  }
  // Of two equal groups the first is withheld. Every instance must withhold the same, or their answers could be combined.
  for (const { children } of [everywhere, ...byPlace.values()])
    children.sort((one, other) => (one.code < other.code ? -1 : 1));
  return { everywhere, byPlace };
}

function add(total: Tally, { people, met }: Tally): void {
  total.people += people;
  for (const [index, count] of met.entries()) total.met[index] = (total.met[index] ?? 0) + count;
}
