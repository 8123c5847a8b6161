import { nameKey } from '../../access/index.js';
import { ApiError, type Caller, quoted } from '../../platform/index.js';
import { ADMINISTER, PARTNERS_GRANTS } from './permissions.js';
import type { Group, KeyRequest, Misp, Partner, Policy } from './records.js';
import { refuse } from './refusals.js';
import { type Store, tag } from './store.js';

interface Membership {
  isAdministrator: boolean;
  managedGroupId?: string;
  ownPartner?: Partner;
  ownMisp?: Misp;
}

/**
 * The records that a caller may see. Routes look records up through this class, which reports a record outside the
 * scope as not found.
 */
export class Scope {
  private constructor(
    private readonly store: Store,
    readonly membership: Membership,
  ) {}

  /**
   * Only the roles that grant the route's permission count. Otherwise an account with two roles could apply the
   * permission of one to the records of the other.
   */
  static async of({ name, roles, permissions }: Caller, permission: string, store: Store): Promise<Scope> {
    if (permissions.includes(ADMINISTER)) return new Scope(store, { isAdministrator: true });
    if (name === null) return new Scope(store, { isAdministrator: false });
    const actsAs = (role: keyof typeof PARTNERS_GRANTS) =>
      roles.includes(role) && PARTNERS_GRANTS[role].includes(permission);
    const isManager = actsAs('PARTNER_MANAGER') || actsAs('POLICY_MANAGER');
    const managedGroupId = isManager ? (await store.managers.get(nameKey(name)))?.groupId : undefined;
    const ownPartner = actsAs('PARTNER') ? await store.partners.get(nameKey(name)) : undefined;
    // Suspension is checked on every route, because a MISP that first registered as a partner also has that role.
    const [misp] = roles.includes('MISP') ? await store.misps.all(tag.account(name)) : [];
    const ownMisp = actsAs('MISP') ? misp : undefined;
    if (misp && !(misp.active && misp.licence.active))
      refuse('mispSuspended', 'Your MISP, or its licence, is suspended. An administrator can reactivate it.');
    if (!managedGroupId && !ownPartner && !ownMisp) {
      const reason = isManager ? 'has no policy group yet' : 'belongs to no partner or MISP';
      throw new ApiError('FORBIDDEN', `Your account ${reason}. Ask an administrator.`);
    }
    return new Scope(store, { isAdministrator: false, managedGroupId, ownPartner, ownMisp });
  }

  manages(groupId: string): boolean {
    return this.membership.isAdministrator || this.membership.managedGroupId === groupId;
  }

  async groups(): Promise<Group[]> {
    return (await this.store.groups.all()).filter(({ id }) => this.manages(id));
  }

  async group(id: string): Promise<Group> {
    const group = this.manages(id) ? await this.store.groups.get(id) : undefined;
    return group ?? refuse('noSuchGroup', `There is no policy group ${quoted(id)}.`);
  }

  async policies(): Promise<Policy[]> {
    return (await this.store.policies.all(...this.#groupTags())).filter((policy) => this.#seesPolicy(policy));
  }

  async policy(id: string): Promise<Policy> {
    const policy = await this.store.policies.get(id);
    return policy && this.#seesPolicy(policy)
      ? policy
      : refuse('noSuchPolicy', `There is no policy ${quoted(id)}.`);
  }

  async partners(): Promise<Partner[]> {
    const { isAdministrator, managedGroupId, ownPartner } = this.membership;
    if (!isAdministrator && !managedGroupId) return ownPartner ? [ownPartner] : [];
    return (await this.store.partners.all(...this.#groupTags())).filter(({ id, groupId }) =>
      this.#sees(id, groupId),
    );
  }

  async findPartner(id: string): Promise<Partner | undefined> {
    const partner = await this.store.partners.get(nameKey(id));
    return partner && this.#sees(partner.id, partner.groupId) ? partner : undefined;
  }

  async partner(id: string): Promise<Partner> {
    return (await this.findPartner(id)) ?? refuse('noSuchPartner', `There is no partner ${quoted(id)}.`);
  }

  async requests(): Promise<KeyRequest[]> {
    const requests = await this.store.requests.all(...this.#groupTags());
    return requests.filter(({ partnerId, groupId }) => this.#sees(partnerId, groupId));
  }

  /** Finds a request by its number or its API key. A partner cannot find it by key until the key is issued. */
  async findRequest(numberOrKey: string): Promise<KeyRequest | undefined> {
    const byKey = await this.store.apiKeys.get(numberOrKey);
    const request = await this.store.requests.get(byKey?.requestId ?? numberOrKey);
    if (!request || !this.#sees(request.partnerId, request.groupId)) return undefined;
    return byKey && !this.seesKeyOf(request) ? undefined : request;
  }

  seesKeyOf({ state, groupId }: KeyRequest): boolean {
    return state === 'Issued' || this.manages(groupId);
  }

  async misps(): Promise<Misp[]> {
    const { isAdministrator, ownMisp } = this.membership;
    return isAdministrator ? this.store.misps.all() : ownMisp ? [ownMisp] : [];
  }

  /** Finds a MISP by its id, or by its account's user name, which MOSIP 1.1.5 uses as the id. */
  async findMisp(id: string): Promise<Misp | undefined> {
    const misp = (await this.store.misps.get(id)) ?? (await this.store.misps.all(tag.account(id)))[0];
    return this.membership.isAdministrator || misp?.id === this.membership.ownMisp?.id ? misp : undefined;
  }

  async misp(id: string): Promise<Misp> {
    return (await this.findMisp(id)) ?? refuse('noSuchMisp', `There is no MISP ${quoted(id)}.`);
  }

  #sees(partnerId: string, groupId: string): boolean {
    return this.manages(groupId) || this.membership.ownPartner?.id === partnerId;
  }

  #seesPolicy({ groupId, active }: Policy): boolean {
    return this.manages(groupId) || (active && this.membership.ownPartner?.groupId === groupId);
  }

  /** The tags that restrict a listing to the caller's group, if the caller belongs to exactly one. */
  #groupTags(): string[] {
    const [one, other] = new Set(
      [this.membership.managedGroupId, this.membership.ownPartner?.groupId].flatMap((id) => id ?? []),
    );
    return one && !other ? [tag.group(one)] : [];
  }
}
