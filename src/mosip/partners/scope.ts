import { nameKey } from '../../access/index.js';
import { ApiError, type Caller, quoted } from '../../platform/index.js';
import { ADMINISTER, PARTNERS_GRANTS } from './permissions.js';
import type { Group, KeyRequest, Misp, Partner, Policy } from './records.js';
import { refuse } from './refusals.js';
import { type Books, tag } from './store.js';

interface Standing {
  isAdministrator: boolean;
  managedGroupId?: string;
  ownPartner?: Partner;
  ownMisp?: Misp;
}

/** The records that a caller may see. Routes reach records only through here, and the rest seem not to exist. */
export class Scope {
  private constructor(
    private readonly books: Books,
    readonly standing: Standing,
  ) {}

  /** Only the roles that grant this route count, so that two roles together reach no further than each alone. */
  static async of({ name, roles, permissions }: Caller, permission: string, books: Books): Promise<Scope> {
    if (permissions.includes(ADMINISTER)) return new Scope(books, { isAdministrator: true });
    if (name === null) return new Scope(books, { isAdministrator: false });
    const actsAs = (role: keyof typeof PARTNERS_GRANTS) =>
      roles.includes(role) && PARTNERS_GRANTS[role].includes(permission);
    const isManager = actsAs('PARTNER_MANAGER') || actsAs('POLICY_MANAGER');
    const managedGroupId = isManager ? (await books.managers.get(nameKey(name)))?.groupId : undefined;
    const ownPartner = actsAs('PARTNER') ? await books.partners.get(nameKey(name)) : undefined;
    // Whatever the route, since a MISP that began as a partner has that role too.
    const [misp] = roles.includes('MISP') ? await books.misps.all(tag.account(name)) : [];
    const ownMisp = actsAs('MISP') ? misp : undefined;
    if (misp && !(misp.active && misp.licence.active))
      refuse('mispSuspended', 'Your MISP, or its licence, is suspended. An administrator can reactivate it.');
    if (!managedGroupId && !ownPartner && !ownMisp) {
      const lack = isManager ? 'has no policy group yet' : 'belongs to no partner or MISP';
      throw new ApiError('FORBIDDEN', `Your account ${lack}. Ask an administrator.`);
    }
    return new Scope(books, { isAdministrator: false, managedGroupId, ownPartner, ownMisp });
  }

  manages(groupId: string): boolean {
    return this.standing.isAdministrator || this.standing.managedGroupId === groupId;
  }

  async groups(): Promise<Group[]> {
    return (await this.books.groups.all()).filter(({ id }) => this.manages(id));
  }

  async group(id: string): Promise<Group> {
    const group = this.manages(id) ? await this.books.groups.get(id) : undefined;
    return group ?? refuse('noSuchGroup', `There is no policy group ${quoted(id)}.`);
  }

  async policies(): Promise<Policy[]> {
    return (await this.books.policies.all(...this.#groupTags())).filter((policy) => this.#seesPolicy(policy));
  }

  async policy(id: string): Promise<Policy> {
    const policy = await this.books.policies.get(id);
    return policy && this.#seesPolicy(policy)
      ? policy
      : refuse('noSuchPolicy', `There is no policy ${quoted(id)}.`);
  }

  async partners(): Promise<Partner[]> {
    const { isAdministrator, managedGroupId, ownPartner } = this.standing;
    if (!isAdministrator && !managedGroupId) return ownPartner ? [ownPartner] : [];
    return (await this.books.partners.all(...this.#groupTags())).filter(({ id, groupId }) =>
      this.#sees(id, groupId),
    );
  }

  async findPartner(id: string): Promise<Partner | undefined> {
    const partner = await this.books.partners.get(nameKey(id));
    return partner && this.#sees(partner.id, partner.groupId) ? partner : undefined;
  }

  async partner(id: string): Promise<Partner> {
    return (await this.findPartner(id)) ?? refuse('noSuchPartner', `There is no partner ${quoted(id)}.`);
  }

  async requests(): Promise<KeyRequest[]> {
    const requests = await this.books.requests.all(...this.#groupTags());
    return requests.filter(({ partnerId, groupId }) => this.#sees(partnerId, groupId));
  }

  /** By its number, or by its key. A partner's key does not exist for it before it is issued. */
  async findRequest(numberOrKey: string): Promise<KeyRequest | undefined> {
    const byKey = await this.books.apiKeys.get(numberOrKey);
    const request = await this.books.requests.get(byKey?.requestId ?? numberOrKey);
    if (!request || !this.#sees(request.partnerId, request.groupId)) return undefined;
    return byKey && !this.seesKeyOf(request) ? undefined : request;
  }

  seesKeyOf({ state, groupId }: KeyRequest): boolean {
    return state === 'Issued' || this.manages(groupId);
  }

  async misps(): Promise<Misp[]> {
    const { isAdministrator, ownMisp } = this.standing;
    return isAdministrator ? this.books.misps.all() : ownMisp ? [ownMisp] : [];
  }

  /** By its id, or by its account's name, which is how MOSIP 1.1.5 knows it. */
  async findMisp(id: string): Promise<Misp | undefined> {
    const misp = (await this.books.misps.get(id)) ?? (await this.books.misps.all(tag.account(id)))[0];
    return this.standing.isAdministrator || misp?.id === this.standing.ownMisp?.id ? misp : undefined;
  }

  async misp(id: string): Promise<Misp> {
    return (await this.findMisp(id)) ?? refuse('noSuchMisp', `There is no MISP ${quoted(id)}.`);
  }

  #sees(partnerId: string, groupId: string): boolean {
    return this.manages(groupId) || this.standing.ownPartner?.id === partnerId;
  }

  #seesPolicy({ groupId, active }: Policy): boolean {
    return this.manages(groupId) || (active && this.standing.ownPartner?.groupId === groupId);
  }

  /** Narrows a list to the caller's group, where it has just one. */
  #groupTags(): string[] {
    const [one, other] = new Set(
      [this.standing.managedGroupId, this.standing.ownPartner?.groupId].flatMap((id) => id ?? []),
    );
    return one && !other ? [tag.group(one)] : [];
  }
}
