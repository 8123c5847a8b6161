import type { Readable } from 'node:stream';
import type { operations, Schemas } from '../../contract/index.js';
import type { Idempotency } from '../graph/idempotency.js';
import type { Body } from './body.js';
import type { Feed } from './event-stream.js';
import type { UploadedFile } from './form-body.js';

export type OperationId = keyof operations;

type Content<Message> = Message extends { content: infer ByType } ? ByType[keyof ByType] : never;
type Responses<Id extends OperationId> = operations[Id]['responses'];
type Success<Id extends OperationId> = Content<
  Responses<Id>[201 extends keyof Responses<Id> ? keyof Responses<Id> & 201 : keyof Responses<Id> & 200]
>;

/** Who sent a request, as far as that is known. */
export interface Caller {
  name: string | null;
  via: Schemas['Credential'];
  /** The session or API token that was used. */
  credentialId?: string;
  /** Behind a gateway: whether a request's `userId` names its author even when `name` is known. */
  prefersUserId?: boolean;
  roles: readonly string[];
  permissions: readonly string[];
  address: string | null;
  requestId: string | null;
  /** Set when the request has an `Idempotency-Key`. The handler passes it to the one write that it makes. */
  idempotency?: Idempotency;
}

/** A request that has passed the contract's checks. */
export interface Call<Id extends OperationId> {
  caller: Caller;
  params: NonNullable<operations[Id]['parameters']['path']>;
  query: NonNullable<operations[Id]['parameters']['query']>;
  body: Content<NonNullable<operations[Id]['requestBody']>>;
  /** A JSON body, as it was sent. */
  bytes: Buffer;
  header: (name: string) => string | undefined;
  files: UploadedFile[];
  /** The scheme and host by which the client reached Cadre. */
  origin: string;
  wantsEvents: boolean;
  /** Aborts when the client leaves. A write ignores it, so that its outcome does not depend on the connection. */
  readonly signal: AbortSignal;
  /** Tells a client that asked for server-sent events how far the work is. */
  progress: (event: Schemas['Progress']) => void;
}

/** A value of null removes a header that is already set. */
export type Headers = Record<string, string | number | null>;

export type Reply<Id extends OperationId> =
  | {
      /** What goes into the envelope's `result`, or the whole body where the operation has no envelope. */
      result: Result<Success<Id>>;
      headers?: Headers;
      /** The default is the operation's success status. */
      status?: number;
      /** Keeps this reply out of the cache, although the operation has an `x-depends-on`. */
      uncacheable?: boolean;
    }
  | { feed: Feed };

type Result<Whole> = [Extract<Whole, { result: unknown }>] extends [never]
  ? Exclude<Whole, string> | Body | Buffer | Readable
  : Extract<Whole, { result: unknown }>['result'];

export type Handlers<Id extends OperationId = OperationId> = {
  [Each in Id]: (call: Call<Each>) => Promise<Reply<Each>>;
};

export type AnyCall = Omit<Call<OperationId>, 'query' | 'params' | 'body'> & {
  query: object;
  params: object;
  body: unknown;
};
