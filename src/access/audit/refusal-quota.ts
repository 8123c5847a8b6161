import type { Caller } from '../../platform/index.js';
import { networkOf } from '../network.js';

type Sender = Pick<Caller, 'name' | 'via' | 'address'>;

/**
 * Limits the refusals that this instance records in a minute, because anyone can cause any number of them. Signed-in
 * and anonymous callers have separate quotas, and so have failed sign-ins, so that noise of one sort hides no other.
 */
export class RefusalQuota {
  /** Only recorded refusals are counted, so the quotas for all addresses also bound the size of this map. */
  readonly #counts = new Map<string, number>();
  #minute = 0;

  /**
   * Returns undefined if the refusal must be left out. Otherwise it returns the text to add to the event, which is
   * empty unless this refusal uses a quota up.
   */
  take(sender: Sender, topic: string, isSignIn: boolean, now = Date.now()): string | undefined {
    const minute = Math.floor(now / 60_000);
    if (minute !== this.#minute) this.#counts.clear();
    this.#minute = minute;
    const quotas = quotasOf(sender, topic, isSignIn).map((quota) => ({
      ...quota,
      count: (this.#counts.get(quota.key) ?? 0) + 1,
    }));
    if (quotas.some(({ count, limit }) => count > limit)) return undefined;
    for (const { key, count } of quotas) this.#counts.set(key, count);
    const usedUp = quotas.find(({ count, limit }) => count === limit);
    return usedUp ? ` Further ${usedUp.what} in this minute are not recorded.` : '';
  }
}

/** The widest quota comes first, so that it is the one named when several are used up at once. */
function quotasOf({ name, via, address }: Sender, topic: string, isSignIn: boolean) {
  // Cadre does not verify a name in the gateway's header, so such a caller counts as anonymous.
  const user = via === 'gateway' ? null : name;
  const sort = `${user === null ? 'anonymous' : 'signed-in'} ${isSignIn ? 'password failures' : 'refusals'}`;
  const network = networkOf(address);
  const quota = (limit: number, what: string, ...subject: (string | null)[]) => ({
    limit,
    what,
    key: JSON.stringify([sort, what, ...subject]),
  });
  return [
    quota(1000, `${sort} from any address`),
    quota(user === null ? 100 : 300, `${sort} from this address`, network),
    ...(user === null ? [] : [quota(100, `${sort} of this user`, user)]),
    quota(10, 'refusals of this kind', network, user, topic),
  ];
}
