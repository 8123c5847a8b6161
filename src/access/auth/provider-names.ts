import type { Run, SealedRecords, Vault } from '../../platform/index.js';
import { nameKey } from '../accounts/account.js';
import type { Accounts } from '../accounts/accounts.js';

/** No local user name has a colon. */
const PREFIX = 'sso:';

/**
 * Keeps the identity provider's user names apart from those of local accounts. Partners, managers and zone users are
 * found by name, so whoever acts under a name has their rights. A name belongs to the side that had it first.
 */
export class ProviderNames {
  readonly #seen: SealedRecords<true>;

  constructor(
    private readonly vault: Vault,
    private readonly accounts: Accounts,
  ) {
    this.#seen = vault.records('provider-name');
  }

  /** The name that a user of the identity provider acts under. */
  async nameFor(name: string): Promise<string> {
    const key = nameKey(name);
    if (key === 'local' || key.startsWith(PREFIX)) return PREFIX + name;
    const [known, isSeen] = await this.accounts.findWith(name, this.#seen, key);
    const account = known ?? (isSeen ? undefined : await this.#reserve(name));
    if (!account) return name;
    return account.singleSignOn && account.active ? account.username : PREFIX + name;
  }

  /** The gate orders this with the creation of a local account of the same name, which is returned if it came first. */
  #reserve(name: string) {
    return this.vault.change(async (run) => {
      const account = await this.accounts.find(name, run);
      if (!account) await this.#seen.put(run, nameKey(name), true);
      return account;
    });
  }

  async has(name: string, run: Run): Promise<boolean> {
    return (await this.#seen.get(nameKey(name), run)) !== undefined;
  }
}
