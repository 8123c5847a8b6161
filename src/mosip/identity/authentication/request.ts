import { type Static, Type } from '@sinclair/typebox';
import { optional } from '../../protocol/index.js';

const text = (maxLength = 300) => optional(Type.String({ maxLength }));
const FLAG = optional(Type.Boolean());

// These schemas require no field, because the order in which errors are reported is part of MOSIP's contract.
// `checkRequest` reports a missing field at the right point in that order.

const COMMON = {
  id: text(),
  version: text(),
  transactionID: text(),
  requestTime: text(),
  env: text(),
  domainUri: text(),
  individualId: text(),
  individualIdType: text(),
};

export const OTP_REQUEST = Type.Object(
  { ...COMMON, otpChannel: optional(Type.Array(Type.String({ maxLength: 20 }), { maxItems: 10 })) },
  { title: 'OtpRequest' },
);

export const AUTH_REQUEST = Type.Object(
  {
    ...COMMON,
    requestedAuth: optional(Type.Object({ otp: FLAG, demo: FLAG, bio: FLAG, pin: FLAG })),
    consentObtained: FLAG,
    thumbprint: text(),
    requestSessionKey: text(2000),
    requestHMAC: text(),
    request: optional(Type.String({ description: 'The factors, encrypted.' })),
    secondaryLangCode: text(35),
  },
  { title: 'AuthRequest' },
);

export type Body = Static<typeof OTP_REQUEST> & Static<typeof AUTH_REQUEST>;
