import { Type } from '@sinclair/typebox';
import { forEachPaced, parseLanguage, quoted } from '../../../platform/index.js';
import { nullable } from '../../protocol/index.js';
import { refuse } from '../people/record-error.js';
import type { Services } from '../services.js';
import { MIN_GROUP, shownGroups } from './suppression.js';

const TEXT = Type.String();
const COUNT = nullable(
  Type.Integer({ description: `Null if it is withheld, as for any group under ${MIN_GROUP}.` }),
);
const PLACE = { code: TEXT, name: TEXT };
const COUNTS = {
  people: COUNT,
  competencies: Type.Array(
    Type.Object({ ...PLACE, level: nullable(Type.Integer()), people: COUNT, met: COUNT }),
  ),
};

export const COVERAGE = Type.Object({
  position: Type.Object(PLACE),
  location: nullable(Type.Object({ ...PLACE, parent: nullable(TEXT) })),
  ...COUNTS,
  children: Type.Array(Type.Object({ ...PLACE, hasChildren: Type.Boolean(), ...COUNTS })),
});

export type Coverage = typeof COVERAGE.static;

interface Tally {
  code: string;
  name: string;
  parent: Tally | undefined;
  children: Tally[];
  people: number;
  /** For each competency that the position needs. */
  met: number[];
}

/** How many active people hold a position, and how many of them meet each of its levels. A person is at their centre. */
export async function coverageOf(
  services: Services,
  request: { position: string; location?: string; language?: string },
): Promise<Coverage> {
  const { framework, masterData, roster } = services;
  const { language = masterData.primaryLanguage } = request;
  const wanted = await framework.requirementsOf(
    request.position,
    request.language && parseLanguage(language),
  );
  if (!wanted) refuse('invalid', 'position', `the framework has no position ${quoted(request.position)}`);
  const [entities, { places, placeOfCentre }, people] = await Promise.all([
    framework.lookup(),
    masterData.geography(language),
    roster.current(),
  ]);
  const { root, byCode } = treeOf(places);
  const asked = request.location === undefined ? root : byCode.get(request.location);
  if (!asked) refuse('invalid', 'location', `there is no location ${quoted(request.location ?? '')}`);

  // A person's records may name an entity that has since been merged into another.
  const codes = new Map<string, string | undefined>();
  const codeOf = (uid: string) => {
    if (!codes.has(uid)) codes.set(uid, entities.byUid(uid)?.code);
    return codes.get(uid);
  };
  const indexes = new Map<string | undefined, number>(wanted.needs.map(({ code }, index) => [code, index]));
  await forEachPaced(people.values(), ({ status, position, centreId, levels }) => {
    if (status !== 'ACTIVATED' || !position || codeOf(position.uid) !== wanted.position.code) return;
    const met = new Set<number>();
    for (const [uid, level] of levels) {
      const index = indexes.get(codeOf(uid));
      if (index !== undefined && level >= (wanted.needs[index]?.level ?? 0)) met.add(index);
    }
    for (
      let tally: Tally | undefined = byCode.get(placeOfCentre.get(centreId ?? '') ?? '') ?? root;
      tally;
      tally = tally.parent
    ) {
      tally.people += 1;
      for (const index of met) tally.met[index] = (tally.met[index] ?? 0) + 1;
    }
  });

  const shown = shownGroups(root);
  function countsOf(tally: Tally) {
    const count = (value = 0) => (shown.has(tally) ? value : null);
    const competencies = (wanted?.needs ?? []).map(({ code, name, level }, index) => ({
      code,
      name,
      level,
      people: count(tally.people),
      met: count(tally.met[index]),
    }));
    return { people: count(tally.people), competencies };
  }
  const placeOf = ({ code, name }: Tally) => ({ code, name });
  return {
    position: { code: wanted.position.code, name: wanted.position.name },
    location:
      asked === root
        ? null
        : { ...placeOf(asked), parent: asked.parent === root ? null : (asked.parent?.code ?? null) },
    ...countsOf(asked),
    children: asked.children.map((child) => ({
      ...placeOf(child),
      hasChildren: child.children.length > 0,
      ...countsOf(child),
    })),
  };
}

/** The root stands for everywhere, and also holds the people who have no centre. */
function treeOf(places: { code: string; name: string; parent: string | null; level: number }[]) {
  const tallyOf = (code: string, name: string, parent?: Tally): Tally => ({
    code,
    name,
    parent,
    children: [],
    people: 0,
    met: [],
  });
  const root = tallyOf('', '');
  const byCode = new Map<string, Tally>();
  // A parent is on a higher level than its children, and so comes first.
  for (const { code, name, parent } of places.toSorted((a, b) => a.level - b.level)) {
    const tally = tallyOf(code, name, byCode.get(parent ?? '') ?? root);
    tally.parent?.children.push(tally);
    byCode.set(code, tally);
  }
  return { root, byCode };
}
