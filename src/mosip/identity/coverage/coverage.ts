import { Type } from '@sinclair/typebox';
import { parseLanguage, quoted } from '../../../platform/index.js';
import { nullable } from '../../protocol/index.js';
import { refuse } from '../people/record-error.js';
import type { Services } from '../services.js';
import { MIN_GROUP, shownGroups } from './suppression.js';
import { tallyByCentre, tallyByPlace } from './tallies.js';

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
  const [entities, asked, people] = await Promise.all([
    framework.lookup(),
    masterData.placeWithChildren(request.location, language),
    roster.current(),
  ]);
  if (!asked) refuse('invalid', 'location', `there is no location ${quoted(request.location ?? '')}`);

  const byCentre = await tallyByCentre(people.values(), wanted, (uid) => entities.byUid(uid)?.code);
  const { everywhere, byPlace } = tallyByPlace(
    byCentre,
    await masterData.placesOfCentres([...byCentre.keys()]),
  );
  const shown = shownGroups(everywhere);
  const countsAt = (place: { code: string } | null) => {
    const tally = place ? byPlace.get(place.code) : everywhere;
    const count = (value = 0) => (tally && shown.has(tally) ? value : null);
    const competencies = wanted.needs.map(({ code, name, level }, index) => ({
      code,
      name,
      level,
      people: count(tally?.people),
      met: count(tally?.met[index]),
    }));
    return { people: count(tally?.people), competencies };
  };
  return {
    position: { code: wanted.position.code, name: wanted.position.name },
    location: asked.place,
    ...countsAt(asked.place),
    children: asked.children.map((child) => ({ ...child, ...countsAt(child) })),
  };
}
