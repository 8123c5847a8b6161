import { X509Certificate } from 'node:crypto';
import { nameKey } from '../../../access/index.js';
import type { Vault } from '../../../platform/index.js';
import { certificateProblem, usableCertificate } from '../certificates/partner-certificates.js';
import { trustedChain } from '../certificates/trust.js';
import { attributesOf, FACTORS } from '../policies/policy-file.js';
import type { Domain, KeyRequest, Partner, Policy } from '../records.js';
import { Refusal, refuse } from '../refusals.js';
import type { PartnerSettings } from '../settings.js';
import { openStore, type Store, tag } from '../store.js';
import { checkCredentials, type CheckedKey, checkPartner, checkRequest, type Credentials } from './checks.js';

/** What a verified partner may do, under the policy of its API key. */
export interface PartnerPolicy {
  partnerId: string;
  partnerName: string;
  policyId: string;
  tokenType: string;
  /** Factors and services, such as `otp`, `bio-IRIS` and `kyc`. */
  allowed: string[];
  mandatory: string[];
  attributes: string[];
  /** Whether eKYC needs an OTP, a password or biometrics. */
  kycNeedsStrongFactor: boolean;
  /** An empty list allows all languages. */
  languages: string[];
}

/** Verifies partners' credentials for the identity module. A failed check throws a `Refusal` with its `reason`. */
export class CredentialVerifier {
  readonly #store: Store;

  constructor(
    vault: Vault,
    private readonly settings: PartnerSettings,
    private readonly attributes: readonly string[],
  ) {
    this.#store = openStore(vault);
  }

  /** @param signer the certificate whose key has signed the request */
  async verify(credentials: Credentials, signer: X509Certificate): Promise<PartnerPolicy> {
    const checkSigner = (partner: Partner) => this.#checkSigner(partner, credentials.licenceKey, signer);
    return this.#toPartnerPolicy(
      await checkCredentials(this.#store, this.settings, credentials, checkSigner),
    );
  }

  /**
   * Verifies a partner for eSignet, which sends neither a licence nor a signature. If the client id is one of the
   * partner's API keys or request numbers, that key is used. Otherwise the newest valid key that allows `kycauth` is.
   */
  async verifyRelyingParty(partnerId: string, clientId: string): Promise<PartnerPolicy> {
    const partner = await checkPartner(this.#store, partnerId);
    const requests = (await this.#store.requests.all(tag.account(partner.id)))
      .filter(({ key }) => key)
      .reverse();
    const check = async (request: KeyRequest) =>
      this.#toPartnerPolicy(await checkRequest(this.#store, partner, request));
    const matching = requests.find(({ id, key }) => id === clientId || key?.value === clientId);
    if (matching) return check(matching);
    for (const request of requests) {
      const policy = await check(request).catch(ignoreRefusal);
      if (policy?.allowed.includes('kycauth')) return policy;
    }
    return check(requests[0] ?? refuse('keyWithoutPolicy', 'The partner has not been given a key.'));
  }

  /** Returns the certificate that responses to this partner are encrypted to. */
  async certificateOf(partnerId: string): Promise<X509Certificate> {
    return new X509Certificate((await usableCertificate(this.#store, partnerId)).signed);
  }

  /**
   * Returns undefined if the first certificate chains to a root that is trusted for one of the domains.
   * Otherwise returns the reason why it does not.
   */
  async chainProblem(
    [leaf, ...intermediates]: [X509Certificate, ...X509Certificate[]],
    ...domains: Domain[]
  ) {
    let problem: string | undefined;
    for (const domain of domains) {
      try {
        await trustedChain(this.#store, domain, leaf, intermediates);
        return undefined;
      } catch (error) {
        ignoreRefusal(error);
        problem ??= (error as Refusal).message;
      }
    }
    return problem;
  }

  /** Compares public keys and not thumbprints, because Cadre re-signs a certificate when it is uploaded. */
  async #checkSigner(partner: Partner, licenceKey: string, signer: X509Certificate): Promise<void> {
    const store = this.#store;
    const own = await store.certificates.get(nameKey(partner.id));
    const isSigner = (stored: typeof own) =>
      stored && new X509Certificate(stored.signed).publicKey.equals(signer.publicKey);
    const stored = isSigner(own) ? own : await this.#certificateOfProvider(partner, licenceKey);
    if (stored && isSigner(stored)) {
      const problem = await certificateProblem(store, stored);
      if (problem) refuse('certificateUnusable', `The signer's certificate ${problem}.`);
      return;
    }
    if (!own) refuse('noCertificate', 'The partner has not uploaded a certificate.');
    const chainProblem = await this.chainProblem([signer], 'AUTH');
    if (chainProblem) refuse('certificateUnusable', chainProblem);
    refuse(
      'certificateOfAnother',
      "The request is signed with a key that is neither the partner's nor its MISP's.",
    );
  }

  async #certificateOfProvider({ mispIds }: Partner, licenceKey: string) {
    const { mispId = '' } = (await this.#store.licenceKeys.get(licenceKey)) ?? {};
    const misp = mispIds.includes(mispId) ? await this.#store.misps.get(mispId) : undefined;
    return misp && this.#store.certificates.get(nameKey(misp.username));
  }

  #toPartnerPolicy({ partner, policy: { id, file } }: CheckedKey): PartnerPolicy {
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
      kycNeedsStrongFactor: file.kycNeedsStrongFactor ?? false,
      languages: file.kycLanguages ?? [],
    };
  }
}

function ignoreRefusal(error: unknown): undefined {
  if (!(error instanceof Refusal)) throw error;
}
