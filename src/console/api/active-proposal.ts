import { createStore } from '../ui/store';
import { user } from './session';

const KEY = 'cadre-proposal';

const stored = createStore(
  JSON.parse(sessionStorage.getItem(KEY) ?? 'null') as { id: string; username: string | undefined } | null,
  (value) => (value ? sessionStorage.setItem(KEY, JSON.stringify(value)) : sessionStorage.removeItem(KEY)),
);

/**
 * The proposal that this tab reads and writes through. It outlasts the end of a session, so that work which is saved
 * after a new sign-in does not go to the framework itself.
 */
export const activeProposal = {
  get: () => stored.get()?.id,
  useId: () => stored.useValue()?.id,
  subscribe: stored.subscribe,
  set: (id: string | undefined) =>
    stored.set(id === undefined ? null : { id, username: user.get()?.username }),
};

user.subscribe(() => {
  const [username, owner] = [user.get()?.username, stored.get()?.username];
  if (username && owner && username !== owner) activeProposal.set(undefined);
});
