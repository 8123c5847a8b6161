import { readdirSync } from 'node:fs';
import { expect } from 'chai';
import { statement } from '../../src/platform/index.js';
import { newUser } from '../support/accounts.js';
import { useCadre } from '../support/cadre.js';
import { ok } from '../support/checks.js';
import { draw, variant } from '../support/framework.js';

const pick =
  (...columns) =>
  (rows) =>
    rows.map((row) => columns.map((column) => row[column]).join(' '));

/** For each file, how to read its rows and what they must then be. */
const EXPECTED = {
  '01-draw-a-position': [
    (rows) => rows.map(({ path }) => path.segments.map(({ end }) => end.properties.code).join(' ')).sort(),
    ['R1 A1 C1', 'R1 A1 C2'],
  ],
  '02-size-of-the-framework': [
    pick('type', 'entities', 'languages'),
    ['Competency 5 en,ta', 'Activity 4 en', 'Position 3 en', 'Role 3 en'],
  ],
  '03-most-needed-competencies': [
    pick('code', 'positions', 'activities'),
    ['C1 2 2', 'C3 2 2', 'C2 2 1', 'C4 1 1'],
  ],
  '04-who-needs-a-level': [pick('code', 'level', 'activities'), ['P2 4 A2 in en']],
  '05-competencies-of-one-position-only': [pick('code', 'position'), ['C4 P3']],
  '06-shared-roles': [pick('code', 'positions'), ['R1 P1,P2']],
  '07-most-demanding-positions': [
    pick('code', 'competencies', 'meanLevel'),
    ['P2 3 2.7', 'P1 2 2.5', 'P3 2 5'],
  ],
  '08-easiest-next-positions': [pick('code', 'toLearn'), ['P2 C3 in en', 'P3 C3 in en,C4 in en']],
  '09-taught-together': [pick('code', 'activities'), ['C2 1', 'C3 1']],
  '10-out-of-reach': [pick('code', 'type'), ['A9 Activity', 'C9 Competency']],
  '11-translate-these-first': [
    (rows) => pick('code', 'positions')(rows).slice(0, 5),
    ['A1 2', 'C2 2', 'C3 2', 'R1 2', 'A2 1'],
  ],
  '12-who-changed-what': [pick('author', 'revisions', 'entities'), ['tester 2 15', 'translator 1 1']],
};

describe("the analysts' queries", () => {
  const cadre = useCadre({ meilisearch: null });

  before(async () => {
    const upper = ['P1 > R1', 'P2 > R1 R2', 'P3 > R3', 'R1 > A1', 'R2 > A2', 'R3 > A3'];
    await draw(cadre, ...upper, 'A1 > C1:1,2 C2:3', 'A2 > C1:4 C3:1', 'A3 > C3:5 C4', 'A9 > C9');
    const translator = await newUser(cadre, 'translator', 'EDITOR');
    await ok(translator.create(variant('C1', 'ta')));
  });

  it('each have an expected result in this file', () => {
    expect(readdirSync('cypher/analyst')).to.eql(Object.keys(EXPECTED).map((name) => `${name}.cypher`));
  });

  for (const [name, [read, expected]] of Object.entries(EXPECTED)) {
    it(`return the expected rows for ${name}`, async () => {
      // The files use codes from the sample data. An analyst would replace them, as this does.
      expect(read(await cadre.cypher(statement(`analyst/${name}`).text.replaceAll("'CH-", "'")))).to.eql(
        expected,
      );
    });
  }
});
