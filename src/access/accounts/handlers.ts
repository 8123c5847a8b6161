import type { Schemas } from '../../contract/index.js';
import { ApiError, type Caller, type Handlers, quoted, type Run } from '../../platform/index.js';
import type { Services } from '../services.js';
import { type Account, newAccount, newStamps, readUsername, toIdentityResponse } from './account.js';
import { hashNewPassword } from './passwords.js';

type Operations = 'listUsers' | 'getUser' | 'createUser' | 'updateUser' | 'activateUser' | 'deactivateUser';

export function accountHandlers({
  accounts,
  roles,
  lockout,
  callers,
  providerNames,
}: Services): Handlers<Operations> {
  /**
   * An idempotency record gets only the response, and so no password hash. The result is mapped again because the
   * records of earlier versions hold the whole account.
   */
  async function changeUser(caller: Caller, work: (run: Run) => Promise<Account>) {
    return {
      result: toUserResponse(await callers.change(caller, async (run) => toUserResponse(await work(run)))),
    };
  }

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
      const { singleSignOn } = body;
      return changeUser(caller, async (run) => {
        if (!singleSignOn && (await providerNames.has(username, run))) {
          throw new ApiError(
            'ALREADY_EXISTS',
            `${quoted(username)} signs in through the identity provider. If this account is theirs, add "singleSignOn": true.`,
          );
        }
        return accounts.create(run, caller, { ...account, singleSignOn });
      });
    },

    async updateUser({ caller, params: { username }, body }) {
      // Unknown fields are ignored, so `{"active": false}` would otherwise seem to have worked.
      if (!body.roles && !body.password && body.singleSignOn === undefined) {
        throw new ApiError(
          'INVALID_REQUEST',
          'Give roles, password or singleSignOn. To deactivate a user, use /deactivate.',
        );
      }
      const change: Partial<Account> = {
        ...(body.roles && { roles: roles.read(body.roles) }),
        ...(body.singleSignOn !== undefined && { singleSignOn: body.singleSignOn }),
        ...(body.password && {
          passwordHash: await hashNewPassword(body.password, username),
          ...newStamps(),
        }),
      };
      const reply = await changeUser(caller, (run) =>
        accounts.update(run, caller, username, 'user-updated', change),
      );
      if (body.password) await lockout.unlock(username);
      return reply;
    },

    async activateUser({ caller, params: { username } }) {
      const reply = await changeUser(caller, (run) =>
        accounts.update(run, caller, username, 'user-activated', { active: true }),
      );
      await lockout.unlock(username);
      return reply;
    },

    deactivateUser: ({ caller, params: { username } }) =>
      changeUser(caller, (run) =>
        accounts.update(run, caller, username, 'user-deactivated', { active: false, ...newStamps() }),
      ),
  };
}

function toUserResponse(user: Account | Schemas['User']): Schemas['User'] {
  const { username, roles, active, singleSignOn, createdAt, updatedAt } = user;
  return {
    ...toIdentityResponse(username, roles),
    active,
    ...(singleSignOn && { singleSignOn }),
    createdAt,
    updatedAt,
  };
}
