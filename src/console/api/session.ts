import { createStore } from '../ui/store';

export interface UserDetails {
  username: string;
  /** The roles, with commas between. */
  role: string;
}

const [TOKEN, USER] = ['TOKEN', 'UserDetails'];

export const user = createStore(
  JSON.parse(sessionStorage.getItem(USER) ?? 'null') as UserDetails | null,
  (details) => {
    if (details) sessionStorage.setItem(USER, JSON.stringify(details));
    else for (const key of [USER, TOKEN]) sessionStorage.removeItem(key);
  },
);

export const token = {
  get: () => sessionStorage.getItem(TOKEN),
  set: (value: string) => sessionStorage.setItem(TOKEN, value),
};

/** Why the sign-in dialog is open, if it is. */
export const signInPrompt = createStore<'asked' | 'expired' | null>(null);
