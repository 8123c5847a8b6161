import { createHash } from 'node:crypto';
import type { Response } from 'express';
import type { Idempotency } from '../graph/idempotency.js';
import type { IdempotencyRecords } from '../sealing/idempotency-records.js';
import type { Operation } from './contract.js';
import type { AnyCall, Caller } from './operation.js';

const KEY = 'Idempotency-Key';

type Input = Pick<AnyCall, 'params' | 'query' | 'body' | 'files' | 'header'>;

/** Undefined unless the operation takes an `Idempotency-Key`, and the request has one. */
export function idempotencyOf(
  records: IdempotencyRecords,
  { operationId, parameters }: Operation,
  caller: Caller,
  input: Input,
  response: Response,
): Idempotency | undefined {
  const key = input.header(KEY);
  if (key === undefined || !parameters.some(({ name }) => name === KEY)) return undefined;
  const headers = parameters.flatMap(({ name, in: place }) =>
    place === 'header' ? [input.header(name)] : [],
  );
  const files = input.files.map(({ name, bytes }) => [name, digestOf(bytes)]);
  const fingerprint = digestOf(
    JSON.stringify([operationId, input.params, input.query, headers, input.body, files], withSortedKeys),
  );
  return records.forRequest({ sender: caller.name, key, fingerprint }, () => {
    if (!response.headersSent) response.set('Idempotent-Replayed', 'true');
  });
}

function digestOf(content: string | Buffer): string {
  return createHash('sha256').update(content).digest('base64url');
}

/** A client that rebuilds its request for a retry may write an object's fields in another order. */
function withSortedKeys(_name: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([one], [other]) => (one < other ? -1 : 1)));
}
