import { type Static, Type } from '@sinclair/typebox';
import { nullable, optional } from '../../protocol/index.js';

const TEXT = Type.String();
const MAYBE_TEXT = nullable(TEXT);
const text = (maxLength = 300) => optional(Type.String({ maxLength }));
const TEXT_LIST = optional(Type.Array(Type.String({ maxLength: 100 }), { maxItems: 100 }));

const COMMON = { transactionId: text(), individualId: text() };

export const SEND_OTP = Type.Object({ ...COMMON, otpChannels: TEXT_LIST });
export const OTP_SENT = Type.Object({
  transactionId: TEXT,
  maskedEmail: MAYBE_TEXT,
  maskedMobile: MAYBE_TEXT,
});

export const KYC_AUTH = Type.Object({
  ...COMMON,
  otp: text(),
  password: text(1000),
  pin: text(),
  kbi: optional(TEXT),
  biometrics: optional(TEXT),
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
  ...COMMON,
  kycToken: text(),
  acceptedClaims: TEXT_LIST,
  acceptedClaimDetail: optional(Type.Object({}, { maxProperties: 100 })),
  claimLocales: TEXT_LIST,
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

/** The operations that eSignet needs from an identity system. Each rejects a request by throwing an `IdaError`. */
export interface Authenticator {
  isSupportedOtpChannel(channel: string): boolean;
  sendOtp(client: Client, request: Static<typeof SEND_OTP>): Promise<Static<typeof OTP_SENT>>;
  /** Authenticates the person, and returns a KYC token that is valid for one exchange. */
  doKycAuth(client: Client, request: Static<typeof KYC_AUTH>): Promise<Static<typeof KYC_AUTH_RESULT>>;
  /** Returns the claims that the person has accepted and the policy allows, signed and optionally encrypted. */
  doKycExchange(client: Client, request: Static<typeof KYC_EXCHANGE>): Promise<{ kyc: string }>;
  getAllCertificates(): Promise<Static<typeof CERTIFICATE>[]>;
}
