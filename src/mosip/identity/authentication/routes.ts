import { Type } from '@sinclair/typebox';
import { PURPOSES } from '../../partners/index.js';
import { nullable, oneOf, type RouteCall, routeFactory } from '../../protocol/index.js';
import { ekyc, KYC } from '../kyc/ekyc.js';
import { readChannels, sendOtp } from '../otp/send-otp.js';
import { AUTHENTICATE } from '../permissions.js';
import type { Services } from '../services.js';
import { runAttempt } from './attempt.js';
import { checkRequest, type IdaRequest } from './checks.js';
import { IDA } from './envelope.js';
import { historyCodesOf, verifyFactors } from './factors.js';
import { AUTH_REQUEST, type Body, OTP_REQUEST } from './request.js';
import { authToken } from './tokens.js';

// A partner is authenticated by the credentials in the path and by its signature, not by a token.
const partnerRoute = routeFactory<Services>({ tag: 'For partners', permission: 'public' });
const internalRoute = routeFactory<Services>({ tag: 'Internal', permission: AUTHENTICATE });

const CREDENTIALS = '{licenceKey}/{partnerId}/{apiKey}';
const MAYBE_TEXT = nullable(Type.String());

const OTP_SCHEMAS = {
  request: OTP_REQUEST,
  response: Type.Object({ maskedMobile: MAYBE_TEXT, maskedEmail: MAYBE_TEXT }),
};

const AUTH_SCHEMAS = {
  request: AUTH_REQUEST,
  response: Type.Object({ authStatus: Type.Boolean(), authToken: MAYBE_TEXT }),
  failureResponse: { authStatus: false, authToken: null },
};

export const AUTHENTICATION_ROUTES = [
  partnerRoute({
    endpoint: `POST ${IDA}/otp/${CREDENTIALS}`,
    summary: 'Send a person an OTP',
    ...OTP_SCHEMAS,
    handle: (call, services) => otp({ ...idaRequestOf(call, services, 'otp'), credentials: call.params }),
  }),
  partnerRoute({
    endpoint: `POST ${IDA}/auth/${CREDENTIALS}`,
    summary: 'Authenticate a person',
    ...AUTH_SCHEMAS,
    handle: (call, services) =>
      authenticate({ ...idaRequestOf(call, services, 'auth'), credentials: call.params }),
  }),
  partnerRoute({
    endpoint: `POST ${IDA}/kyc/${CREDENTIALS}`,
    summary: "Authenticate a person, and return the policy's attributes encrypted to the partner",
    request: AUTH_REQUEST,
    response: KYC,
    failureResponse: {
      ...Object.fromEntries(Object.keys(KYC.properties).map((name) => [name, null])),
      kycStatus: false,
    },
    handle: (call, services) => ekyc({ ...idaRequestOf(call, services, 'kyc'), credentials: call.params }),
  }),
  partnerRoute({
    endpoint: 'GET /mosip-certs/ida-partner.cer',
    summary: 'The certificate that requests are encrypted to, as PEM',
    mediaType: 'application/x-pem-file',
    response: Type.String(),
    handle: async (_, { ownKeys }) => (await ownKeys.current('PARTNER')).pem,
  }),
  partnerRoute({
    endpoint: `GET ${IDA}/internal/getCertificate`,
    summary: "One of Cadre's certificates",
    query: Type.Object({ referenceId: oneOf(PURPOSES) }),
    response: Type.Object({ certificate: Type.String(), issuedAt: Type.String(), expiryAt: Type.String() }),
    async handle({ query }, { ownKeys }) {
      const { pem, issuedAt, expiresAt } = await ownKeys.current(query.referenceId);
      return { certificate: pem, issuedAt, expiryAt: expiresAt };
    },
  }),
  internalRoute({
    endpoint: `POST ${IDA}/internal/otp`,
    summary: 'Send an operator an OTP',
    ...OTP_SCHEMAS,
    handle: (call, services) => otp(idaRequestOf(call, services, 'otp', '.internal')),
  }),
  internalRoute({
    endpoint: `POST ${IDA}/internal/auth`,
    summary: 'Authenticate an operator, also by USERID',
    ...AUTH_SCHEMAS,
    handle: (call, services) => authenticate(idaRequestOf(call, services, 'auth', '.internal')),
  }),
];

type Call = Pick<RouteCall, 'caller' | 'header' | 'bytes'> & { request: Body };

function idaRequestOf(
  { request: body, bytes, header, caller }: Call,
  services: Services,
  service: IdaRequest['service'],
  idSuffix = '',
): IdaRequest {
  return { services, service, apiId: `mosip.identity.${service}${idSuffix}`, body, bytes, header, caller };
}

async function otp(request: IdaRequest) {
  const { services, body } = request;
  const { attempt } = await checkRequest(request);
  return sendOtp(services, attempt, readChannels(services, body.otpChannel, 'otpChannel'));
}

async function authenticate(request: IdaRequest) {
  const { services } = request;
  const { attempt, submitted } = await checkRequest(request);
  return runAttempt(services, attempt, historyCodesOf(submitted), async (person) => {
    await verifyFactors({ services, attempt, person, submitted });
    return {
      authStatus: true,
      authToken: 'policy' in attempt.by ? authToken(person, attempt.by.policy) : null,
    };
  });
}
