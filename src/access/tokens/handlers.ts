import { ApiError, type Call, type Handlers } from '../../platform/index.js';
import { sessionOf } from '../auth/principal.js';
import { readInstant } from '../instants.js';
import type { Roles } from '../roles.js';
import type { Services } from '../services.js';
import type { TokenRequest } from './api-tokens.js';

const USUAL_DAYS = 90;
const MOST_DAYS = 366;

type Operations = 'createToken' | 'listOwnTokens' | 'listUserTokens' | 'revokeToken';

export function tokenHandlers({ tokens, accounts, roles }: Services): Handlers<Operations> {
  async function listOf(username: string) {
    const entity = await tokens.of(await accounts.get(username));
    return { result: { count: entity.length, entity } };
  }

  return {
    async createToken({ caller, body }) {
      const account = await accounts.get(sessionOf(caller).username);
      return { result: await tokens.create(caller, account, readRequest(body, account.roles, roles)) };
    },

    listOwnTokens: async ({ caller }) => listOf(sessionOf(caller).username),

    listUserTokens: ({ params }) => listOf(params.username),

    async revokeToken({ caller, params }) {
      await tokens.revoke(caller, params.id);
      return { result: {} };
    },
  };
}

function readRequest(body: Call<'createToken'>['body'], held: string[], roles: Roles): TokenRequest {
  const name = body.name.trim();
  if (name === '') throw new ApiError('INVALID_REQUEST', 'name must not be empty.');
  const inDays = (days: number) => new Date(Date.now() + days * 86_400_000).toISOString();
  const expiresAt = body.expiresAt ? readInstant(body.expiresAt, 'expiresAt') : inDays(USUAL_DAYS);
  if (expiresAt <= inDays(0) || expiresAt > inDays(MOST_DAYS)) {
    throw new ApiError('INVALID_REQUEST', `expiresAt must lie within the next ${MOST_DAYS} days.`);
  }
  const wanted = body.roles ? roles.read(body.roles) : held;
  const beyond = wanted.find((role) => !roles.covers(held, role));
  if (beyond)
    throw new ApiError('FORBIDDEN', `A token cannot have the role ${beyond}, which may do more than you.`);
  return { name, roles: wanted, expiresAt };
}
