import { randomBytes } from 'node:crypto';
import type { Static } from '@sinclair/typebox';
import { CompactEncrypt, SignJWT } from 'jose';
import type { Permit } from '../../partners/index.js';
import { hasPassed } from '../../protocol/index.js';
import { type Attempt, attempted, whileHeld } from '../authentication/attempt.js';
import { readTransactionId, requireService } from '../authentication/checks.js';
import {
  historyCodesOf,
  prove,
  requireAllowedFactors,
  requireSomeFactor,
  unsupported,
} from '../authentication/factors.js';
import { readIndividualId } from '../authentication/individual.js';
import { pairwiseToken } from '../authentication/tokens.js';
import type { KycToken } from '../collections.js';
import { fail, fromPartners, invalid, required } from '../errors.js';
import { releaseOf } from '../kyc/permitted-data.js';
import { secondsFromNow } from '../otp/otp-state.js';
import { channelNamed, readChannels, sendOtp } from '../otp/send-otp.js';
import type { Services } from '../services.js';
import type { EsignetSettings } from '../settings.js';
import type { Authenticator, Client, KYC_AUTH, KYC_EXCHANGE, SEND_OTP } from './authenticator.js';
import { claimsIn, claimsOffered } from './claims.js';

export class CadreAuthenticator implements Authenticator {
  constructor(
    private readonly services: Services,
    private readonly settings: EsignetSettings,
  ) {}

  isSupportedOtpChannel(name: string): boolean {
    const channel = channelNamed(name);
    return channel !== undefined && this.services.couriers.serves(channel);
  }

  async sendOtp(client: Client, request: Static<typeof SEND_OTP>) {
    const { attempt } = await this.#admit(client, request, 'otp-request');
    const asked = request.otpChannels ?? [];
    const supported = asked.filter((name) => this.isSupportedOtpChannel(name));
    const channels = readChannels(this.services, supported.length > 0 ? supported : asked, 'otpChannels');
    return { transactionId: attempt.transactionId, ...(await sendOtp(this.services, attempt, channels)) };
  }

  async doKycAuth(client: Client, request: Static<typeof KYC_AUTH>) {
    const { services } = this;
    const { attempt, permit } = await this.#admit(client, request, 'kycauth');
    const other = (['pin', 'biometrics', 'kbi', 'tokens'] as const).find((name) => request[name]?.length);
    if (other) unsupported(other);
    const offer = {
      otp: request.otp?.trim() ?? '',
      password: request.password ?? '',
      claims: [],
      captures: [],
    };
    requireSomeFactor(offer);
    requireAllowedFactors(permit, offer);
    return attempted(services, attempt, [...historyCodesOf(offer), 'KYC-AUTH'], async (person) => {
      await prove({ services, attempt, person, offer });
      const token = {
        ...{ token: randomBytes(32).toString('base64url'), ref: person.ref, isUsed: false },
        ...{ partnerId: permit.partnerId, clientId: client.clientId, transactionId: attempt.transactionId },
        expiresAt: secondsFromNow(this.settings.tokenSeconds),
      };
      await whileHeld(services, person, (_, { kycTokens }) => kycTokens.save(token));
      const offered =
        request.claimMetadataRequired && claimsOffered(await releaseOf(services, person, permit));
      return {
        authStatus: true,
        kycToken: token.token,
        partnerSpecificUserToken: pairwiseToken(person, permit),
        ...(offered && { claimMetadata: Object.fromEntries(offered.map((claim) => [claim, []])) }),
      };
    });
  }

  async doKycExchange(client: Client, request: Static<typeof KYC_EXCHANGE>) {
    const { services } = this;
    const { attempt, permit } = await this.#admit(client, request, 'kycexchange');
    const given = required(request.kycToken, 'kycToken');
    const wrap = await this.#wrapping(permit, request.respType ?? request.responseType);
    return attempted(services, { ...attempt, isFollowUp: true }, ['KYC-EXCHANGE'], async (person) => {
      await whileHeld(services, person, async (_, { kycTokens }) => {
        const token = (await kycTokens.get(given)) ?? fail('KYE-001', 'The KYC token is not known.');
        requireFitting(token, { ...attempt, ...client, partnerId: permit.partnerId, ref: person.ref });
        await kycTokens.save({ ...token, isUsed: true });
      });
      const accepted = [...(request.acceptedClaims ?? []), ...Object.keys(request.acceptedClaimDetail ?? {})];
      const claims = claimsIn(
        await releaseOf(services, person, permit),
        accepted,
        request.claimLocales ?? [],
      );
      return {
        kyc: await wrap({
          ...claims,
          sub: pairwiseToken(person, permit),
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

  async #admit(
    { relyingPartyId, clientId }: Client,
    request: Static<typeof SEND_OTP>,
    service: Parameters<typeof requireService>[1],
  ) {
    const { verifier, schema, settings } = this.services;
    const permit = await fromPartners(verifier.verifyRelyingParty(relyingPartyId, clientId));
    requireService(permit, service);
    const transactionId = readTransactionId(request.transactionId, 'transactionId');
    const attempt: Attempt = {
      id: readIndividualId(schema, request.individualId, undefined, settings.idTypes),
      transactionId,
      by: { permit },
    };
    return { attempt, permit };
  }

  /** Found before the token is used up, since the partner may have no certificate. */
  async #wrapping(
    { partnerId }: Permit,
    asked: string | null | undefined,
  ): Promise<(claims: Record<string, unknown>) => Promise<string>> {
    const type = asked?.trim().toUpperCase() ?? '';
    if (!['', 'JWS', 'JWT', 'JWE'].includes(type)) invalid('respType', 'must be JWS or JWE');
    const { signing: alg } = this.settings;
    // eSignet 1.8 takes bare claims, and signs and encrypts them itself.
    if (alg === 'none')
      return (claims) => Promise.resolve(Buffer.from(JSON.stringify(claims)).toString('base64url'));
    const { thumbprint: kid, privateKey } = await this.services.ownKeys.current('SIGN');
    const sign = (claims: Record<string, unknown>) =>
      new SignJWT(claims).setProtectedHeader({ alg, kid }).setIssuedAt().sign(privateKey);
    if (type !== 'JWE') return sign;
    const { publicKey } = await fromPartners(this.services.verifier.certificateOf(partnerId), 'MLC-025');
    const header = { alg: 'RSA-OAEP-256', enc: 'A256GCM', cty: 'JWT' };
    return async (claims) =>
      new CompactEncrypt(Buffer.from(await sign(claims))).setProtectedHeader(header).encrypt(publicKey);
  }
}

function requireFitting(
  token: KycToken,
  asking: Pick<KycToken, 'partnerId' | 'clientId' | 'transactionId' | 'ref'>,
): void {
  if (token.partnerId !== asking.partnerId || token.clientId !== asking.clientId)
    fail('KYE-004', 'The KYC token was given to another client.');
  if (token.transactionId !== asking.transactionId)
    fail('KYE-005', 'The KYC token belongs to another transaction.');
  if (token.ref !== asking.ref) fail('KYE-007', 'The KYC token belongs to another person.');
  if (token.isUsed) fail('KYE-003', 'The KYC token has been used.');
  if (hasPassed(token.expiresAt)) fail('KYE-002', 'The KYC token has expired.');
}
