import type { Schemas } from '../../contract/index.js';
import { ApiError, type Handlers } from '../../platform/index.js';
import type { Services } from '../services.js';
import { type Account, newAccount, newStamps, readUsername, toIdentityResponse } from './account.js';
import { hashNewPassword } from './passwords.js';

type Operations = 'listUsers' | 'getUser' | 'createUser' | 'updateUser' | 'activateUser' | 'deactivateUser';

export function accountHandlers({ accounts, roles, lockout }: Services): Handlers<Operations> {
  return {
    async listUsers() {
      const entity = (await accounts.all()).map(toUserResponse);
      return { result: { count: entity.length, entity } };
    },

    getUser: async ({ params }) => ({ result: toUserResponse(await accounts.get(params.username)) }),

    async createUser({ caller, body }) {
      const username = readUsername(body.username);
      const granted = roles.read(body.roles);
      const account = newAccount(username, await hashNewPassword(body.password, username), granted);
      return { result: toUserResponse(await accounts.create(caller, account)) };
    },

    async updateUser({ caller, params: { username }, body }) {
      // Unknown fields are ignored, so `{"active": false}` would otherwise seem to have worked.
      if (!body.roles && !body.password) {
        throw new ApiError(
          'INVALID_REQUEST',
          'Give roles, password or both. To deactivate a user, use /deactivate.',
        );
      }
      const change: Partial<Account> = {
        ...(body.roles && { roles: roles.read(body.roles) }),
        ...(body.password && {
          passwordHash: await hashNewPassword(body.password, username),
          ...newStamps(),
        }),
      };
      const account = await accounts.update(caller, username, 'user-updated', () => change);
      if (body.password) await lockout.unlock(username);
      return { result: toUserResponse(account) };
    },

    async activateUser({ caller, params: { username } }) {
      const account = await accounts.update(caller, username, 'user-activated', () => ({ active: true }));
      await lockout.unlock(username);
      return { result: toUserResponse(account) };
    },

    async deactivateUser({ caller, params: { username } }) {
      const deactivate = () => ({ active: false, ...newStamps() });
      return {
        result: toUserResponse(await accounts.update(caller, username, 'user-deactivated', deactivate)),
      };
    },
  };
}

function toUserResponse({ username, roles, active, createdAt, updatedAt }: Account): Schemas['User'] {
  return { ...toIdentityResponse(username, roles), active, createdAt, updatedAt };
}
