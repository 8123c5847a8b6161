import { Type } from '@sinclair/typebox';
import { type Dialect, errorCodeOf, MosipApi, now, nullable, routeFactory } from '../../protocol/index.js';
import { IDA_CODES } from '../authentication/envelope.js';
import {
  type Authenticator,
  CERTIFICATE,
  KYC_AUTH,
  KYC_AUTH_RESULT,
  KYC_EXCHANGE,
  OTP_SENT,
  SEND_OTP,
} from './authenticator.js';

const route = routeFactory<Authenticator>({ tag: 'For eSignet, on its own listener', permission: 'public' });

const BASE = '/v1/mock-identity-system';
const CLIENT = '{relyingPartyId}/{clientId}';

const DIALECT: Dialect = {
  requestSchema: (request) => request,
  unwrapRequest: (body) => body,
  responseSchema: (response) =>
    Type.Object({
      responseTime: Type.String(),
      response: nullable(response),
      errors: Type.Array(Type.Object({ errorCode: Type.String(), message: Type.String() })),
    }),
  success: (_, response) => ({ responseTime: now(), response, errors: [] }),
  failure: (error) => ({
    responseTime: now(),
    response: null,
    errors: [{ errorCode: errorCodeOf(error, IDA_CODES), message: error.message }],
  }),
};

export const esignetApi = new MosipApi({
  name: 'esignet',
  title: 'eSignet',
  description: "The routes that eSignet's stock plugin calls. They carry no credentials.",
  codes: IDA_CODES,
  dialect: DIALECT,
  routes: [
    route({
      endpoint: `POST ${BASE}/send-otp/${CLIENT}`,
      summary: 'Send a person an OTP',
      request: SEND_OTP,
      response: OTP_SENT,
      handle: ({ params, request }, authenticator) => authenticator.sendOtp(params, request),
    }),
    ...(['', '/v2'] as const).map((version) =>
      route({
        endpoint: `POST ${BASE}${version}/kyc-auth/${CLIENT}`,
        summary: 'Authenticate by OTP or password, for a KYC token',
        request: KYC_AUTH,
        response: KYC_AUTH_RESULT,
        handle: ({ params, request }, authenticator) => authenticator.doKycAuth(params, request),
      }),
    ),
    ...(['', '/v2', '/v3'] as const).map((version) =>
      route({
        endpoint: `POST ${BASE}${version}/kyc-exchange/${CLIENT}`,
        summary: 'Exchange that token for claims',
        request: KYC_EXCHANGE,
        response: Type.Object({ kyc: Type.String() }),
        handle: ({ params, request }, authenticator) => authenticator.doKycExchange(params, request),
      }),
    ),
    route({
      endpoint: `GET ${BASE}/keys.json`,
      summary: 'The certificates that claims are signed with',
      response: Type.Object({ allCertificates: Type.Array(CERTIFICATE) }),
      handle: async (_, authenticator) => ({ allCertificates: await authenticator.getAllCertificates() }),
    }),
  ],
});
