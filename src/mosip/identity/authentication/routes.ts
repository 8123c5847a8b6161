import { Type } from '@sinclair/typebox';
import { PURPOSES } from '../../partners/index.js';
import { nullable, oneOf, type RouteCall, routeFactory } from '../../protocol/index.js';
import { ekyc, KYC } from '../kyc/ekyc.js';
import { readChannels, sendOtp } from '../otp/send-otp.js';
import { AUTHENTICATE } from '../permissions.js';
import type { Services } from '../services.js';
import { attempted } from './attempt.js';
import { type Arrival, checkRequest } from './checks.js';
import { IDA } from './envelope.js';
import { historyCodesOf, prove } from './factors.js';
import { AUTH_REQUEST, type Body, OTP_REQUEST } from './request.js';
import { authToken } from './tokens.js';

// A partner is known by its path and its signature, and not by a token.
const partnerRoute = routeFactory<Services>({ tag: 'For partners', permission: 'public' });
const internalRoute = routeFactory<Services>({ tag: 'Internal', permission: AUTHENTICATE });

const CREDENTIALS = '{licenceKey}/{partnerId}/{apiKey}';
const MAYBE_TEXT = nullable(Type.String());

const SENDING = {
  request: OTP_REQUEST,
  response: Type.Object({ maskedMobile: MAYBE_TEXT, maskedEmail: MAYBE_TEXT }),
};

const PROVING = {
  request: AUTH_REQUEST,
  response: Type.Object({ authStatus: Type.Boolean(), authToken: MAYBE_TEXT }),
  failed: { authStatus: false, authToken: null },
};

export const AUTHENTICATION_ROUTES = [
  partnerRoute({
    endpoint: `POST ${IDA}/otp/${CREDENTIALS}`,
    summary: 'Send a person an OTP',
    ...SENDING,
    handle: (call, services) => otp({ ...arrivalOf(call, services, 'otp'), credentials: call.params }),
  }),
  partnerRoute({
    endpoint: `POST ${IDA}/auth/${CREDENTIALS}`,
    summary: 'Is this person who they say?',
    ...PROVING,
    handle: (call, services) =>
      authenticate({ ...arrivalOf(call, services, 'auth'), credentials: call.params }),
  }),
  partnerRoute({
    endpoint: `POST ${IDA}/kyc/${CREDENTIALS}`,
    summary: "The same, with the policy's attributes encrypted to the partner",
    request: AUTH_REQUEST,
    response: KYC,
    failed: {
      ...Object.fromEntries(Object.keys(KYC.properties).map((name) => [name, null])),
      kycStatus: false,
    },
    handle: (call, services) => ekyc({ ...arrivalOf(call, services, 'kyc'), credentials: call.params }),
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
    ...SENDING,
    handle: (call, services) => otp(arrivalOf(call, services, 'otp', '.internal')),
  }),
  internalRoute({
    endpoint: `POST ${IDA}/internal/auth`,
    summary: 'Authenticate an operator, also by USERID',
    ...PROVING,
    handle: (call, services) => authenticate(arrivalOf(call, services, 'auth', '.internal')),
  }),
];

type Call = Pick<RouteCall, 'caller' | 'header' | 'bytes'> & { request: Body };

function arrivalOf(
  { request: body, bytes, header, caller }: Call,
  services: Services,
  service: Arrival['service'],
  end = '',
): Arrival {
  return { services, service, apiId: `mosip.identity.${service}${end}`, body, bytes, header, caller };
}

async function otp(arrival: Arrival) {
  const { services, body } = arrival;
  const { attempt } = await checkRequest(arrival);
  return sendOtp(services, attempt, readChannels(services, body.otpChannel, 'otpChannel'));
}

async function authenticate(arrival: Arrival) {
  const { services } = arrival;
  const { attempt, offer } = await checkRequest(arrival);
  return attempted(services, attempt, historyCodesOf(offer), async (person) => {
    await prove({ services, attempt, person, offer });
    return {
      authStatus: true,
      authToken: 'permit' in attempt.by ? authToken(person, attempt.by.permit) : null,
    };
  });
}
