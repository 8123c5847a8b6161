import { type Caller, parseDate, parseJson, pluralise } from '../../../platform/index.js';
import type { PartnerPolicy } from '../../partners/index.js';
import { unwrapBlocks } from '../biometrics/blocks.js';
import { checkCapturesMatchRequest, checkCounts } from '../biometrics/rules.js';
import { decrypt, sha256, unwrapKey, upperHex } from '../crypto/ciphers.js';
import { type Chain, verifyJws } from '../crypto/signatures.js';
import { readDemographics } from '../demographics/match.js';
import { fail, invalid, required, withIdaErrors } from '../errors.js';
import type { Services } from '../services.js';
import type { Attempt } from './attempt.js';
import {
  assertFactorsAllowed,
  assertSomeFactor,
  factorsIn,
  type SubmittedFactors,
  unsupported,
} from './factors.js';
import { readIndividualId } from './individual.js';
import type { Body } from './request.js';

/** An incoming ID Authentication request, before it has been checked. */
export interface IdaRequest {
  services: Services;
  service: 'otp' | 'auth' | 'kyc';
  /** The value that the body's `id` must have. */
  apiId: string;
  body: Body;
  bytes: Buffer;
  header(name: string): string | undefined;
  caller: Caller;
  /** The partner's credentials, from the path. An internal request has none. */
  credentials?: { licenceKey: string; partnerId: string; apiKey: string };
}

const MAX_CLOCK_SKEW_SECONDS = 30;
const ENVIRONMENTS = ['Staging', 'Developer', 'Pre-Production', 'Production'];

/** Runs the checks in MOSIP's order. The first that fails decides the error response. */
export async function checkRequest(
  request: IdaRequest,
): Promise<{ attempt: Attempt; submitted: SubmittedFactors }> {
  checkIdAndVersion(request);
  const signer = await checkSignature(request);
  checkAuthorization(request);
  const block = await decryptBlock(request);
  const submitted = await readFactors(request, block);
  const by = await checkSender(request, signer);
  checkPolicy(request, by, submitted);
  checkTimes(request, block, submitted);
  const transactionId = readTransactionId(request.body.transactionID, 'transactionID');
  checkEnvironment(request);
  const id = readId(request);
  checkConsent(request);
  checkFactors(request, submitted);
  await checkNotReplayed(request);
  return { attempt: { id, transactionId, by }, submitted };
}

function checkIdAndVersion({ body, apiId }: IdaRequest): void {
  if (required(body.id, 'id') !== apiId) invalid('id', `must be ${apiId}`);
  if (!/^(v1|\d\.\d(\.\d)?)$/.test(required(body.version, 'version'))) invalid('version', 'must be 1.0');
}

async function checkSignature(request: IdaRequest): Promise<Chain> {
  const result = await verifyJws(
    required(request.header('Signature'), 'The header Signature'),
    request.bytes,
  );
  if ('chain' in result) return result.chain;
  if (result.problem === 'no certificate')
    fail('MPA-022', "The Signature's header has no certificate in x5c.");
  if (result.problem === 'bad certificate')
    fail('MPA-002', "The certificate in the Signature's header cannot be read.");
  return fail('MPA-001', "The Signature is not an RS256 signature of this body by its certificate's key.");
}

function checkAuthorization(request: IdaRequest): void {
  if (request.credentials) required(request.header('Authorization'), 'The header Authorization');
}

/** Decrypts the request block and checks its digest. An OTP request has no block. */
async function decryptBlock({
  services,
  service,
  credentials,
  body,
}: IdaRequest): Promise<Record<string, unknown>> {
  if (service === 'otp') return {};
  const field = (name: 'thumbprint' | 'requestSessionKey' | 'request' | 'requestHMAC') =>
    required(body[name], name);
  const key = await unwrapKey(
    services.ownKeys,
    credentials ? 'PARTNER' : 'INTERNAL',
    field('thumbprint'),
    field('requestSessionKey'),
  );
  const bytes = decrypt('request', key, field('request'));
  if (decrypt('requestHMAC', key, field('requestHMAC')).toString().toUpperCase() !== upperHex(sha256(bytes)))
    fail('MPA-016', 'requestHMAC is not the SHA-256 of the request, in hex.');
  try {
    const block = parseJson(bytes.toString());
    if (typeof block === 'object' && block !== null) return block as Record<string, unknown>;
  } catch {
    // The parser's error is discarded, because its message would quote the factors.
  }
  return invalid('request', 'must hold a JSON object');
}

async function readFactors(
  { services }: IdaRequest,
  block: Record<string, unknown>,
): Promise<SubmittedFactors> {
  const isGiven = (value: unknown) => [value ?? []].flat().some((item) => item !== '');
  const text = (name: string) => {
    const value = block[name] ?? '';
    return typeof value === 'string' ? value : invalid(name, 'must be text');
  };
  const unsupportedFactor = ['staticPin', 'pin', 'keyBindedTokens'].find((name) => isGiven(block[name]));
  if (unsupportedFactor) unsupported(unsupportedFactor);
  if (isGiven(block.biometrics) && !services.matcher) unsupported('biometrics');
  return {
    otp: text('otp').trim(),
    password: text('password'),
    demographics: readDemographics(block.demographics),
    captures: isGiven(block.biometrics) ? await unwrapBlocks(services, block.biometrics) : [],
  };
}

