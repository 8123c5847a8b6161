import { useCallback } from 'react';
import { messages as common } from './messages';
import { createStore } from './store';

export const CONSOLE_LANGUAGES = ['en', 'hi'] as const;

type ConsoleLanguage = (typeof CONSOLE_LANGUAGES)[number];

/**
 * Each feature keeps its translations in its own `messages.ts`. `{name}` is a placeholder. A message written as
 * `one|many` has a singular and a plural form, and the value of `count` chooses between them.
 */
type Messages = Record<string, Record<ConsoleLanguage, string>>;

export type Translate<Own> = (
  key: keyof Own | keyof typeof common,
  values?: Record<string, string | number>,
) => string;

const STORAGE_KEY = 'cadre-language';

const preferred = [localStorage.getItem(STORAGE_KEY), ...navigator.languages].map(
  (tag) => tag?.split('-')[0],
);

export const consoleLanguage = createStore<ConsoleLanguage>(
  preferred.flatMap((tag) => CONSOLE_LANGUAGES.filter((language) => language === tag))[0] ?? 'en',
  (language) => {
    localStorage.setItem(STORAGE_KEY, language);
    document.documentElement.lang = language;
  },
);
document.documentElement.lang = consoleLanguage.get();

/** The user's languages, the best first. A choice under Preferences comes before those of the browser. */
export function preferredLanguages(ofConsole: string): string[] {
  return [...(localStorage.getItem(STORAGE_KEY) === null ? [] : [ofConsole]), ...navigator.languages];
}

export const useConsoleLanguage = consoleLanguage.useValue;

/**
 * Returns a function that translates a key into the console's language. It looks in the feature's own messages first,
 * then in the common ones.
 */
export function useTranslation<Own extends Messages = typeof common>(own?: Own): Translate<Own> {
  const language = useConsoleLanguage();
  return useCallback(
    (key, values = {}) => {
      const [one = '', many = one] =
        (own?.[key as string] ?? (common as Messages)[key as string])?.[language].split('|') ?? [];
      return (values.count === 1 ? one : many).replace(
        /\{(\w+)\}/g,
        (_, name: string) => values[name]?.toLocaleString(language) ?? '',
      );
    },
    [own, language],
  );
}

export function languageName(tag: string, inLanguage: string = consoleLanguage.get()): string {
  try {
    return new Intl.DisplayNames([inLanguage, 'en'], { type: 'language' }).of(tag) ?? tag;
  } catch {
    // Cadre accepts some language tags that Intl rejects.
    return tag;
  }
}

export function formatDateTime(iso: string): string {
  return new Date(iso).toLocaleString([`${consoleLanguage.get()}-IN`], {
    dateStyle: 'medium',
    timeStyle: 'short',
  });
}
