import { randomBytes } from 'node:crypto';
import type { Static } from '@sinclair/typebox';
import { CompactEncrypt, SignJWT } from 'jose';
import type { PartnerPolicy } from '../../partners/index.js';
import { hasPassed } from '../../protocol/index.js';
import { type Attempt, runAttempt, withPersonLock } from '../authentication/attempt.js';
import { assertServiceAllowed, readTransactionId } from '../authentication/checks.js';
import {
  assertFactorsAllowed,
  assertSomeFactor,
  historyCodesOf,
  unsupported,
  verifyFactors,
} from '../authentication/factors.js';
import { readIndividualId } from '../authentication/individual.js';
import { secondsFromNow } from '../authentication/lockout.js';
import { pairwiseToken } from '../authentication/tokens.js';
import type { KycToken } from '../collections.js';
import { fail, invalid, required, withIdaErrors } from '../errors.js';
import { permittedDataOf } from '../kyc/permitted-data.js';
import { channelNamed, readChannels, sendOtp } from '../otp/send-otp.js';
import type { Services } from '../services.js';
import type { EsignetSettings } from '../settings.js';
import type { Authenticator, Client, KYC_AUTH, KYC_EXCHANGE, SEND_OTP } from './authenticator.js';
import { availableClaims, claimsIn } from './claims.js';

export class CadreAuthenticator implements Authenticator {
  constructor(
    private readonly services: Services,
    private readonly settings: EsignetSettings,
  ) {}

  isSupportedOtpChannel(name: string): boolean {
    const channel = channelNamed(name);
    return channel !== undefined && this.services.messageSender.supports(channel);
  }

  async sendOtp(client: Client, request: Static<typeof SEND_OTP>) {
    const { attempt } = await this.#authorise(client, request, 'otp-request');
    const requested = request.otpChannels ?? [];
    const supported = requested.filter((name) => this.isSupportedOtpChannel(name));
    const channels = readChannels(this.services, supported.length > 0 ? supported : requested, 'otpChannels');
    return { transactionId: attempt.transactionId, ...(await sendOtp(this.services, attempt, channels)) };
  }

  async doKycAuth(client: Client, request: Static<typeof KYC_AUTH>) {
    const { services } = this;
    const { attempt, policy } = await this.#authorise(client, request, 'kycauth');
    const unsupportedFactor = (['pin', 'biometrics', 'kbi', 'tokens'] as const).find(
      (name) => request[name]?.length,
    );
    if (unsupportedFactor) unsupported(unsupportedFactor);
    const submitted = {
      otp: request.otp?.trim() ?? '',
      password: request.password ?? '',
      demographics: [],
      captures: [],
    };
    assertSomeFactor(submitted);
    assertFactorsAllowed(policy, submitted);
    return runAttempt(services, attempt, [...historyCodesOf(submitted), 'KYC-AUTH'], async (person) => {
      await verifyFactors({ services, attempt, person, submitted });
      const token = {
        token: randomBytes(32).toString('base64url'),
        ref: person.ref,
        isUsed: false,
        partnerId: policy.partnerId,
        clientId: client.clientId,
        transactionId: attempt.transactionId,
        expiresAt: secondsFromNow(this.settings.tokenSeconds),
      };
      await withPersonLock(services, person, (_, { kycTokens }) => kycTokens.save(token));
      const available =
        request.claimMetadataRequired && availableClaims(await permittedDataOf(services, person, policy));
      return {
        authStatus: true,
        kycToken: token.token,
        partnerSpecificUserToken: pairwiseToken(person, policy),
        ...(available && { claimMetadata: Object.fromEntries(available.map((claim) => [claim, []])) }),
      };
    });
  }