/**
 * Verifies a partner with its policy, API key, certificate and licence. An internal caller is already signed in, and
 * needs only a trusted certificate.
 */
async function checkSender(
  { services: { verifier }, credentials, caller }: IdaRequest,
  signer: Chain,
): Promise<Attempt['by']> {
  if (credentials) return { policy: await withIdaErrors(verifier.verify(credentials, signer[0])) };
  const chainProblem = await verifier.chainProblem(signer, 'AUTH');
  return chainProblem ? fail('MPA-001', chainProblem) : { caller };
}

function checkPolicy({ service }: IdaRequest, by: Attempt['by'], submitted: SubmittedFactors): void {
  if (!('policy' in by)) return;
  if (service !== 'auth') assertServiceAllowed(by.policy, service === 'otp' ? 'otp-request' : 'kyc');
  if (service !== 'otp') assertFactorsAllowed(by.policy, submitted);
}

const SERVICE_CODES = {
  'otp-request': 'MPA-005',
  kyc: 'MPA-013',
  kycauth: 'MPA-025',
  kycexchange: 'MPA-026',
};

export function assertServiceAllowed({ allowed }: PartnerPolicy, service: keyof typeof SERVICE_CODES): void {
  if (!allowed.includes(service))
    fail(SERVICE_CODES[service], `The partner's policy does not allow ${service}.`);
}

function checkTimes(
  { services, body }: IdaRequest,
  { timestamp }: Record<string, unknown>,
  { captures }: SubmittedFactors,
): void {
  const { requestSeconds } = services.settings;
  const read = (text: unknown, field: string) =>
    (typeof text === 'string' && /T\d\d:\d\d:\d\d\.\d{3}(Z|[+-]\d\d:\d\d)$/.test(text)
      ? parseDate(text)
      : undefined) ?? invalid(field, 'must be a time like 2027-01-27T12:30:00.000Z');
  const times = {
    requestTime: read(required(body.requestTime, 'requestTime'), 'requestTime'),
    "The request's timestamp": timestamp ? read(timestamp, 'timestamp') : undefined,
    "The last biometric's timestamp": captures.at(-1)?.capturedAt,
  };
  for (const [name, time] of Object.entries(times)) {
    const age = time ? (Date.now() - Date.parse(time)) / 1000 : 0;
    if (age > requestSeconds || age < -MAX_CLOCK_SKEW_SECONDS)
      fail(
        'MLC-001',
        `${name} must be at most ${pluralise(requestSeconds, 'second')} old, and at most ${MAX_CLOCK_SKEW_SECONDS} seconds in the future.`,
        'Check the clock, and send a new request.',
      );
  }
}

export function readTransactionId(given: string | null | undefined, field: string): string {
  const id = required(given, field);
  return /^[a-z\d]{10}$/i.test(id) ? id : invalid(field, 'must be ten letters or digits');
}

function checkEnvironment({ services, body: { env, domainUri } }: IdaRequest): void {
  const { domainUris } = services.settings;
  if (env && !ENVIRONMENTS.some((name) => name.toLowerCase() === env.toLowerCase()))
    invalid('env', `must be one of ${ENVIRONMENTS.join(', ')}`);
  if (domainUri && domainUris.length > 0 && !domainUris.includes(domainUri.toLowerCase()))
    invalid('domainUri', 'is not one that this server accepts');
}

function readId({ services: { schema, settings }, body, credentials }: IdaRequest) {
  return readIndividualId(schema, body.individualId, body.individualIdType, [
    ...settings.idTypes,
    ...(credentials ? [] : ['USERID']),
  ]);
}

function checkConsent({ service, body }: IdaRequest): void {
  if (service !== 'otp' && body.consentObtained !== true)
    fail('MLC-012', "consentObtained must be true: the person's consent is needed.");
}

function checkFactors({ service, body }: IdaRequest, submitted: SubmittedFactors): void {
  if (service === 'otp') return;
  const isSubmitted = (name: string) => factorsIn(submitted).some((factor) => factor.startsWith(name));
  const absent = (['otp', 'demo', 'bio', 'pin'] as const).find(
    (name) => body.requestedAuth?.[name] && !isSubmitted(name),
  );
  if (absent) fail('MLC-013', `requestedAuth.${absent} is true, but the request holds no such factor.`);
  assertSomeFactor(submitted);
  checkCounts(submitted.captures);
  checkCapturesMatchRequest(submitted.captures, body);
}

/**
 * Rejects a request that any instance has already received, for as long as its `requestTime` would be accepted. This
 * check comes last, so that only authenticated senders cause a write.
 */
async function checkNotReplayed({ services: { rateLimiter, settings }, bytes }: IdaRequest): Promise<void> {
  const milliseconds = (settings.requestSeconds + 2 * MAX_CLOCK_SKEW_SECONDS) * 1000;
  if (!(await rateLimiter.isFirst('signed request', upperHex(sha256(bytes)), milliseconds)))
    fail('MLC-009', 'This exact request has been received before.', 'Make and sign a new one.');
}
