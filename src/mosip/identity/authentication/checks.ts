import { type Caller, pluralise, parseDate, parseJson } from '../../../platform/index.js';
import type { Permit } from '../../partners/index.js';
import { unwrapBlocks } from '../biometrics/blocks.js';
import { checkBelonging, checkCounts } from '../biometrics/rules.js';
import { decrypt, sha256, unwrapKey, upperHex } from '../crypto/ciphers.js';
import { type Chain, verifyJws } from '../crypto/signatures.js';
import { readClaims } from '../demographics/match.js';
import { fail, fromPartners, invalid, required } from '../errors.js';
import type { Services } from '../services.js';
import type { Attempt } from './attempt.js';
import { factorsIn, type Offer, requireAllowedFactors, requireSomeFactor, unsupported } from './factors.js';
import { readIndividualId } from './individual.js';
import type { Body } from './request.js';

/** A request, as it has arrived. */
export interface Arrival {
  services: Services;
  service: 'otp' | 'auth' | 'kyc';
  /** What the body's `id` must be. */
  apiId: string;
  body: Body;
  bytes: Buffer;
  header(name: string): string | undefined;
  caller: Caller;
  /** From the path. An internal request has none. */
  credentials?: { licenceKey: string; partnerId: string; apiKey: string };
}

const AHEAD_SECONDS = 30;
const ENVIRONMENTS = ['Staging', 'Developer', 'Pre-Production', 'Production'];

/** The checks of a request, in MOSIP's order. The first that fails is the answer. */
export async function checkRequest(arrival: Arrival): Promise<{ attempt: Attempt; offer: Offer }> {
  checkIdAndVersion(arrival);
  const signer = await checkSignature(arrival);
  checkAuthorization(arrival);
  const block = await decryptBlock(arrival);
  const offer = await readOffer(arrival, block);
  const by = await checkSender(arrival, signer);
  checkPolicy(arrival, by, offer);
  checkTimes(arrival, block, offer);
  const transactionId = readTransactionId(arrival.body.transactionID, 'transactionID');
  checkEnvironment(arrival);
  const id = readId(arrival);
  checkConsent(arrival);
  checkFactors(arrival, offer);
  await checkIsNew(arrival);
  return { attempt: { id, transactionId, by }, offer };
}

function checkIdAndVersion({ body, apiId }: Arrival): void {
  if (required(body.id, 'id') !== apiId) invalid('id', `must be ${apiId}`);
  if (!/^(v1|\d\.\d(\.\d)?)$/.test(required(body.version, 'version'))) invalid('version', 'must be 1.0');
}

async function checkSignature(arrival: Arrival): Promise<Chain> {
  const verdict = await verifyJws(
    required(arrival.header('Signature'), 'The header Signature'),
    arrival.bytes,
  );
  if ('chain' in verdict) return verdict.chain;
  if (verdict.fault === 'no certificate')
    fail('MPA-022', "The Signature's header has no certificate in x5c.");
  if (verdict.fault === 'bad certificate')
    fail('MPA-002', "The certificate in the Signature's header cannot be read.");
  return fail('MPA-001', "The Signature is not an RS256 signature of this body by its certificate's key.");
}

function checkAuthorization(arrival: Arrival): void {
  if (arrival.credentials) required(arrival.header('Authorization'), 'The header Authorization');
}

/** Also checks its digest. An OTP request has no block. */
async function decryptBlock({
  services,
  service,
  credentials,
  body,
}: Arrival): Promise<Record<string, unknown>> {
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
    // The parser's message would quote the factors.
  }
  return invalid('request', 'must hold a JSON object');
}

async function readOffer({ services }: Arrival, block: Record<string, unknown>): Promise<Offer> {
  const isGiven = (value: unknown) => [value ?? []].flat().some((item) => item !== '');
  const text = (name: string) => {
    const value = block[name] ?? '';
    return typeof value === 'string' ? value : invalid(name, 'must be text');
  };
  const other = ['staticPin', 'pin', 'keyBindedTokens'].find((name) => isGiven(block[name]));
  if (other) unsupported(other);
  if (isGiven(block.biometrics) && !services.matcher) unsupported('biometrics');
  return {
    otp: text('otp').trim(),
    password: text('password'),
    claims: readClaims(block.demographics),
    captures: isGiven(block.biometrics) ? await unwrapBlocks(services, block.biometrics) : [],
  };
}

