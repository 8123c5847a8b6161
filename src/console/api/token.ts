const TOKEN_KEY = 'TOKEN';

/** The session's `Authorization` header. The job description uses it too, and so this file imports nothing. */
export const token = {
  get: () => sessionStorage.getItem(TOKEN_KEY),
  set: (value: string) => sessionStorage.setItem(TOKEN_KEY, value),
  clear: () => sessionStorage.removeItem(TOKEN_KEY),
};
