// Signing in through the identity provider: the authorisation code flow with PKCE, as a public client.
import type { User, UserManager } from 'oidc-client-ts';
import { api, resultOf } from '../api/client';
import { signInPrompt, user } from '../api/session';
import { token } from '../api/token';

const RETURN_PATH = '/signed-in';

let manager: Promise<UserManager> | undefined;

/** Why the last sign-in through the provider failed. */
export let providerFailure: Error | undefined;

export const providerSettings = async () => (await resultOf(api.GET('/v1/auth/provider'))).provider ?? null;

const keepToken = ({ access_token }: User) => token.set(`Bearer ${access_token}`);

async function createManager(): Promise<UserManager> {
  const [library, settings] = await Promise.all([import('oidc-client-ts'), providerSettings()]);
  const created = new library.UserManager({
    authority: settings?.issuer ?? '',
    client_id: settings?.clientId ?? '',
    scope: settings?.scope,
    redirect_uri: location.origin + RETURN_PATH,
    post_logout_redirect_uri: `${location.origin}/`,
    stateStore: new library.WebStorageStateStore({ store: sessionStorage }),
    // Without a refresh token the library would renew in a frame, which the content security policy forbids.
    automaticSilentRenew: false,
  });
  created.events.addAccessTokenExpiring(() => renew(created));
  user.subscribe(() => {
    if (!user.get()?.isFromProvider) void created.removeUser();
  });
  return created;
}

function currentManager(): Promise<UserManager> {
  return (manager ??= createManager().catch((error: unknown) => {
    manager = undefined;
    throw error;
  }));
}

/** If this fails, the token runs out, and the next request asks the user to sign in again. */
async function renew(from: UserManager): Promise<void> {
  if (!(await from.getUser())?.refresh_token) return;
  const renewed = await from.signinSilent().catch(() => null);
  if (renewed && user.get()?.isFromProvider) keepToken(renewed);
}

export async function signInAtProvider(): Promise<void> {
  await (await currentManager()).signinRedirect({ state: location.pathname + location.search });
}

/** Ends the provider's session too, or the next person at this browser would be signed in without a password. */
export async function signOutAtProvider(endOwnSession: () => void): Promise<void> {
  const current = await currentManager().catch(() => undefined);
  const idToken = (await current?.getUser())?.id_token;
  endOwnSession();
  await current?.signoutRedirect({ id_token_hint: idToken }).catch(() => undefined);
}

/** Runs before the first render. It completes a sign-in that the provider has sent back, or resumes renewing one. */
export async function resumeProviderSession(): Promise<void> {
  if (location.pathname === RETURN_PATH) return completeSignIn();
  if (!user.get()?.isFromProvider) return;
  const current = await currentManager().catch(() => undefined);
  if (current && (await current.getUser(true))?.expired) await renew(current);
}

async function completeSignIn(): Promise<void> {
  let page = '/';
  try {
    const signedIn = await (await currentManager()).signinRedirectCallback();
    page = String(signedIn.state);
    keepToken(signedIn);
    const { username, role } = await resultOf(api.GET('/v1/auth/me'));
    user.set({ username, role, isFromProvider: true });
  } catch (error) {
    user.set(null);
    providerFailure = error as Error;
    signInPrompt.set('requested');
  }
  history.replaceState(null, '', page);
}
