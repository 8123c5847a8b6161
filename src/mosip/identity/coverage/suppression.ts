export const MIN_GROUP = 5;

/** A place with the number of people in it and in all below it. */
export interface Group {
  people: number;
  children: readonly Group[];
}

/**
 * The groups whose counts may be shown. Whatever a shown group holds beyond the shown groups below it is nobody, or at
 * least `MIN_GROUP` people, so no subtraction isolates a smaller group. The choice depends on the whole tree and not on
 * the question, so answers about different places cannot be combined either.
 */
export function shownGroups(root: Group): Set<Group> {
  const isLarge = ({ people }: Group) => people >= MIN_GROUP;
  const shown = new Set(isLarge(root) ? [root] : []);
  for (const group of shown) {
    const below = group.children.filter(isLarge);
    for (;;) {
      const rest = below.reduce((left, { people }) => left - people, group.people);
      if (rest === 0 || rest >= MIN_GROUP) break;
      // The smallest is withheld too. The large groups in it take its place, so that as little as possible is lost.
      const smallest = below.sort((a, b) => a.people - b.people).shift();
      below.push(...(smallest?.children.filter(isLarge) ?? []));
    }
    for (const each of below) shown.add(each);
  }
  return shown;
}
