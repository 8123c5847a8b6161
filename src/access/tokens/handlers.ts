import { ApiError, type Call, type Handlers } from '../../platform/index.js';
import { sessionOf } from '../auth/principal.js';
import { readInstant } from '../instants.js';
import type { Roles } from '../roles.js';
import type { Services } from '../services.js';
import type { TokenRequest } from './api-tokens.js';

const DEFAULT_VALIDITY_DAYS = 90;
const MAX_VALIDITY_DAYS = 366;

type Operations = 'createToken' | 'listOwnTokens' | 'listUserTokens' | 'revokeToken';

export function tokenHandlers({ tokens, accounts, roles, callers }: Services): Handlers<Operations> {
  async function listOf(username: string) {
    const entity = await tokens.listOf(await accounts.get(username));
    return { result: { count: entity.length, entity } };
  }

  return {
    async createToken({ caller, body }) {
      const { username } = sessionOf(caller);
      const result = await callers.change(caller, async (run) => {
        const account = await accounts.get(username, run);
        return tokens.create(run, caller, account, readRequest(body, account.roles, roles));
      });
      return { result };
    },

    listOwnTokens: async ({ caller }) => listOf(sessionOf(caller).username),

    listUserTokens: ({ params }) => listOf(params.username),

    async revokeToken({ caller, params }) {
      await callers.change(caller, (run) => tokens.revoke(run, caller, params.id));
      return { result: {} };
    },
  };
}

function readRequest(body: Call<'createToken'>['body'], ownerRoles: string[], roles: Roles): TokenRequest {
  const name = body.name.trim();
  if (name === '') throw new ApiError('INVALID_REQUEST', 'name must not be empty.');
  const inDays = (days: number) => new Date(Date.now() + days * 86_400_000).toISOString();
  const expiresAt = body.expiresAt ? readInstant(body.expiresAt, 'expiresAt') : inDays(DEFAULT_VALIDITY_DAYS);
  if (expiresAt <= inDays(0) || expiresAt > inDays(MAX_VALIDITY_DAYS)) {
    throw new ApiError('INVALID_REQUEST', `expiresAt must be within the next ${MAX_VALIDITY_DAYS} days.`);
  }
  const requested = body.roles ? roles.read(body.roles) : ownerRoles;
  const excessRole = requested.find((role) => !roles.covers(ownerRoles, role));
  if (excessRole)
    throw new ApiError(
      'FORBIDDEN',
      `A token cannot have the role ${excessRole}, which has permissions that you lack.`,
    );
  return { name, roles: requested, expiresAt };
}
