import type { Schemas } from '../../contract/index.js';
import { firstFew, groupBy, pluralise, quoted, unique } from '../../platform/index.js';

const MAX_SHOWN = 20;

export function importSummary(result: Schemas['Import'], proposal: string | undefined): string[] {
  const { created, updated, unchanged, mappings, warnings, plan, skipped, sheets, revision } = result;
  const counts = (values: Record<string, number>) =>
    Object.entries(values)
      .map(([what, count]) => `${count.toLocaleString('en')} ${what}`)
      .join(', ');
  const otherTypes = counts(skipped.otherTypes ?? {});
  const outcome = proposal
    ? `This is in proposal ${proposal}, and not yet in the framework.`
    : `The registry is at revision ${revision}.`;
  return [
    ...sheets.flatMap(readingLines),
    ...(plan ? planLines(plan, result) : []),
    ...warnings.map((warning) => `Warning: ${warning}`),
    ...skipped.problems.map((problem) => `Left out: ${problem}`),
    ...(otherTypes ? [`Set aside, as they are not part of a framework: ${otherTypes}.`] : []),
    ...(skipped.rows > 0
      ? [`Left out ${pluralise(skipped.rows, 'row')} and ${pluralise(skipped.mappings, 'mapping')}.`]
      : []),
    `Variants: ${counts({ created, updated, unchanged })}`,
    `Mappings: ${counts(mappings)}`,
    plan ? 'This was a dry run: nothing was stored.' : outcome,
  ];
}

/** Cadre's own sheets leave nothing to guess, so they need no explanation. */
function readingLines({ file, sheet, layout, columns, notes }: Schemas['SheetReading']): string[] {
  if (['entities', 'mappings', 'levels', 'translation'].includes(layout)) return [];
  const read = columns
    .filter(({ meaning }) => meaning !== 'ignore')
    .map(({ heading, meaning }) => `${meaning}=${quoted(heading)}`);
  return [
    `${file}${sheet ? `, sheet ${quoted(sheet)}` : ''}: read as ${layout}, with ${read.join(', ')}`,
    ...notes.map((note) => `  ${note}`),
  ];
}

function planLines(
  { variants, mappings }: NonNullable<Schemas['Plan']>,
  counts: Schemas['Import'],
): string[] {
  const variant = ({ entityType, code, languageCode, name, looksLike }: Schemas['PlannedVariant']) =>
    `${entityType} ${code} (${languageCode}) ${quoted(name)}` +
    (looksLike ? `, which looks like ${looksLike.entityCode} ${quoted(looksLike.entityName)}` : '');
  const mapping = ({ parentEntityCode, childEntityCode }: Schemas['PlannedMapping']) =>
    `${parentEntityCode} -> ${childEntityCode}`;
  return [
    ...section('+', variants.created, counts.created, variant),
    ...section('~', variants.updated, counts.updated, variant),
    ...adviceLines([...variants.created, ...variants.updated]),
    ...section('+', mappings.created, counts.mappings.created, mapping),
    ...section('~', mappings.updated, counts.mappings.updated, mapping),
    ...section('-', mappings.removed, counts.mappings.removed, mapping),
  ];
}

function adviceLines(variants: Schemas['PlannedVariant'][]): string[] {
  const byCheck = groupBy(
    variants.flatMap(({ code, advice }) => advice.map(({ check }) => ({ check, code }))),
    ({ check }) => check,
  );
  return Array.from(
    byCheck,
    ([check, found]) => `Advice (${check}): ${firstFew(unique(found.map(({ code }) => code)))}`,
  );
}

function section<Item extends { changes: Schemas['FieldChanges'] }>(
  mark: string,
  items: Item[],
  total: number,
  name: (item: Item) => string,
) {
  const value = (text: string | null) => (text === null ? 'empty' : quoted(text));
  const lines = items
    .slice(0, MAX_SHOWN)
    .flatMap((item) => [
      `${mark} ${name(item)}`,
      ...item.changes.map(({ field, from, to }) => `    ${field}: ${value(from)} -> ${value(to)}`),
    ]);
  return total > MAX_SHOWN
    ? [...lines, `${mark} and ${pluralise(total - MAX_SHOWN, 'other')} (see --json)`]
    : lines;
}
