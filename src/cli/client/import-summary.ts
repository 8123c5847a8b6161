import type { Schemas } from '../../contract/index.js';
import { pluralise, quoted } from '../../platform/index.js';

const MAX_SHOWN = 20;

export function importSummary(result: Schemas['EntityUpload']): string[] {
  const { created, updated, unchanged, mappings, warnings, plan, revision } = result;
  const counts = (values: Record<string, number>) =>
    Object.entries(values)
      .map(([what, count]) => `${count.toLocaleString('en')} ${what}`)
      .join(', ');
  return [
    ...(plan ? planLines(plan, result) : []),
    ...warnings.map((warning) => `Warning: ${warning}`),
    `Variants: ${counts({ created, updated, unchanged })}`,
    `Mappings: ${counts(mappings)}`,
    plan ? 'This was a dry run: nothing was stored.' : `The registry is at revision ${revision}.`,
  ];
}

function planLines(
  { variants, mappings }: NonNullable<Schemas['Plan']>,
  counts: Schemas['EntityUpload'],
): string[] {
  const variant = ({ entityType, code, languageCode, name }: Schemas['PlannedVariant']) =>
    `${entityType} ${code} (${languageCode}) ${quoted(name)}`;
  const mapping = ({ parentEntityCode, childEntityCode }: Schemas['PlannedMapping']) =>
    `${parentEntityCode} -> ${childEntityCode}`;
  return [
    ...section('+', variants.created, counts.created, variant),
    ...section('~', variants.updated, counts.updated, variant),
    ...section('+', mappings.created, counts.mappings.created, mapping),
    ...section('~', mappings.updated, counts.mappings.updated, mapping),
    ...section('-', mappings.removed, counts.mappings.removed, mapping),
  ];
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
