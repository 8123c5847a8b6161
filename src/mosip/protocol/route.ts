import type { Static, TObject, TSchema } from '@sinclair/typebox';
import type { Caller, UploadedFile } from '../../platform/index.js';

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
  /** The body as it was sent. */
  bytes: Buffer;
  header: (name: string) => string | undefined;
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
  endpoint: At;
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
  /** For an answer that is text of this type, without an envelope. */
  mediaType?: string;
  /** Fields that its envelope has in place of the usual ones. */
  frame?: object;
  /** The `response` of a failure, when that is not null. */
  failed?: object;
  handle(call: RouteCall<At, Query, Request>, context: Context): Promise<Static<Response>>;
}

/** Gives a maker of routes that have these in common, and whose types follow from their schemas. */
export function routeFactory<Context>(common: Pick<Route<Context>, 'tag' | 'permission'>) {
  return <At extends string, Query extends TObject, Request extends TSchema, Response extends TSchema>(
    route: Omit<Route<Context, At, Query, Request, Response>, keyof typeof common>,
  ) => ({ ...common, ...route }) as unknown as Route<Context>;
}

/** `GET /locations/{code}` is `getLocationsByCode`. */
export function operationIdOf({ endpoint }: { endpoint: string }): string {
  const [method = '', ...words] = endpoint
    .replace(/ \/v1\/[\w-]+/, ' ')
    .replaceAll('{', 'by ')
    .split(/\W+/);
  return method.toLowerCase() + words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}
