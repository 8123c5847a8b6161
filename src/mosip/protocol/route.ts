import type { Static, TObject, TSchema } from '@sinclair/typebox';
import type { Caller, UploadedFile } from '../../platform/index.js';
import type { ErrorItem } from './errors.js';

type ParameterIn<Path> = Path extends `${string}{${infer Name}}${infer Rest}`
  ? Name | ParameterIn<Rest>
  : never;

export interface RouteCall<
  Endpoint = string,
  Query extends TSchema = TObject,
  Request extends TSchema = TSchema,
> {
  caller: Caller;
  params: Record<string extends Endpoint ? string : ParameterIn<Endpoint>, string>;
  query: Static<Query>;
  /** The `request` field of the envelope. */
  request: Static<Request>;
  files: UploadedFile[];
  /** The body as it was sent. */
  bytes: Buffer;
  header: (name: string) => string | undefined;
}

/** An operation in MOSIP's style: its part of the OpenAPI contract, and its handler. */
export interface Route<
  Context,
  Endpoint extends string = string,
  Query extends TObject = TObject,
  Request extends TSchema = TSchema,
  Response extends TSchema = TSchema,
> {
  /** The method and the path, such as `GET /locations/{code}`. */
  endpoint: Endpoint;
  summary: string;
  tag: string;
  permission: string;
  /** A write accepts an `Idempotency-Key`, and is recorded in the audit log when it is rejected. */
  writes?: boolean;
  query?: Query;
  request?: Request;
  /** Set for a route that takes a multipart form instead of an envelope: the maximum number of files. */
  maxFiles?: number;
  response: Response;
  /** Set for a route that responds with text of this media type, without an envelope. */
  mediaType?: string;
  /** Fields that replace the dialect's usual ones in this route's response envelope. */
  envelopeFields?: object;
  /** The envelope's `response` when the request fails. The default is null. */
  failureResponse?: object;
  /** Gives the error that MOSIP's current release reports for a request that Cadre refuses, where that differs. */
  firstError?(error: ErrorItem, body: Partial<Record<string, unknown>>): ErrorItem | undefined;
  handle(call: RouteCall<Endpoint, Query, Request>, context: Context): Promise<Static<Response>>;
}

/** Returns a function that declares routes with this tag and permission, and infers their types from their schemas. */
export function routeFactory<Context>(common: Pick<Route<Context>, 'tag' | 'permission'>) {
  return <Endpoint extends string, Query extends TObject, Request extends TSchema, Response extends TSchema>(
    route: Omit<Route<Context, Endpoint, Query, Request, Response>, keyof typeof common>,
  ) => ({ ...common, ...route }) as unknown as Route<Context>;
}

/** Derives the operationId: `GET /locations/{code}` becomes `getLocationsByCode`. */
export function operationIdOf({ endpoint }: { endpoint: string }): string {
  const [method = '', ...words] = endpoint
    .replace(/ \/v1\/[\w-]+/, ' ')
    .replaceAll('{', 'by ')
    .split(/\W+/);
  return method.toLowerCase() + words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}
