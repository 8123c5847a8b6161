import { useSyncExternalStore } from 'react';
import { activeProposal } from '../api/active-proposal';
import { user } from '../api/session';
import { createStore } from './store';

export interface Draft<Value> {
  value: Value | undefined;
  /** Whether it comes from before the page was loaded. */
  isRestored: boolean;
  /** The value as it is now, which a reply from the server or a quick key may need before the next render. */
  get: () => Value | undefined;
  set: (value: Value | undefined) => void;
}

// The end of a session must not take the work off the screen, so the last user stays its owner.
const owner = createStore(user.get()?.username);
user.subscribe(() => owner.set(user.get()?.username ?? owner.get()));

const stores = new Map<string, ReturnType<typeof createStore<Draft<unknown>>>>();

/**
 * Unsaved work, which is kept in the browser for its user until it is set to undefined. So it survives a reload, a closed
 * tab and the end of a session.
 */
export function useDraft<Value>(name: string): Draft<Value> {
  const store = storeOf(`cadre-draft ${JSON.stringify([owner.useValue(), name, activeProposal.useId()])}`);
  return useSyncExternalStore(store.subscribe, store.get) as Draft<Value>;
}

function storeOf(key: string) {
  const known = stores.get(key);
  if (known) return known;
  const json = localStorage.getItem(key);
  const store = createStore<Draft<unknown>>({
    value: json === null ? undefined : JSON.parse(json),
    isRestored: json !== null,
    get: (): unknown => store.get().value,
    set(value) {
      store.set({ ...store.get(), value, isRestored: value !== undefined && store.get().isRestored });
      try {
        if (value === undefined) localStorage.removeItem(key);
        else localStorage.setItem(key, JSON.stringify(value));
      } catch {
        // The storage is full. The work is still on the page, and leaving that needs confirmation.
      }
    },
  });
  stores.set(key, store);
  return store;
}
