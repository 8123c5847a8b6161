import { LEVEL_NUMBERS, type Variant } from '../model/entity.js';

type TextOf = (variant: Variant) => string | null | undefined;

const levelOf = ({ levels }: Variant, number: number) => levels.find((level) => level.number === number);

/** The texts of a variant that a translator writes, by their names in a record's history. */
export const TRANSLATED: [field: string, textOf: TextOf][] = [
  ['name', ({ name }) => name],
  ['description', ({ description }) => description],
  ...LEVEL_NUMBERS.flatMap((number): [string, TextOf][] => [
    [`competencyLevel${number}Name`, (variant) => levelOf(variant, number)?.name],
    [`competencyLevel${number}Description`, (variant) => levelOf(variant, number)?.description],
  ]),
];

/** A bit for each of those texts that the variant has. */
export function textsPresent(variant: Variant): number {
  return TRANSLATED.reduce((bits, [, textOf], index) => (textOf(variant) ? bits | (1 << index) : bits), 0);
}

export function lacksSomeOf(source: { texts: number }, translation: { texts: number }): boolean {
  return (source.texts & ~translation.texts) !== 0;
}
