import createClient, { type Middleware } from 'openapi-fetch';
import type { paths, Schemas } from '../../contract';
import { ApiFailure, failureIn } from './api-error';
import { signInPrompt, token, user } from './session';

export type { Schemas };

export const api = createClient<paths>();

interface MosipOperation {
  parameters: { query?: Record<string, unknown> };
  requestBody?: { content: { 'application/json': object } };
  responses: { 200: { content: { 'application/json': { response: unknown; errors: unknown[] | null } } } };
}

/** For the modules whose contracts are made at run time. */
export const untyped =
  createClient<Record<string, Record<'get' | 'post' | 'put' | 'patch' | 'delete', MosipOperation>>>();

/** Counts sign-ins and sign-outs, so that a late answer to an earlier session cannot touch this one. */
let session = 0;
const sessionOf = new WeakMap<Request, number>();

export function endSession(): void {
  session += 1;
  user.set(null);
}

// The one interceptor: it sends the token, keeps each fresh one, and turns refusals into errors.
const interceptor: Middleware = {
  onRequest({ request }) {
    const held = token.get();
    if (held) request.headers.set('Authorization', held);
    sessionOf.set(request, session);
  },

  async onResponse({ request, response, schemaPath }) {
    const isCurrent = sessionOf.get(request) === session;
    const fresh = response.headers.get('Authorization');
    if (fresh && isCurrent) {
      token.set(fresh);
      if (['/v1/auth/login', '/v1/auth/password'].includes(schemaPath)) session += 1;
    }
    if (response.ok) return;
    const failure = failureIn(response.status, await response.json().catch(() => null));
    if (
      ['UNAUTHENTICATED', 'KER-ATH-401'].includes(failure.code ?? '') &&
      isCurrent &&
      request.headers.has('Authorization')
    ) {
      endSession();
      signInPrompt.set('expired');
    }
    throw failure;
  },

  onError: ({ error }) => (error instanceof TypeError ? new ApiFailure(0, error.message) : undefined),
};
api.use(interceptor);
untyped.use(interceptor);

/** What is in the envelope. */
export async function resultOf<Result>(
  request: Promise<{ data?: { result: Result } | string }>,
): Promise<Result> {
  return ((await request).data as { result: Result }).result;
}

/** Behind a gateway, the old service's routes take their author from this. Otherwise it is ignored. */
export const author = () => ({ userId: user.get()?.username });
