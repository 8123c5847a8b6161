import { type Static, type TSchema, Type } from '@sinclair/typebox';
import { Value } from '@sinclair/typebox/value';
import { parseDate } from '../../../platform/index.js';
import type { Domain } from '../../partners/index.js';
import { decrypt, sha256, unwrapKey, upperHex } from '../crypto/ciphers.js';
import { verifyJws } from '../crypto/signatures.js';
import { fail, invalid } from '../errors.js';
import { type Biometric, MODALITIES, readSubType } from '../people/person.js';
import type { Services } from '../services.js';

/** A biometric, with the details of its capture that the device has signed. */
export interface Capture extends Biometric {
  transactionId: string;
  capturedAt: string;
  env?: string | null;
  domainUri?: string | null;
}

const TEXT = Type.String();
const OPTIONAL_TEXT = Type.Optional(Type.Union([TEXT, Type.Null()]));

// `maxItems` is above the number of biometrics that a person has, so that `checkCounts` can report the specific limit.
const BLOCKS = Type.Array(Type.Object({ data: TEXT, hash: TEXT, sessionKey: TEXT, thumbprint: TEXT }), {
  maxItems: 30,
});

const DATA = Type.Object({
  digitalId: TEXT,
  bioType: TEXT,
  bioValue: TEXT,
  transactionId: TEXT,
  timestamp: TEXT,
  bioSubType: OPTIONAL_TEXT,
  env: OPTIONAL_TEXT,
  domainUri: OPTIONAL_TEXT,
});

/** Verifies and decrypts the blocks that a device has signed, encrypted and linked by a hash chain. */
export async function unwrapBlocks(services: Services, blocks: unknown): Promise<Capture[]> {
  const captures: Capture[] = [];
  let chained = sha256();
  for (const [index, block] of checkShape(BLOCKS, blocks, 'biometrics').entries()) {
    const name = `biometrics[${index}]`;
    const data = checkShape(
      DATA,
      await verifiedPayload(services, block.data, `${name}.data`, 'DEVICE'),
      `${name}.data`,
    );
    const digitalId = await verifiedPayload(services, data.digitalId, `${name}.digitalId`, 'FTM', 'DEVICE');
    const key = await unwrapKey(services.ownKeys, 'IDA-FIR', block.thumbprint, block.sessionKey);
    const bytes = decrypt(`${name}.bioValue`, key, data.bioValue, nonceAndAad(data));
    chained = sha256(chained, sha256(bytes));
    if (block.hash.toUpperCase() !== upperHex(chained))
      fail('BIA-014', `${name}.hash does not match the hash chain of the blocks.`);
    if (bytes.length === 0) fail('BIA-011', `${name}.bioValue is empty.`);
    captures.push(
      captureOf(
        name,
        data,
        checkShape(Type.Object({ type: TEXT }), digitalId, `${name}.digitalId`).type,
        bytes,
      ),
    );
  }
  return captures;
}

function captureOf(name: string, data: Static<typeof DATA>, deviceType: string, bytes: Buffer): Capture {
  const { bioType, bioSubType, transactionId, timestamp, env, domainUri } = data;
  const type =
    MODALITIES.find((each) => each === bioType.toUpperCase()) ??
    invalid(`${name}.bioType`, 'must be Finger, Iris or Face');
  if (deviceType.toUpperCase() !== type)
    fail('DPM-004', `${name} comes from a device whose type differs from its bioType.`);
  return {
    type,
    value: bytes.toString('base64'),
    transactionId,
    env,
    domainUri,
    subType:
      readSubType(type, bioSubType ?? '') ??
      invalid(`${name}.bioSubType`, 'must be like Left IndexFinger, Left or UNKNOWN'),
    capturedAt:
      parseDate(timestamp) ?? invalid(`${name}.timestamp`, 'must be a time like 2027-01-27T12:30:00Z'),
  };
}

async function verifiedPayload(
  { verifier }: Services,
  jws: string,
  name: string,
  ...domains: Domain[]
): Promise<unknown> {
  const result = await verifyJws(jws);
  if ('problem' in result) fail('BIA-015', `${name} is not a valid JWS: ${result.problem}.`);
  const chainProblem = await verifier.chainProblem(result.chain, ...domains);
  if (chainProblem) fail('BIA-015', `${name} is signed by a device that is not trusted. ${chainProblem}`);
  try {
    return JSON.parse(result.payload.toString());
  } catch {
    return fail('BIA-011', `${name} does not hold JSON.`);
  }
}

/**
 * The AAD is the XOR of the last 16 bytes of the timestamp and of the transaction id. The nonce is its last 12 bytes.
 */
function nonceAndAad({ timestamp, transactionId }: Static<typeof DATA>) {
  const one = Buffer.from(timestamp);
  const other = Buffer.from(transactionId);
  const mixed = Buffer.from(
    Array.from({ length: 16 }, (_, index) => (one.at(index - 16) ?? 0) ^ (other.at(index - 16) ?? 0)),
  );
  return { nonce: mixed.subarray(-12), aad: mixed };
}

function checkShape<Schema extends TSchema>(schema: Schema, value: unknown, name: string): Static<Schema> {
  if (Value.Check(schema, value)) return value;
  const { path = '', message = '' } = Value.Errors(schema, value).First() ?? {};
  return fail('BIA-011', `${name}${path.replaceAll('/', '.')}: ${message.toLowerCase()}.`);
}
