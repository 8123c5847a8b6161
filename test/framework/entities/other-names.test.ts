import { expect } from 'chai';
import { useCadre } from '../../support/cadre.js';
import { eventually, failureOf, indexed, ok, refused } from '../../support/checks.js';
import { csv, variant } from '../../support/framework.js';

const NAMES = ['ANM', 'Female Health Worker'];

describe('other names', () => {
  const cadre = useCadre({ meilisearch: null });
  const stored = async (code = 'P1') =>
    (await ok(cadre.get(`items/${code}`))).result.variants.map(({ otherNames }) => otherNames);
  const update = (fields) => ok(cadre.update([{ code: 'P1', languageCode: 'en', ...fields }]));

  beforeEach(async () => {
    await cadre.clear();
    await ok(cadre.create(variant('P1', 'en', { otherNames: [' ANM ', '', 'anm\nFemale Health Worker'] })));
  });

  it('are kept by an update without them, replaced by a list, and removed by an empty one', async () => {
    const { revision } = await update({ area: 'Villages', otherNames: null });
    expect(await stored()).to.eql([NAMES]);
    expect((await update({ otherNames: NAMES })).revision).to.equal(revision);
    await update({ otherNames: ['MPW'] });
    expect(await stored()).to.eql([['MPW']]);
    const emptied = await update({ otherNames: [] });
    expect(await cadre.cypher('MATCH (variant:Variant) RETURN variant.otherNames AS names')).to.eql([
      { names: null },
    ]);
    expect((await update({ otherNames: [' '] })).revision).to.equal(emptied.revision);
  });

  it('are refused past their limits', async () => {
    const names = (count, length) => Array.from({ length: count }, (_, n) => String(n).padEnd(length, 'x'));
    for (const [otherNames, message] of [
      [[names(201, 3).join('\n')], /more than the limit of 200 names/],
      [names(21, 1000), /longer than the limit of 20,000 characters/],
    ])
      await refused(cadre.create(variant('P2', 'en', { otherNames })), 400, 'LIMIT_EXCEEDED', message);
    const sheet = csv([
      { entity_type: 'ROLE', code: 'R1', language: 'en', name: 'R', other_names: 'x'.repeat(1001) },
    ]);
    await refused(cadre.upload(sheet), 400, 'INVALID_SHEET', /other_names: .*limit of 1,000 characters/);
  });

  it('are in the history, and an undo keeps later changes to other fields', async () => {
    const { revision } = await update({ otherNames: [] });
    await update({ area: 'Villages' });
    const { result } = await ok(cadre.get('diff', { from: revision - 1, to: revision }));
    expect(result.entity[0].changes[0]).to.deep.include({ field: 'otherNames', from: NAMES, to: null });
    const undone = await ok(cadre.revert(revision));
    expect(await stored()).to.eql([NAMES]);
    await update({ area: 'Towns' });
    await ok(cadre.revert(undone.revision));
    expect(await stored()).to.eql([[]]);
    expect((await ok(cadre.get('verify'))).result.faults).to.eql([]);
  });

  it('are left alone by a sheet without the column, and cleared by an empty cell', async () => {
    const row = { entity_type: 'POSITION', code: 'P1', language: 'en', name: 'Midwife' };
    await ok(cadre.upload(csv([row]), { mode: 'upsert' }));
    expect(await stored()).to.eql([NAMES]);
    await ok(cadre.upload(csv([{ ...row, other_names: '' }]), { mode: 'upsert' }));
    expect(await stored()).to.eql([[]]);
  });

  it("are read from other people's headings, for each language, and from a row for each name", async () => {
    const list = [
      'Code,Job title,Job title (Hindi),Alternate Title,Also known as (Hindi)',
      'P2,Pharmacist,भेषजज्ञ,Chemist,दवा वाला',
      'P2,Pharmacist,भेषजज्ञ,"Dispenser\r\nchemist",दवा वाला',
    ].join('\n');
    await ok(cadre.import({ 'jobs.csv': list }, { language: 'en' }));
    expect(await stored('P2')).to.eql([['Chemist', 'Dispenser'], ['दवा वाला']]);
  });

  it('go out and come back in sheets and CASE, and are in GraphML and GraphQL', async () => {
    await ok(cadre.create(variant('P1', 'hi', { name: 'नर्स', otherNames: ['एएनएम'] })));
    expect(String((await ok(cadre.export({ format: 'graphml' }))).body)).to.include(
      'ANM\nFemale Health Worker',
    );
    const query =
      '{ positions { text(language: "hi") { otherNames } variants(where: {otherNames: {includes: "ANM"}}) { otherNames } } }';
    expect((await cadre.graphql(query)).body.data.positions).to.eql([
      { text: { otherNames: ['एएनएम'] }, variants: [{ otherNames: NAMES }] },
    ]);
    for (const format of ['csv', 'xlsx', 'case']) {
      const { body } = await ok(cadre.export({ format }));
      await cadre.clear();
      await ok(cadre.import({ file: Buffer.isBuffer(body) ? body : JSON.stringify(body) }));
      expect(await stored(), format).to.eql([NAMES, ['एएनएम']]);
    }
  });

  it('can be set in Cypher, as a list', async () => {
    const set = (value) => cadre.cypher('MATCH (variant:Variant) SET variant.otherNames = $value', { value });
    expect((await failureOf(set('Dai'))).message).to.include('otherNames is a list of names');
    await set(['Dai']);
    await eventually(async () => {
      expect((await ok(cadre.search({ query: 'dai' }))).result.entity[0]?.matchedName).to.equal('Dai');
    });
  });
});

