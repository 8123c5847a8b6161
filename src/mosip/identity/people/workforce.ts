import { Type } from '@sinclair/typebox';
import { parseLanguage, quoted } from '../../../platform/index.js';
import { nullable } from '../../protocol/index.js';
import type { Services } from '../services.js';
import type { EntityReference, Person } from './person.js';
import { refuse } from './record-error.js';

const LEVEL = nullable(Type.Integer());
const TEXT = Type.String();
const NAMED = {
  code: TEXT,
  name: TEXT,
  language: Type.String({ description: 'The language of the name, such as hi.' }),
};
const LEVEL_COMPARISONS = Type.Array(Type.Object({ ...NAMED, attained: LEVEL, required: LEVEL }));

export const WORK = Type.Object({
  position: nullable(Type.Object(NAMED)),
  centre: nullable(Type.Object({ code: TEXT, name: TEXT })),
  competencies: Type.Array(Type.Object({ ...NAMED, level: LEVEL })),
});

export const GAP = Type.Object({
  position: Type.Object(NAMED),
  isQualified: Type.Boolean(),
  missing: LEVEL_COMPARISONS,
  higher: LEVEL_COMPARISONS,
  met: LEVEL_COMPARISONS,
  surplus: LEVEL_COMPARISONS,
});

/**
 * Returns a function that gives a person's position, centre and competencies in a language, with current codes and
 * names.
 */
export async function workOf(
  { framework, masterData }: Services,
  { position, centreId, competencies }: Person,
) {
  const entities = position || competencies.length > 0 ? await framework.lookup() : undefined;
  const centres = await masterData.centres(centreId ? [centreId] : []);
  return (language: string): typeof WORK.static => {
    const named = ({ uid, code }: EntityReference) =>
      entities?.byUid(uid)?.namedIn(parseLanguage(language) ?? language) ?? {
        code,
        name: code,
        language: 'und',
      };
    return {
      position: position && named(position),
      centre: centreId ? { code: centreId, name: centres.get(centreId)?.(language) ?? centreId } : null,
      competencies: competencies.map((held) => ({ ...named(held), level: held.level })),
    };
  };
}

/** Compares a person's competencies with a position's, in the same categories as a comparison of two positions. */
export async function gapOf(
  services: Services,
  person: Person,
  code: string,
  language: string,
): Promise<typeof GAP.static> {
  const wanted = await services.framework.requirementsOf(code, parseLanguage(language));
  if (!wanted) refuse('invalid', 'position', `the framework has no position ${quoted(code)}`);
  const held = new Map((await workOf(services, person))(language).competencies.map((own) => [own.code, own]));
  const needs = wanted.needs.map(({ level, ...named }) => ({
    ...named,
    attained: held.get(named.code)?.level ?? null,
    required: level,
  }));
  const isEnough = ({ attained, required }: (typeof needs)[number]) => (attained ?? 0) >= (required ?? 0);
  const missing = needs.filter((need) => !held.has(need.code));
  const present = needs.filter((need) => held.has(need.code));
  for (const need of needs) held.delete(need.code);
  return {
    position: wanted.position,
    isQualified: missing.length === 0 && present.every(isEnough),
    missing,
    higher: present.filter((need) => !isEnough(need)),
    met: present.filter(isEnough),
    surplus: [...held.values()].map(({ level, ...named }) => ({ ...named, attained: level, required: null })),
  };
}
