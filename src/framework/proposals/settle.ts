import { ApiError, groupBy, quoted } from '../../platform/index.js';
import { keyOf } from '../model/codes.js';
import { type Entity, MAX_LENGTH, setOptional, withoutRepeats } from '../model/entity.js';
import type { Conflict, Preview } from './preview.js';
import { withValueFrom } from './rebase.js';

type Side = 'proposed' | 'live';

/** The states that settle the chosen conflicts. Each is to be saved with the live revision as its base. */
export async function settle(
  preview: Preview,
  choices: { conflict: string; keep: Side }[],
): Promise<Map<string, Entity | null>> {
  const sides = new Map(choices.map(({ conflict, keep }) => [conflict, keep]));
  const chosen = preview.conflicts.filter(({ id }) => sides.has(id));
  if (chosen.length < sides.size)
    throw new ApiError(
      'EDIT_CONFLICT',
      'A conflict has changed, or has been settled. Read the changes again.',
    );
  const settlement = new Settlement(preview);
  for (const conflict of chosen) await settlement[conflict.kind](conflict, sides.get(conflict.id) ?? 'live');

  // Saving an entity moves its base, which would decide its other conflicts unseen.
  const left = preview.conflicts.filter(({ id, kind }) => kind === 'value' && !sides.has(id));
  for (const uid of groupBy(left, (conflict) => conflict.uid).keys()) {
    if (!settlement.states.has(uid)) continue;
    const code = (await preview.view.lastStates([uid])).get(uid)?.code ?? uid;
    throw new ApiError('INVALID_REQUEST', `${quoted(code)} has further conflicts. Settle them together.`);
  }
  return settlement.states;
}

/** Has a method for each kind of conflict. */
class Settlement {
  readonly states = new Map<string, Entity | null>();

  constructor(private readonly preview: Preview) {}

  async value({ uid, difference }: Conflict, keep: Side): Promise<void> {
    const [state, live] = [await this.#proposed(uid), await this.#live(uid)];
    if (keep === 'proposed') this.states.set(uid, state);
    else if (!state || !live || difference.field === 'entity') this.states.set(uid, live);
    else {
      const settled = withValueFrom(live, state, difference);
      this.states.set(uid, settled.variants.length > 0 ? settled : null);
    }
  }

  /** The proposed entity gets a free code, or gives way: a rename is dropped, and a new entity becomes the live one. */
  async code({ uid }: Conflict, keep: Side): Promise<void> {
    const [state, live] = [await this.#proposed(uid), await this.#live(uid)];
    if (!state) return;
    if (keep === 'proposed') this.states.set(uid, { ...state, code: this.#freeCode(state.code) });
    else if (live) {
      const restored = { ...state, code: live.code };
      setOptional(restored, 'formerCodes', live.formerCodes);
      this.states.set(uid, restored);
    } else await this.#replace(state);
  }

  async link({ uid, difference: { child, from } }: Conflict, keep: Side): Promise<void> {
    const parent = await this.#proposed(uid);
    if (!parent || child === null) return;
    const isLinkLive = from !== null;
    if (isLinkLive !== (keep === 'live')) {
      this.states.set(uid, { ...parent, children: parent.children.filter((each) => each.uid !== child) });
      return;
    }
    const { live, entries } = this.preview;
    const revision = isLinkLive ? live.revision : (entries.get(uid)?.base ?? live.revision);
    this.states.set(child, (await live.past.lastStates([child], revision)).get(child) ?? null);
  }

  async #replace({ uid, code, type }: Entity): Promise<void> {
    const holder = this.preview.live.snapshot.get(code);
    this.states.set(uid, null);
    for (const parentUid of this.preview.merged.keys()) {
      const parent = await this.#proposed(parentUid);
      if (!parent?.children.some((child) => child.uid === uid)) continue;
      const children = parent.children.flatMap((child) => {
        if (child.uid !== uid) return child;
        return holder.type === type ? { ...child, uid: holder.uid } : [];
      });
      this.states.set(parentUid, { ...parent, children: withoutRepeats(children) });
    }
  }

  #freeCode(code: string): string {
    const { live, view } = this.preview;
    const given = new Set(Array.from(this.states.values(), (state) => keyOf(state?.code ?? '')));
    for (let number = 2; ; number += 1) {
      const candidate = `${Array.from(code)
        .slice(0, MAX_LENGTH.code - 6)
        .join('')}-${number}`;
      if (!live.snapshot.find(candidate) && !view.snapshot.find(candidate) && !given.has(keyOf(candidate)))
        return candidate;
    }
  }

  async #proposed(uid: string): Promise<Entity | null> {
    const known = [this.states, this.preview.merged].find((states) => states.has(uid));
    return known ? (known.get(uid) ?? null) : this.#live(uid);
  }

  async #live(uid: string): Promise<Entity | null> {
    return (await this.preview.live.statesOf([uid])).get(uid) ?? null;
  }
}