/** Partner, policy, key, certificate and licence. An internal caller has signed in, and needs a trusted certificate. */
async function checkSender(
  { services: { verifier }, credentials, caller }: Arrival,
  signer: Chain,
): Promise<Attempt['by']> {
  if (credentials) return { permit: await fromPartners(verifier.verify(credentials, signer[0])) };
  const distrust = await verifier.chainProblem(signer, 'AUTH');
  return distrust ? fail('MPA-001', distrust) : { caller };
}

function checkPolicy({ service }: Arrival, by: Attempt['by'], offer: Offer): void {
  if (!('permit' in by)) return;
  if (service !== 'auth') requireService(by.permit, service === 'otp' ? 'otp-request' : 'kyc');
  if (service !== 'otp') requireAllowedFactors(by.permit, offer);
}

const SERVICE_CODES = {
  'otp-request': 'MPA-005',
  kyc: 'MPA-013',
  kycauth: 'MPA-025',
  kycexchange: 'MPA-026',
};

export function requireService({ allowed }: Permit, service: keyof typeof SERVICE_CODES): void {
  if (!allowed.includes(service))
    fail(SERVICE_CODES[service], `The partner's policy does not allow ${service}.`);
}

function checkTimes(
  { services, body }: Arrival,
  { timestamp }: Record<string, unknown>,
  { captures }: Offer,
): void {
  const { requestSeconds } = services.settings;
  const read = (text: unknown, field: string) =>
    (typeof text === 'string' && /T\d\d:\d\d:\d\d\.\d{3}(Z|[+-]\d\d:\d\d)$/.test(text)
      ? parseDate(text)
      : undefined) ?? invalid(field, 'must be a time like 2027-01-27T12:30:00.000Z');
  const times = {
    requestTime: read(required(body.requestTime, 'requestTime'), 'requestTime'),
    "The request's timestamp": timestamp ? read(timestamp, 'timestamp') : undefined,
    "The last biometric's timestamp": captures.at(-1)?.at,
  };
  for (const [name, time] of Object.entries(times)) {
    const age = time ? (Date.now() - Date.parse(time)) / 1000 : 0;
    if (age > requestSeconds || age < -AHEAD_SECONDS)
      fail(
        'MLC-001',
        `${name} must be at most ${pluralise(requestSeconds, 'second')} old, and ${AHEAD_SECONDS} ahead.`,
        'Check the clock, and send a new request.',
      );
  }
}

export function readTransactionId(given: string | null | undefined, field: string): string {
  const id = required(given, field);
  return /^[a-z\d]{10}$/i.test(id) ? id : invalid(field, 'must be ten letters or digits');
}

function checkEnvironment({ services, body: { env, domainUri } }: Arrival): void {
  const { domainUris } = services.settings;
  if (env && !ENVIRONMENTS.some((name) => name.toLowerCase() === env.toLowerCase()))
    invalid('env', `must be one of ${ENVIRONMENTS.join(', ')}`);
  if (domainUri && domainUris.length > 0 && !domainUris.includes(domainUri.toLowerCase()))
    invalid('domainUri', "is not one of this server's");
}

function readId({ services: { schema, settings }, body, credentials }: Arrival) {
  return readIndividualId(schema, body.individualId, body.individualIdType, [
    ...settings.idTypes,
    ...(credentials ? [] : ['USERID']),
  ]);
}

function checkConsent({ service, body }: Arrival): void {
  if (service !== 'otp' && body.consentObtained !== true)
    fail('MLC-012', "consentObtained must be true: the person's consent is needed.");
}

function checkFactors({ service, body }: Arrival, offer: Offer): void {
  if (service === 'otp') return;
  const isOffered = (name: string) => factorsIn(offer).some((factor) => factor.startsWith(name));
  const lacking = (['otp', 'demo', 'bio', 'pin'] as const).find(
    (name) => body.requestedAuth?.[name] && !isOffered(name),
  );
  if (lacking) fail('MLC-013', `requestedAuth.${lacking} is true, but the request holds no such factor.`);
  requireSomeFactor(offer);
  checkCounts(offer.captures);
  checkBelonging(offer.captures, body);
}

/** On all instances, for as long as the request's time could pass. Last, so that only real senders leave a mark. */
async function checkIsNew({ services: { rateLimiter, settings }, bytes }: Arrival): Promise<void> {
  const milliseconds = (settings.requestSeconds + 2 * AHEAD_SECONDS) * 1000;
  if (!(await rateLimiter.isFirst('signed request', upperHex(sha256(bytes)), milliseconds)))
    fail('MLC-009', 'This very request has been received before.', 'Make and sign a new one.');
}
