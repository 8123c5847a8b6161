import { expect } from 'chai';
import { newUser } from '../../support/accounts.js';
import { useCadre, withCadre } from '../../support/cadre.js';
import { ok } from '../../support/checks.js';
import { bearer } from '../../support/client.js';
import { csv, pair } from '../../support/framework.js';
import { registrarOfPeople, withIdentity } from '../../support/identity.js';
import { masterClient, SMALL_COUNTRY } from '../../support/masterdata.js';
import { answered, declined } from '../../support/mosip.js';

describe('coverage', () => {
  const cadre = useCadre(withIdentity());
  let people, planner, token, uins;
  const rows = (count, rest) => Array.from({ length: count }, (_, index) => `Worker ${index},${rest}`);

  before(async () => {
    people = registrarOfPeople(cadre);
    await answered(masterClient(cadre.url, bearer(cadre.localToken)).import(SMALL_COUNTRY));
    const levels = { competency_level_1_name: 'Aware', competency_level_2_name: 'Able' };
    const row = (code, type, more) => ({ entity_type: type, code, name: `${code} in en`, ...more });
    const entities = [row('P1', 'POSITION'), row('P2', 'POSITION'), row('R1', 'ROLE'), row('A1', 'ACTIVITY')];
    const competencies = ['C1', 'C2'].map((code) => row(code, 'COMPETENCY', levels));
    await ok(cadre.upload(csv([...entities, ...competencies]), { language: 'en' }));
    await ok(
      cadre.map([
        pair('P1', 'R1'),
        pair('P2', 'R1'),
        pair('R1', 'A1'),
        pair('A1', 'C1', [1, 2]),
        pair('A1', 'C2', [1]),
      ]),
    );
    const sheet = [
      'fullName,position,centre,competencies',
      ...rows(4, 'P1,C1,C1:2; C2:1'),
      ...rows(3, 'P1,C1,C1:1'),
      ...rows(5, 'P1,C2,C2:2'),
      ...rows(6, 'P2,C1,'),
    ].map((line, index) => `${index ? `S-${index}` : 'staffId'},${line}`);
    uins = (await answered(people.import(sheet.join('\n')))).people.map(({ UIN }) => UIN);
    ({ token } = await newUser(cadre, 'planner', 'PLANNER'));
    planner = registrarOfPeople({ url: cadre.url, token });
  });
  const coverage = (query, client = planner) =>
    answered(client.get(`/coverage?${new URLSearchParams(query)}`));
  const counts = ({ people, competencies }) => [people, ...competencies.map(({ met }) => met)];
  const byPlace = ({ children }) => Object.fromEntries(children.map((child) => [child.code, counts(child)]));

  it('counts who holds a position, and who meets the highest level that it needs', async () => {
    expect((await coverage({ position: 'P1' })).competencies).to.eql([
      { code: 'C1', name: 'C1 in en', level: 2, people: 12, met: 4 },
      { code: 'C2', name: 'C2 in en', level: 1, people: 12, met: 9 },
    ]);
  });

  it("narrows to a place and all below it, and breaks down by that place's children", async () => {
    expect(byPlace(await coverage({ position: 'P1', location: 'LAND' }))).to.eql({
      EAST: [12, 4, 9],
      WEST: [null, null, null],
    });
    const east = await coverage({ position: 'P1', location: 'EAST', language: 'fra' });
    expect(east.location).to.eql({ code: 'EAST', name: 'East (fr)', parent: 'LAND' });
    expect(byPlace(east)).to.eql({ TOWN: [7, 4, 4], PORT: [5, 0, 5] });
  });

  it('starts from the top places, and says which places have children', async () => {
    const outline = async (query) => {
      const { location, children } = await coverage({ position: 'P1', ...query });
      return [location, ...children.map(({ code, hasChildren, people }) => [code, hasChildren, people])];
    };
    expect(await outline()).to.eql([null, ['LAND', true, 12]]);
    expect(await outline({ location: 'LAND' })).to.eql([
      { code: 'LAND', name: 'Land', parent: null },
      ['EAST', true, 12],
      ['WEST', false, null],
    ]);
  });

  it('comes as a sheet', async () => {
    const url = `${cadre.url}/idrepository/v1/coverage/sheet?position=P1&location=LAND`;
    expect((await (await fetch(url, { headers: bearer(token) })).text()).trim().split(/\r?\n/)).to.eql([
      'Code,Place,P1 in en,C1 in en (level 2),C2 in en (level 1)',
      'LAND,Land,12,4,9',
      'EAST,East,12,4,9',
      'WEST,West,withheld,withheld,withheld',
    ]);
  });

  it('refuses a sheet with 400, so that the refusal is not saved as the file', async () => {
    const { status, message } = await planner.get('/coverage/sheet?position=R1');
    expect([status, message]).to.eql([400, 'position: the framework has no position "R1".']);
  });

  it("names places in the language, by MOSIP's code for it or by the console's", async () => {
    for (const language of ['fra', 'fr', 'fr-CA'])
      expect((await coverage({ position: 'P1', location: 'EAST', language })).location.name).to.equal(
        'East (fr)',
      );
  });

  it('names an unknown position or place', async () => {
    await declined(planner.get('/coverage?position=R1'), '002', /no position "R1"/);
    await declined(planner.get('/coverage?position=P1&location=MOON'), '002', /no location "MOON"/);
  });

  it('is all that a planner sees of people, and is hidden from a reader', async () => {
    const reader = registrarOfPeople({
      url: cadre.url,
      token: (await newUser(cadre, 'reader', 'READER')).token,
    });
    const answers = [planner.get('/people'), planner.read(uins[0]), reader.get('/coverage?position=P1')];
    expect((await Promise.all(answers)).map(({ status }) => status)).to.eql([403, 403, 403]);
  });

  it('follows a change on another instance, and withholds the place that would give a small one away', async () => {
    await withCadre(withIdentity(), (other) =>
      answered(registrarOfPeople(other).change(uins[7], {}, { status: 'DEACTIVATED' })),
    );
    const east = await coverage({ position: 'P1', location: 'EAST' });
    const withheld = [null, null, null];
    expect([counts(east), byPlace(east)]).to.eql([[11, 4, 8], { TOWN: withheld, PORT: withheld }]);
    expect(counts(await coverage({ position: 'P1', location: 'TOWN' }))).to.eql(withheld);
  });
});
