import { createStore } from '../ui/store';
import { token } from './token';

export interface UserDetails {
  username: string;
  /** The user's roles, separated by commas. */
  role: string;
  isFromProvider?: boolean;
}

const USER_KEY = 'UserDetails';

export const user = createStore(
  JSON.parse(sessionStorage.getItem(USER_KEY) ?? 'null') as UserDetails | null,
  (details) => {
    if (details) sessionStorage.setItem(USER_KEY, JSON.stringify(details));
    else {
      sessionStorage.removeItem(USER_KEY);
      token.clear();
    }
  },
);

/** The reason why the sign-in dialog is open, or null while it is closed. */
export const signInPrompt = createStore<'requested' | 'expired' | null>(null);
