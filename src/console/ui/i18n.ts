import { useCallback } from 'react';
import { words as common } from './messages';
import { createStore } from './store';

export const CONSOLE_LANGUAGES = ['en', 'hi'] as const;

type ConsoleLanguage = (typeof CONSOLE_LANGUAGES)[number];

/** Each feature keeps its own in `words.ts`. `{name}` is a gap, and `one|many` is chosen by the gap `count`. */
type Words = Record<string, Record<ConsoleLanguage, string>>;

export type Translate<Own> = (
  key: keyof Own | keyof typeof common,
  values?: Record<string, string | number>,
) => string;

const STORED_AS = 'cadre-language';

const preferred = [localStorage.getItem(STORED_AS), ...navigator.languages].map((tag) => tag?.split('-')[0]);

export const consoleLanguage = createStore<ConsoleLanguage>(
  preferred.flatMap((tag) => CONSOLE_LANGUAGES.filter((language) => language === tag))[0] ?? 'en',
  (language) => {
    localStorage.setItem(STORED_AS, language);
    document.documentElement.lang = language;
  },
);
document.documentElement.lang = consoleLanguage.get();

export const useConsoleLanguage = consoleLanguage.useValue;

/** Words of a feature, or of all features, in the console's language. */
export function useWords<Own extends Words = typeof common>(own?: Own): Translate<Own> {
  const language = useConsoleLanguage();
  return useCallback(
    (key, values = {}) => {
      const [one = '', many = one] =
        (own?.[key as string] ?? (common as Words)[key as string])?.[language].split('|') ?? [];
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
    // Cadre takes some tags that Intl does not.
    return tag;
  }
}

export function dateAndTime(iso: string): string {
  return new Date(iso).toLocaleString([`${consoleLanguage.get()}-IN`], {
    dateStyle: 'medium',
    timeStyle: 'short',
  });
}
