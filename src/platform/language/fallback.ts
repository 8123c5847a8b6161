import { baseLanguage } from './tags.js';

/**
 * Chooses the variant to show for the language `wanted`. The order of preference is: that exact tag, its base language,
 * another region of it, the default language, then the alphabetically first. `cypher/framework/hierarchy.cypher` ranks
 * variants the same way.
 */
export function bestVariant<Variant extends { language: string }>(
  variants: readonly Variant[],
  wanted: string,
  defaultLanguage: string,
): Variant | undefined {
  const base = baseLanguage(wanted);
  // A base language sorts before its regional forms, so the second search below covers both.
  const sorted = variants.toSorted(byLanguage);
  return (
    sorted.find(({ language }) => language === wanted) ??
    sorted.find(({ language }) => baseLanguage(language) === base) ??
    sorted.find(({ language }) => language === defaultLanguage) ??
    sorted[0]
  );
}

export function byLanguage(a: { language: string }, b: { language: string }): number {
  const left = a.language.toLowerCase();
  const right = b.language.toLowerCase();
  return Number(left > right) - Number(left < right);
}
