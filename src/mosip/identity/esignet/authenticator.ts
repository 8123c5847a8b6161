import { type Static, Type } from '@sinclair/typebox';
import { nullable, optional } from '../../protocol/index.js';

const TEXT = Type.String();
const MAYBE_TEXT = nullable(TEXT);
const text = (maxLength = 300) => optional(Type.String({ maxLength }));
const WORDS = optional(Type.Array(Type.String({ maxLength: 100 }), { maxItems: 100 }));

const ABOUT = { transactionId: text(), individualId: text() };

export const SEND_OTP = Type.Object({ ...ABOUT, otpChannels: WORDS });
export const OTP_SENT = Type.Object({
  transactionId: TEXT,
  maskedEmail: MAYBE_TEXT,
  maskedMobile: MAYBE_TEXT,
});

export const KYC_AUTH = Type.Object({
  ...ABOUT,
  ...{ otp: text(), password: text(1000), pin: text(), kbi: optional(TEXT), biometrics: optional(TEXT) },
  tokens: optional(Type.Array(TEXT)),
  claimMetadataRequired: optional(Type.Boolean()),
});

export const KYC_AUTH_RESULT = Type.Object({
  authStatus: Type.Boolean(),
  kycToken: TEXT,
  partnerSpecificUserToken: TEXT,
  claimMetadata: Type.Optional(Type.Object({})),
});

export const KYC_EXCHANGE = Type.Object({
  ...ABOUT,
  kycToken: text(),
  acceptedClaims: WORDS,
  acceptedClaimDetail: optional(Type.Object({}, { maxProperties: 100 })),
  claimLocales: WORDS,
  respType: text(),
  responseType: text(),
});

export const CERTIFICATE = Type.Object({
  keyId: TEXT,
  certificateData: TEXT,
  issuedAt: TEXT,
  expiryAt: TEXT,
});

export interface Client {
  relyingPartyId: string;
  clientId: string;
}

/** What eSignet asks of an identity system. Each operation refuses with an `IdaError`. */
export interface Authenticator {
  isSupportedOtpChannel(channel: string): boolean;
  sendOtp(client: Client, request: Static<typeof SEND_OTP>): Promise<Static<typeof OTP_SENT>>;
  /** Gives a token that is good for one exchange. */
  doKycAuth(client: Client, request: Static<typeof KYC_AUTH>): Promise<Static<typeof KYC_AUTH_RESULT>>;
  /** Gives the claims that the person has accepted and the policy allows, signed or also encrypted. */
  doKycExchange(client: Client, request: Static<typeof KYC_EXCHANGE>): Promise<{ kyc: string }>;
  getAllCertificates(): Promise<Static<typeof CERTIFICATE>[]>;
}
