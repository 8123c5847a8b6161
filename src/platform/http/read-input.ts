import type { Request, Response } from 'express';
import type { Contract, Operation } from './contract.js';
import { readFormBody } from './form-body.js';
import { readJsonBody } from './json-body.js';
import type { AnyCall } from './operation.js';
import { declaredQuery } from './query-parameters.js';
import type { Reservation } from './reservation.js';

export type Input = Omit<AnyCall, 'caller' | 'wantsEvents' | 'progress' | 'signal'>;

const NO_BYTES = Buffer.alloc(0);

export function queryOf({ url }: Request): [string, string][] {
  const start = url.indexOf('?');
  return start < 0 ? [] : [...new URLSearchParams(url.slice(start + 1))];
}

/** Reads a request's body, and validates it and the parameters against the contract. */
export async function readInput(
  contract: Contract,
  operation: Operation,
  response: Response,
  reservation: Reservation,
): Promise<Input> {
  const request = response.req;
  const { content = {}, required = false } = operation.requestBody ?? {};
  const parts = content['multipart/form-data']?.schema.properties;
  const form = parts && (await readFormBody(request, response, parts, reservation));
  const json = content['application/json'] && (await readJsonBody(request, required, reservation));
  response.locals.sent = json?.body;
  const { params, query } = contract.validate(operation, {
    path: request.path,
    headers: request.headers,
    query: declaredQuery(operation, [...queryOf(request), ...(form?.fields ?? [])]),
    body: json?.body ?? form?.body,
  });
  return {
    params,
    query,
    body: json?.body,
    bytes: json?.bytes ?? NO_BYTES,
    files: form?.files ?? [],
    origin: `${request.protocol}://${request.host}`,
    header: (name) => request.get(name),
  };
}
