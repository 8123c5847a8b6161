import { createStore } from '../ui/store';

export interface UserDetails {
  username: string;
  /** The user's roles, separated by commas. */
  role: string;
}

const TOKEN_KEY = 'TOKEN';
const USER_KEY = 'UserDetails';

export const user = createStore(
  JSON.parse(sessionStorage.getItem(USER_KEY) ?? 'null') as UserDetails | null,
  (details) => {
    if (details) sessionStorage.setItem(USER_KEY, JSON.stringify(details));
    else for (const key of [USER_KEY, TOKEN_KEY]) sessionStorage.removeItem(key);
  },
);

export const token = {
  get: () => sessionStorage.getItem(TOKEN_KEY),
  set: (value: string) => sessionStorage.setItem(TOKEN_KEY, value),
};

/** The reason why the sign-in dialog is open, or null while it is closed. */
export const signInPrompt = createStore<'requested' | 'expired' | null>(null);
