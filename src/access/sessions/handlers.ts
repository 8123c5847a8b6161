import type { Handlers } from '../../platform/index.js';
import { toIdentityResponse } from '../accounts/account.js';
import type { Services } from '../services.js';
import type { OidcSettings } from '../settings.js';
import { changePassword, type SignedIn, signIn, signOut } from './sign-in.js';

export function sessionHandlers(
  services: Services,
  oidc: OidcSettings | undefined,
): Handlers<'getProvider' | 'signIn' | 'signOut' | 'getCaller' | 'changePassword'> {
  return {
    getProvider: () =>
      Promise.resolve({ result: { provider: oidc?.console && { issuer: oidc.issuer, ...oidc.console } } }),

    signIn: async ({ caller, body }) =>
      sessionResponse(await signIn(services, caller, body.username, body.password)),

    async signOut({ caller }) {
      await signOut(services, caller);
      return { result: {}, headers: { Authorization: null } };
    },

    getCaller: ({ caller: { name, roles, via, permissions } }) =>
      Promise.resolve({
        result: { ...toIdentityResponse(name ?? '', roles), via, permissions: [...permissions] },
      }),

    changePassword: async ({ caller, body }) =>
      sessionResponse(await changePassword(services, caller, body.currentPassword, body.newPassword)),
  };
}

function sessionResponse({ account, token }: SignedIn) {
  return {
    result: { ...toIdentityResponse(account.username, account.roles), token },
    headers: { Authorization: `Bearer ${token}` },
  };
}