  async doKycExchange(client: Client, request: Static<typeof KYC_EXCHANGE>) {
    const { services } = this;
    const { attempt, policy } = await this.#authorise(client, request, 'kycexchange');
    const given = required(request.kycToken, 'kycToken');
    const encode = await this.#claimsEncoder(policy, request.respType ?? request.responseType);
    return runAttempt(services, { ...attempt, isFollowUp: true }, ['KYC-EXCHANGE'], async (person) => {
      await withPersonLock(services, person, async (_, { kycTokens }) => {
        const token = (await kycTokens.get(given)) ?? fail('KYE-001', 'The KYC token is not known.');
        assertRedeemable(token, { ...attempt, ...client, partnerId: policy.partnerId, ref: person.ref });
        await kycTokens.save({ ...token, isUsed: true });
      });
      const accepted = [...(request.acceptedClaims ?? []), ...Object.keys(request.acceptedClaimDetail ?? {})];
      const claims = claimsIn(
        await permittedDataOf(services, person, policy),
        accepted,
        request.claimLocales ?? [],
      );
      return {
        kyc: await encode({
          ...claims,
          sub: pairwiseToken(person, policy),
          iss: this.settings.issuer,
          aud: client.clientId,
        }),
      };
    });
  }

  async getAllCertificates() {
    await this.services.ownKeys.current('SIGN');
    return (await this.services.ownKeys.all('SIGN'))
      .filter(({ expiresAt }) => !hasPassed(expiresAt))
      .map(({ thumbprint, pem, issuedAt, expiresAt }) => ({
        keyId: thumbprint,
        certificateData: pem,
        issuedAt,
        expiryAt: expiresAt,
      }));
  }

  async #authorise(
    { relyingPartyId, clientId }: Client,
    request: Static<typeof SEND_OTP>,
    service: Parameters<typeof assertServiceAllowed>[1],
  ) {
    const { verifier, schema, settings } = this.services;
    const policy = await withIdaErrors(verifier.verifyRelyingParty(relyingPartyId, clientId));
    assertServiceAllowed(policy, service);
    const transactionId = readTransactionId(request.transactionId, 'transactionId');
    const attempt: Attempt = {
      id: readIndividualId(schema, request.individualId, undefined, settings.idTypes),
      transactionId,
      by: { policy },
    };
    return { attempt, policy };
  }

  /**
   * Returns the function that signs the claims, and encrypts them if that is requested. Call it before consuming the
   * KYC token, because it fails when encryption is requested and the partner has no certificate.
   */
  async #claimsEncoder(
    { partnerId }: PartnerPolicy,
    requested: string | null | undefined,
  ): Promise<(claims: Record<string, unknown>) => Promise<string>> {
    const type = requested?.trim().toUpperCase() ?? '';
    if (!['', 'JWS', 'JWT', 'JWE'].includes(type)) invalid('respType', 'must be JWS or JWE');
    const { signing: alg } = this.settings;
    // eSignet 1.8 takes unsigned claims, and signs and encrypts them itself.
    if (alg === 'none')
      return (claims) => Promise.resolve(Buffer.from(JSON.stringify(claims)).toString('base64url'));
    const { thumbprint: kid, privateKey } = await this.services.ownKeys.current('SIGN');
    const sign = (claims: Record<string, unknown>) =>
      new SignJWT(claims).setProtectedHeader({ alg, kid }).setIssuedAt().sign(privateKey);
    if (type !== 'JWE') return sign;
    const { publicKey } = await withIdaErrors(this.services.verifier.certificateOf(partnerId), 'MLC-025');
    const header = { alg: 'RSA-OAEP-256', enc: 'A256GCM', cty: 'JWT' };
    return async (claims) =>
      new CompactEncrypt(Buffer.from(await sign(claims))).setProtectedHeader(header).encrypt(publicKey);
  }
}

function assertRedeemable(
  token: KycToken,
  expected: Pick<KycToken, 'partnerId' | 'clientId' | 'transactionId' | 'ref'>,
): void {
  if (token.partnerId !== expected.partnerId || token.clientId !== expected.clientId)
    fail('KYE-004', 'The KYC token was given to another client.');
  if (token.transactionId !== expected.transactionId)
    fail('KYE-005', 'The KYC token belongs to another transaction.');
  if (token.ref !== expected.ref) fail('KYE-007', 'The KYC token belongs to another person.');
  if (token.isUsed) fail('KYE-003', 'The KYC token has been used.');
  if (hasPassed(token.expiresAt)) fail('KYE-002', 'The KYC token has expired.');
}
