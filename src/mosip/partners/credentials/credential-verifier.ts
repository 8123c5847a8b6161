import { X509Certificate } from 'node:crypto';
import { nameKey } from '../../../access/index.js';
import type { Vault } from '../../../platform/index.js';
import { certificateFault, usableCertificate } from '../certificates/partner-certificates.js';
import { trustedChain } from '../certificates/trust.js';
import { attributesOf, FACTORS } from '../policies/policy-file.js';
import type { Domain, KeyRequest, Partner, Policy } from '../records.js';
import { Refusal, refuse } from '../refusals.js';
import type { PartnerSettings } from '../settings.js';
import { type Books, openBooks, tag } from '../store.js';
import { checkPartner, checkRequest, clear, type Credentials, type Grant } from './checks.js';

/** What a partner may do now. */
export interface Permit {
  partnerId: string;
  partnerName: string;
  policyId: string;
  tokenType: string;
  /** Factors and services, such as `otp`, `bio-IRIS` and `kyc`. */
  allowed: string[];
  mandatory: string[];
  attributes: string[];
  /** Empty allows all. */
  languages: string[];
}

/** What the identity module asks of this one. Each refusal is a `Refusal` with its `reason`. */
export class CredentialVerifier {
  readonly #books: Books;

  constructor(
    vault: Vault,
    private readonly settings: PartnerSettings,
    private readonly attributes: readonly string[],
  ) {
    this.#books = openBooks(vault);
  }

  /** @param signer the certificate whose key has signed the request */
  async verify(credentials: Credentials, signer: X509Certificate): Promise<Permit> {
    const checkSigner = (partner: Partner) => this.#checkSigner(partner, credentials.licenceKey, signer);
    return this.#permit(await clear(this.#books, this.settings, credentials, checkSigner));
  }

  /**
   * For eSignet, which sends neither licence nor signature. A client id that is one of the partner's keys or
   * requests chooses that one; otherwise its newest key counts that works and allows `kycauth`.
   */
  async verifyRelyingParty(partnerId: string, clientId: string): Promise<Permit> {
    const partner = await checkPartner(this.#books, partnerId);
    const requests = (await this.#books.requests.all(tag.account(partner.id)))
      .filter(({ key }) => key)
      .reverse();
    const check = async (request: KeyRequest) =>
      this.#permit(await checkRequest(this.#books, partner, request));
    const named = requests.find(({ id, key }) => id === clientId || key?.value === clientId);
    if (named) return check(named);
    for (const request of requests) {
      const permit = await check(request).catch(unlessRefusal);
      if (permit?.allowed.includes('kycauth')) return permit;
    }
    return check(requests[0] ?? refuse('keyWithoutPolicy', 'The partner has not been given a key.'));
  }

  /** The one that answers are encrypted to. */
  async certificateOf(partnerId: string): Promise<X509Certificate> {
    return new X509Certificate((await usableCertificate(this.#books, partnerId)).signed);
  }

  /** Undefined when the first of these leads to an authority that is trusted for one of the domains. */
  async chainProblem([leaf, ...links]: [X509Certificate, ...X509Certificate[]], ...domains: Domain[]) {
    let fault: string | undefined;
    for (const domain of domains) {
      try {
        await trustedChain(this.#books, domain, leaf, links);
        return undefined;
      } catch (error) {
        unlessRefusal(error);
        fault ??= (error as Refusal).message;
      }
    }
    return fault;
  }

  /** Cadre signs an uploaded certificate anew, so keys are compared, and not thumbprints. */
  async #checkSigner(partner: Partner, licenceKey: string, signer: X509Certificate): Promise<void> {
    const books = this.#books;
    const own = await books.certificates.get(nameKey(partner.id));
    const isSigner = (held: typeof own) =>
      held && new X509Certificate(held.signed).publicKey.equals(signer.publicKey);
    const held = isSigner(own) ? own : await this.#certificateOfProvider(partner, licenceKey);
    if (held && isSigner(held)) {
      const fault = await certificateFault(books, held);
      if (fault) refuse('certificateUnusable', `The signer's certificate ${fault}.`);
      return;
    }
    if (!own) refuse('noCertificate', 'The partner has not uploaded a certificate.');
    const distrust = await this.chainProblem([signer], 'AUTH');
    if (distrust) refuse('certificateUnusable', distrust);
    refuse(
      'certificateOfAnother',
      "The request is signed with a key that is neither the partner's nor its MISP's.",
    );
  }

  async #certificateOfProvider({ mispIds }: Partner, licenceKey: string) {
    const { mispId = '' } = (await this.#books.licenceKeys.get(licenceKey)) ?? {};
    const misp = mispIds.includes(mispId) ? await this.#books.misps.get(mispId) : undefined;
    return misp && this.#books.certificates.get(nameKey(misp.username));
  }

  #permit({ partner, policy: { id, file } }: Grant): Permit {
    const names = (types: Policy['file']['allowedAuthTypes']) =>
      types.map(({ authType, authSubType }) => (authSubType ? `${authType}-${authSubType}` : authType));
    return {
      partnerId: partner.id,
      partnerName: partner.organizationName,
      policyId: id,
      tokenType: file.authTokenType,
      allowed: names(file.allowedAuthTypes),
      mandatory: names(
        file.allowedAuthTypes.filter(({ authType, mandatory }) => mandatory && FACTORS.includes(authType)),
      ),
      attributes: attributesOf(file, this.attributes),
      languages: file.kycLanguages ?? [],
    };
  }
}

function unlessRefusal(error: unknown): undefined {
  if (!(error instanceof Refusal)) throw error;
}
