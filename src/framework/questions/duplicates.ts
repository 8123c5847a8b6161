import { forEachPaced, groupBy } from '../../platform/index.js';
import { isRetired } from '../model/retirement.js';
import { wordsOf } from '../search/words.js';
import { inCodeOrder, type SlimEntity } from '../snapshot/slim-entity.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { groupNearDuplicates } from './near-duplicates.js';
import { pageOf, styledReference, type TranslationScope } from './scope.js';

interface Group {
  language: string;
  members: SlimEntity[];
}

/** Groups of entities of one type whose names in one language are nearly the same. */
export async function findNearDuplicates(snapshot: Snapshot, scope: TranslationScope) {
  const names: { entity: SlimEntity; language: string; text: string }[] = [];
  await forEachPaced(snapshot.ofType(scope.type), (entity) => {
    for (const { language, name } of isRetired(entity) ? [] : entity.variants) {
      const text = language === (scope.translation ?? language) ? wordsOf(name).join(' ') : '';
      if (text) names.push({ entity, language, text });
    }
  });
  const groups: Group[] = [];
  for (const alike of groupBy(names, ({ entity, language }) => `${entity.type} ${language}`).values()) {
    for (const indexes of await groupNearDuplicates(alike.map(({ text }) => text))) {
      const members = undecided(
        snapshot,
        indexes.sort((a, b) => a - b).flatMap((index) => alike[index]?.entity ?? []),
      );
      if (members.length > 1) groups.push({ language: alike[0]?.language ?? '', members });
    }
  }
  const listed = withoutRepeats(groups, scope.languages.language).flatMap(({ language, members }) =>
    members[0] ? { first: members[0], language, members } : [],
  );
  listed.sort((a, b) => inCodeOrder(a.first, b.first) || (a.language < b.language ? -1 : 1));
  return pageOf(listed, scope, ({ first, language, members }) => ({
    entityType: scope.style(first.type),
    language,
    entities: members.map((member) => styledReference(member, scope, language)),
  }));
}

/** Leaves out each member that is known to differ from all the others: marked so, or a copy that was made on purpose. */
function undecided(snapshot: Snapshot, members: SlimEntity[]): SlimEntity[] {
  const origins = new Map(members.map((member) => [member, originOf(snapshot, member)]));
  const families = groupBy(members, (member) => origins.get(member));
  const distinct = new Map(members.map((member) => [member, new Set<SlimEntity>()]));
  for (const member of members) {
    for (const uid of member.distinctFromUids ?? []) {
      const other = snapshot.findSurvivor(uid);
      if (other && origins.get(other) !== origins.get(member) && distinct.get(other)?.add(member))
        distinct.get(member)?.add(other);
    }
  }
  const knownTo = (member: SlimEntity) =>
    (distinct.get(member)?.size ?? 0) + (families.get(origins.get(member))?.length ?? 1);
  return members.filter((member) => knownTo(member) < members.length);
}

/** The entity that this one is a copy of a copy of, or else itself. Merges can make that chain a cycle. */
function originOf(snapshot: Snapshot, entity: SlimEntity): string {
  const seen = new Set<string>();
  let origin = entity.uid;
  for (let next: string | undefined = origin; next !== undefined && !seen.has(next);) {
    const found = snapshot.findSurvivor(next);
    origin = found?.uid ?? next;
    seen.add(next);
    next = found?.derivedFromUid;
  }
  return origin;
}

/** Duplicates are usually alike in every language. They are listed once, if possible in the preferred language. */
function withoutRepeats(groups: Group[], preferred: string): Group[] {
  const listedIn = new Map<SlimEntity, Set<SlimEntity>[]>();
  const isPreferred = ({ language }: Group) => Number(language === preferred);
  return groups
    .sort((a, b) => b.members.length - a.members.length || isPreferred(b) - isPreferred(a))
    .filter(({ members }) => {
      const earlier = (members[0] && listedIn.get(members[0])) ?? [];
      if (earlier.some((group) => members.every((member) => group.has(member)))) return false;
      const group = new Set(members);
      for (const member of members) listedIn.set(member, [...(listedIn.get(member) ?? []), group]);
      return true;
    });
}