for (const engine of ['meilisearch', 'neo4j']) {
  describe(`search by other names, answered by ${engine}`, () => {
    const cadre = useCadre(engine === 'neo4j' ? { meilisearch: null } : {});

    async function found(query, more = {}) {
      const { result, headers } = await ok(cadre.search({ query, ...more }));
      expect(headers.get('x-search-engine')).to.equal(engine);
      return result.entity.map(({ code, matchedName }) => [code, matchedName ?? []].flat().join(' as '));
    }

    before(async () => {
      for (const [code, language, fields] of [
        ['P1', 'en', { name: 'Auxiliary Nurse Midwife', otherNames: [...NAMES, 'Vaccinator'] }],
        ['P2', 'en', { name: 'Vaccinator' }],
        ['P3', 'en', { name: 'Clerk', description: 'Pays each vaccinator.' }],
        ['P4', 'hi', { name: 'दाई', otherNames: ['प्रसव सहायिका'] }],
        ['R1', 'en', { name: 'ANM supervision' }],
      ])
        await ok(cadre.create(variant(code, language, fields)));
      if (engine === 'meilisearch') await indexed(cadre);
    });

    it('ranks them just below the name, and says which one matched', async () => {
      for (const query of ['vaccinator', 'vacinator', 'vaccin'])
        expect(await found(query), query).to.eql(['P2', 'P1 as Vaccinator', 'P3']);
      expect(await found('anm')).to.eql(['P1 as ANM', 'R1']);
      for (const query of ['worker helth', 'femail health', 'pemale'])
        expect(await found(query), query).to.eql(['P1 as Female Health Worker']);
      expect(await found('nurse')).to.eql(['P1']);
      expect(await found('prasav')).to.eql(['P4 as प्रसव सहायिका']);
    });

    it("finds them in the old clients' searches by name, where no phrase spans two of them", async () => {
      const strict = { strict: true, field: ['name'], entityType: 'Position' };
      expect(await found('female health worker', strict)).to.eql(['P1 as Female Health Worker']);
      expect(await found('worker vaccinator', strict)).to.eql([]);
      expect((await ok(cadre.fuzzy({ name: 'ANM' }))).body[0]).to.include({ code: 'P1', matchedName: 'ANM' });
      expect(await found('anm', { field: ['description'] })).to.eql([]);
      expect(await found('vaccinator', { field: ['otherNames'] })).to.eql(['P1 as Vaccinator']);
    });
  });
}
