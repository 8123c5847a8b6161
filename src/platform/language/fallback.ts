import { LRUCache } from 'lru-cache';
import { unique } from '../collections.js';
import { type Family, familyOf } from './families.js';

/** Matches every tag. */
const ANY = '.*';

/** Norwegian Nynorsk is another written standard than Bokmål, but nearer to it than any other language is. */
const NEIGHBOURS: Partial<Record<string, string>> = { nn: 'nb', nb: 'nn' };

const SCRIPT = '[a-z]{4}';
const SUBTAGS = /^([a-z]*)(?:-([a-z]{4})(?![^-]))?(?:-([a-z]{2}|\d{3})(?![^-]))?/;

const orders = new LRUCache<string, { patterns: string[]; expressions: RegExp[] }>({ max: 200 });

/**
 * The language fallback, best first, as regular expressions that match whole tags in any letter case. Where a step
 * matches several variants, the alphabetically first is shown. The syntax is common to JavaScript and Cypher.
 *
 * A step that matches a tag is also in that tag's own order, with the same text. The search index relies on this to
 * know in advance which steps each variant matches.
 */
export function fallbackOrder(wanted: string, defaultLanguage: string): string[] {
  return compiledOrder(wanted, defaultLanguage).patterns;
}

/** The steps of any fallback order that match this tag. */
export function fallbackStepsOf(tag: string): string[] {
  const { patterns, expressions } = compiledOrder(tag, tag);
  return patterns.filter((_, step) => expressions[step]?.test(tag));
}

/** Chooses the variant to show for the language `wanted`. */
export function bestVariant<Variant extends { language: string }>(
  variants: readonly Variant[],
  wanted: string,
  defaultLanguage: string,
): Variant | undefined {
  if (variants.length < 2) return variants[0];
  const sorted = variants.toSorted(byLanguage);
  for (const step of compiledOrder(wanted, defaultLanguage).expressions) {
    const found = sorted.find(({ language }) => step.test(language));
    if (found) return found;
  }
  return undefined;
}

export function byLanguage(a: { language: string }, b: { language: string }): number {
  const left = a.language.toLowerCase();
  const right = b.language.toLowerCase();
  return Number(left > right) - Number(left < right);
}

function compiledOrder(wanted: string, defaultLanguage: string) {
  const key = `${wanted} ${defaultLanguage}`;
  let order = orders.get(key);
  if (!order) {
    const patterns = unique([...stepsWithin(literal(wanted)), literal(defaultLanguage), ANY]);
    order = { patterns, expressions: patterns.map((pattern) => new RegExp(`^(?:${pattern})$`, 'is')) };
    orders.set(key, order);
  }
  return order;
}

/** Without the guard, a direct edit can store any text as a language. */
function literal(tag: string): string {
  return tag.toLowerCase().replace(/[^a-z\d-]/g, '.');
}

function stepsWithin(tag: string): string[] {
  const [, language = '', givenScript, region] = SUBTAGS.exec(tag) ?? [];
  const family = familyOf(language);
  const own = family.members.find((member) => member.language === language);
  if (!own) return [tag];
  const script = givenScript ?? own.scriptsByRegion.get(region ?? '') ?? own.script;
  const neighbour = NEIGHBOURS[family.language];
  return [
    tag,
    ...(region ? [inScriptAndRegion(family, script, region)] : []),
    inScriptWithoutRegion(family, script),
    inScript(family, script),
    inAnyScript(family),
    ...(neighbour ? [inAnyScript(familyOf(neighbour))] : []),
  ];
}

function inScriptAndRegion({ members }: Family, script: string, region: string): string {
  const tags = members.flatMap(({ language, script: usual, scriptsByRegion }) => [
    `${language}-${script}-${region}`,
    ...((scriptsByRegion.get(region) ?? usual) === script ? [`${language}-${region}`] : []),
  ]);
  return `(${tags.join('|')})(-.*)?`;
}

function inScriptWithoutRegion({ members }: Family, script: string): string {
  return members
    .map(({ language, script: usual }) => `${language}(-${script})${usual === script ? '?' : ''}`)
    .join('|');
}

function inScript({ members }: Family, script: string): string {
  const starts = members.flatMap(({ language, script: usual, scriptsByRegion }) => {
    const regions = [...scriptsByRegion];
    const implying = regions.flatMap(([region, likely]) => (likely === script ? region : []));
    const otherwise = [SCRIPT, ...regions.map(([region]) => region)];
    return [
      `${language}-(${[script, ...implying].join('|')})`,
      ...(usual === script ? [`${language}(?!-(${otherwise.join('|')})(-|$))`] : []),
    ];
  });
  return `(${starts.join('|')})(-.*)?`;
}

function inAnyScript({ members }: Family): string {
  return `(${members.map(({ language }) => language).join('|')})(-.*)?`;
}
