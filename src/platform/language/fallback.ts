import { baseLanguage } from './tags.js';

/**
 * The variant that stands in for `wanted`: that tag, its base language, another region of it, the default
 * language, then the alphabetically first. `cypher/framework/hierarchy.cypher` ranks variants the same way.
 */
export function bestVariant<Variant extends { language: string }>(
  variants: readonly Variant[],
  wanted: string,
  defaultLanguage: string,
): Variant | undefined {
  const base = baseLanguage(wanted);
  // A base language sorts before its regions, so one step covers both.
  const sorted = variants.toSorted(byLanguage);
  return (
    sorted.find(({ language }) => language === wanted) ??
    sorted.find(({ language }) => baseLanguage(language) === base) ??
    sorted.find(({ language }) => language === defaultLanguage) ??
    sorted[0]
  );
}

export function byLanguage(a: { language: string }, b: { language: string }): number {
  const [left, right] = [a.language.toLowerCase(), b.language.toLowerCase()];
  return Number(left > right) - Number(left < right);
}
