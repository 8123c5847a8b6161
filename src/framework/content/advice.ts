import type { Schemas } from '../../contract/index.js';
import { groupBy } from '../../platform/index.js';
import { nameKey } from '../layouts/guessing/words.js';
import { LEVEL_NUMBERS, type Variant } from '../model/entity.js';
import type { EntityType } from '../model/entity-types.js';
import { TRANSLATED } from '../translations/texts.js';
import type { Guidance } from './word-lists.js';

type Advice = Schemas['Advice'];
type LevelNames = readonly { number: number; name: string | null }[];

const nameField = (number: number) => `competencyLevel${number}Name`;

/** Everything that the checks on content say about one variant. */
export function adviceOn(type: EntityType, variant: Variant, guidance: Guidance | undefined): Advice[] {
  const { name, levels } = variant;
  const verb = type === 'ACTIVITY' ? guidance?.syllabusActivity(name) : undefined;
  const missing = levels.length > 0 ? missingLevels(levels.map(({ number }) => number)) : [];
  return [
    ...(verb === undefined ? [] : [{ check: 'syllabusActivities' as const, field: 'name', found: verb }]),
    ...vagueLevels(levels, guidance).map(({ number, found }) => ({
      check: 'vagueLevels' as const,
      field: nameField(number),
      found,
    })),
    ...missing.map((number) => ({
      check: 'incompleteLevels' as const,
      field: nameField(number),
      found: null,
    })),
    ...repeatedLevels(levels).map(({ number, name: found }) => ({
      check: 'incompleteLevels' as const,
      field: nameField(number),
      found,
    })),
    ...outdatedTerms(variant, guidance),
  ];
}

export function vagueLevels(levels: LevelNames, guidance: Guidance | undefined) {
  return levels.flatMap(({ number, name }) => {
    const found = guidance?.vagueLevel(name ?? '');
    return found === undefined ? [] : { number, found };
  });
}

export function missingLevels(defined: readonly number[]): number[] {
  return LEVEL_NUMBERS.filter((number) => !defined.includes(number));
}

/** The levels that have the same name as another. */
export function repeatedLevels(levels: LevelNames): LevelNames {
  const named = levels.filter(({ name }) => name);
  return [...groupBy(named, ({ name }) => nameKey(name ?? '')).values()]
    .filter(({ length }) => length > 1)
    .flat();
}

export function outdatedTerms(variant: Variant, guidance: Guidance | undefined): Advice[] {
  return (guidance?.terms ?? []).flatMap((term) =>
    TRANSLATED.flatMap(([field, textOf]) =>
      term.isIn(textOf(variant) ?? '')
        ? { check: 'outdatedTerms' as const, field, found: term.old, replacement: term.replacement }
        : [],
    ),
  );
}
