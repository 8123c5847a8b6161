import type { Static, TObject, TSchema } from '@sinclair/typebox';
import type { UploadedFile } from '../http/form-body.js';
import type { Caller } from '../http/operation.js';

type ParameterIn<Path> = Path extends `${string}{${infer Name}}${infer Rest}`
  ? Name | ParameterIn<Rest>
  : never;

export interface RouteCall<At = string, Query extends TSchema = TObject, Request extends TSchema = TSchema> {
  caller: Caller;
  params: Record<string extends At ? string : ParameterIn<At>, string>;
  query: Static<Query>;
  /** What the envelope's `request` holds. */
  request: Static<Request>;
  files: UploadedFile[];
}

/** An operation in MOSIP's style: its part of the contract, and what answers it. */
export interface Route<
  Context,
  At extends string = string,
  Query extends TObject = TObject,
  Request extends TSchema = TSchema,
  Response extends TSchema = TSchema,
> {
  /** The method and the path, such as `GET /locations/{code}`. */
  at: At;
  summary: string;
  tag: string;
  permission: string;
  /** A write takes an `Idempotency-Key`, and its refusals are audited. */
  writes?: boolean;
  query?: Query;
  request?: Request;
  /** The most files that it takes, as a form, in place of an envelope. */
  sheets?: number;
  response: Response;
  answer(call: RouteCall<At, Query, Request>, context: Context): Promise<Static<Response>>;
}

/** `GET /locations/{code}` is `getLocationsByCode`. */
export function operationIdOf({ at }: { at: string }): string {
  const [method = '', ...words] = at
    .replace(/\/v1\/\w+/, '')
    .replaceAll('{', 'by ')
    .split(/\W+/);
  return method.toLowerCase() + words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}
