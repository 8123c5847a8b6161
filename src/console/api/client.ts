import createClient, { createQuerySerializer, type Middleware } from 'openapi-fetch';
import type { paths, Schemas } from '../../contract';
import { activeProposal } from './active-proposal';
import { ApiError, parseApiError } from './api-error';
import { signInPrompt, user } from './session';
import { token } from './token';

export type { Schemas };

const serialise = createQuerySerializer();

// The active proposal goes on every request, so that no page can forget it. A route that has no use for it ignores it.
export const api = createClient<paths>({
  querySerializer: (query) =>
    serialise({ ...query, proposal: 'release' in query ? undefined : activeProposal.get() }),
});

interface MosipOperation {
  parameters: { query?: Record<string, unknown> };
  requestBody?: { content: { 'application/json': object } };
  responses: { 200: { content: { 'application/json': { response: unknown; errors: unknown[] | null } } } };
}

/** A client for the MOSIP modules. Their contracts are built at run time, so they have no generated types. */
export const untypedApi =
  createClient<Record<string, Record<'get' | 'post' | 'put' | 'patch' | 'delete', MosipOperation>>>();

/**
 * Increases at each sign-in, password change and sign-out, so that a late response to a request from an earlier
 * session cannot replace the current token or end the current session.
 */
let sessionNumber = 0;
const sessionNumbers = new WeakMap<Request, number>();

export function endSession(): void {
  sessionNumber += 1;
  user.set(null);
}

// Both clients share this interceptor. It sends the token, stores each renewed one, and throws an ApiError for every
// error response.
const interceptor: Middleware = {
  onRequest({ request }) {
    const stored = token.get();
    if (stored) request.headers.set('Authorization', stored);
    sessionNumbers.set(request, sessionNumber);
  },

  async onResponse({ request, response, schemaPath }) {
    const isCurrent = sessionNumbers.get(request) === sessionNumber;
    const renewed = response.headers.get('Authorization');
    if (renewed && isCurrent) {
      token.set(renewed);
      if (['/v1/auth/login', '/v1/auth/password'].includes(schemaPath)) sessionNumber += 1;
    }
    if (response.ok) return;
    const apiError = parseApiError(response.status, await response.json().catch(() => null));
    if (
      ['UNAUTHENTICATED', 'KER-ATH-401'].includes(apiError.code ?? '') &&
      isCurrent &&
      request.headers.has('Authorization')
    ) {
      endSession();
      signInPrompt.set('expired');
    }
    throw apiError;
  },

  onError: ({ error }) => (error instanceof TypeError ? new ApiError(0, error.message) : undefined),
};
api.use(interceptor);
untypedApi.use(interceptor);

/** Returns the `result` field of the response envelope. */
export async function resultOf<Result>(
  request: Promise<{ data?: { result: Result } | string }>,
): Promise<Result> {
  return ((await request).data as { result: Result }).result;
}

/**
 * The `userId` query parameter. Behind a gateway, the old service's routes record it as the author of a write.
 * Otherwise the server ignores it.
 */
export const authorQuery = () => ({ userId: user.get()?.username });
