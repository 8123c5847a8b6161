import { expect } from 'chai';
import fc from 'fast-check';
import { useCadre } from '../../support/cadre.js';
import { indexed, ok, refused } from '../../support/checks.js';
import { csv, idsFound, purge, typeOf, variant } from '../../support/framework.js';

const row = (code, language, name, more = {}) => ({
  entity_type: typeOf(code),
  code,
  language,
  name,
  ...more,
});

const ROWS = [
  row('P1', 'en', 'Registered Nurses', {
    id: '900',
    description: 'Assess patients and keep records.',
    area: 'Hospital care',
  }),
  row('P1', 'hi', 'पंजीकृत नर्स'),
  row('P1', 'ar', 'المُمرِّضة المسجلة'),
  row('P2', 'en', 'Nurses registered abroad', { status: 'Retired', area: 'Hospital care abroad' }),
  row('P10', 'en', 'Midwife', { description: 'Works beside registered nurses.' }),
  row('P10', 'fr', 'Sage-femme diplômée'),
  row('R1', 'en', 'Immunisation'),
  row('R1', 'hi', 'टीकाकरण सेवाएँ'),
  row('R1', 'ta', 'தடுப்பூசி சேவை'),
  row('R2', 'ar', 'إدارة الأدوية'),
  row('R3', 'hi', 'वज़न लेना'),
  row('A33-1021.00', 'en', 'Give vitamin A', { type: 'Outreach' }),
  row('A33-1021.01', 'en', 'Give vitamin D'),
  row('A"\\ x', 'en', 'Quoted "and" back\\slashed'),
  row('C12345', 'en', 'Weighing', {
    competency_level_1_name: 'Novice',
    competency_level_4_description: 'Calibrates the scales',
  }),
  row('C123456', 'en', 'Measuring'),
  row('C12346', 'en', 'C12345'),
  row('AN1', 'hi', 'गर्भवती महिला'),
  row('AN2', 'hi', 'पोषण'),
  row('AN3', 'en', 'Poshan month'),
  row('AN4', 'en', 'Order spares for pumps'),
  row('AN5', 'en', 'Fur trader'),
  row('AN6', 'en', 'Head baker'),
  row('AN7', 'en', 'Maker'),
  row('CAFÉ-1', 'en', 'Café steward'),
];

for (const engine of ['meilisearch', 'neo4j']) {
  describe(`search, answered by ${engine}`, () => {
    const cadre = useCadre(engine === 'neo4j' ? { meilisearch: null } : {});
    const settled = () => engine === 'meilisearch' && indexed(cadre);

    async function found(query, more = {}) {
      const { result, headers } = await ok(cadre.search({ query, ...more }));
      expect(headers.get('x-search-engine')).to.equal(engine);
      return result.entity.map(({ id }) => id);
    }

    before(async () => {
      await ok(cadre.upload(csv(ROWS)));
      await settled();
    });

    for (const [what, query, first] of [
      ['two typos', 'registred nurces', 'P1_en'],
      ['swapped letters', 'imumnisation', 'R1_en'],
      ['an unfinished last word', 'immun', 'R1_en'],
      ['words in another order', 'abroad nurses', 'P2_en'],
      ['an unknown first word', 'zzqqxx midwife', 'P10_en'],
      ['an unknown last word', 'midwife zzqqxx', 'P10_en'],
      ['a one-letter word', 'vitamin d give', 'A33-1021.01_en'],
      ['accents left off a word that starts a code', 'cafe', 'CAFÉ-1_en'],
      ['an accent in the start of a code', 'café-', 'CAFÉ-1_en'],
      ['accents left off', 'sage femme diplomee', 'P10_fr'],
      ['a wrong Devanagari vowel sign', 'टिकाकरण', 'R1_hi'],
      ['a nukta left off', 'वजन', 'R3_hi'],
      ['a dropped Tamil vowel sign', 'தடுப்பசி', 'R1_ta'],
      ['Arabic without its article and vowel signs', 'ممرضه', 'P1_ar'],
      ['a wrong first letter', 'nidwife', 'P10_en'],
      ['a typo that makes another word', 'order spares fur pumps', 'AN4_en'],
      ['two words joined', 'headbaker', 'AN6_en'],
      ['Arabic words joined at an article', 'إدارةالأدوية', 'R2_ar'],
      ['another name one letter away', 'baker', 'AN6_en'],
      ['Hindi in Latin letters', 'tikakaran', 'R1_hi'],
      ['another spelling of it', 'teekakaran sevayen', 'R1_hi'],
      ['two Hindi words in Latin letters', 'garbhavati mahila', 'AN1_hi'],
      ['Tamil in Latin letters', 'thaduppoosi', 'R1_ta'],
      ['Arabic with a typo and a bare alef', 'ادارة الادوبة', 'R2_ar'],
    ]) {
      it(`finds what was meant despite ${what}`, async () => {
        expect((await found(query))[0]).to.equal(first);
      });
    }

    it('finds nothing for nonsense, or for punctuation alone', async () => {
      for (const query of ['xqzvwk', 'xqzvwk jjhhgg', '*', '?!'])
        expect(await found(query), query).to.eql([]);
    });

    it('ranks Latin spellings below names in Latin letters, and keeps them out of strict searches', async () => {
      expect(await found('poshan')).to.eql(['AN3_en', 'AN2_hi']);
      expect(await found('poshan', { strict: true })).to.eql(['AN3_en']);
      expect(await found('poshan', { field: ['description'] })).to.eql([]);
    });

    it('does not let the Arabic article match by itself', async () => {
      expect(await found('المسجلة')).to.eql(['P1_ar']);
    });

    it('puts an exact name first, and a name before a description', async () => {
      expect((await found('REGISTERED  nurses'))[0]).to.equal('P1_en');
      expect((await found('nurses', { language: 'en' })).at(-1)).to.equal('P10_en');
    });

    it('ranks an exact code, then an exact name, then longer codes', async () => {
      expect(await found('c12345')).to.eql(['C12345_en', 'C12346_en', 'C123456_en']);
    });

    it('matches codes exactly or by prefix, never by typo or by part', async () => {
      expect(await found('a33-1021', { field: ['code'] })).to.eql(['A33-1021.00_en', 'A33-1021.01_en']);
      expect(await found('p1', { field: ['code'], language: 'en' })).to.eql(['P1_en', 'P10_en']);
      for (const query of ['A33-1021.02', 'A33-1201.00', '1021'])
        expect(await found(query), query).to.eql([]);
      expect(await found('C12354', { field: ['code'] })).to.eql([]);
    });

    it('takes strict as the words in order, without typos or prefixes', async () => {
      expect(await found('registered nurses', { strict: 'true' })).to.eql(['P1_en', 'P10_en']);
      for (const query of ['registred nurses', 'abroad nurses', 'immun'])
        expect(await found(query, { strict: true })).to.eql([]);
      expect(await found('P1', { strict: true, language: 'en' })).to.eql(['P1_en']);
    });

    it('looks only in the fields named, and ignores unknown ones', async () => {
      for (const [query, field, ids] of [
        ['patients', ['name'], []],
        ['patients', ['colour'], ['P1_en']],
        ['outreach', null, []],
        ['outreach', ['colour', 'type'], ['A33-1021.00_en']],
        ['hospital abroad', ['area'], ['P2_en']],
        ['900', ['entityId'], ['P1_ar', 'P1_en', 'P1_hi']],
        ['calibrats', ['levels'], ['C12345_en']],
        ['novice', ['competencyLevel1Name'], ['C12345_en']],
        ['scales', ['competencyLevel4Description'], ['C12345_en']],
        ['scales', ['competencyLevel1Description', 'competencyLevel4Name'], []],
      ]) {
        expect(await found(query, { field }), `${query} in ${field}`).to.eql(ids);
      }
    });

    it('filters by type, language, status and area', async () => {
      expect(await found('nurses', { status: 'retired' })).to.eql(['P2_en']);
      expect(await found('nurses', { area: 'HOSPITAL CARE' })).to.eql(['P1_en']);
      expect(await found('nurses', { entityType: 'role' })).to.eql([]);
      expect(await found('R', { field: ['code'], language: 'HI' })).to.eql(['R1_hi', 'R3_hi']);
    });

    it('pages across all kinds of match, with the true total on every page', async () => {
      const all = await found('c12345');
      for (const offset of [0, 1, 2, 3]) {
        const { result } = await cadre.search({ query: 'c12345', offset, limit: 2 });
        expect([result.total, result.entity.map(({ id }) => id)]).to.eql([3, all.slice(offset, offset + 2)]);
      }
    });

    it("never reads a user's text as query or filter syntax", async () => {
      expect(await found('a"\\ ', { field: ['code'] })).to.eql(['A"\\ x_en']);
      expect((await found('-midwife'))[0]).to.equal('P10_en');
      expect(await found('nurses', { status: 'x" OR language EXISTS OR area = "\\' })).to.eql([]);
      const syntax = fc.constantFrom(
        ...'"\'\\()[]{}:~*^+-!&|/%$ \n\0',
        ' AND ',
        ' OR ',
        'NOT ',
        'nurse',
        'न',
        'ال',
        '\u0301',
      );
      const text = fc.string({ unit: syntax, minLength: 1 }).filter((query) => query.trim());
      await fc.assert(
        fc.asyncProperty(text, fc.boolean(), async (query, strict) => void (await found(query, { strict }))),
        { seed: 7, numRuns: 60 },
      );
    });

    it('answers the longest queries', async () => {
      const field = ['name', 'description', 'area', 'type', 'levels', 'competencyLevel1Name'];
      expect((await found('registered nurses '.repeat(27), { field }))[0]).to.equal('P1_en');
      expect(await found('x'.repeat(500))).to.eql([]);
      await refused(
        cadre.search({ query: 'x'.repeat(501) }),
        400,
        'LIMIT_EXCEEDED',
        /query .* 500 characters/,
      );
    });

    it('finds names with all words, phrase first, as a bare array with flat levels', async () => {
      const ids = async (query) => (await ok(cadre.fuzzy(query))).body.map(({ id }) => id);
      expect(await ids({ name: 'nurses registered' })).to.eql(['P2_en', 'P1_en']);
      expect(await ids({ name: 'registred nurses', limit: 1 })).to.eql(['P1_en']);
      expect(await ids({ name: 'nurses zzqqxx' })).to.eql([]);
      expect(await ids({ name: 'nurses', language: 'ar' })).to.eql([]);
      const { body, headers } = await cadre.fuzzy({ name: 'weighng', entityType: 'Competency' });
      expect(headers.get('x-search-engine')).to.equal(engine);
      expect(body[0]).to.include({
        entityType: 'Competency',
        competencyLevel1Name: 'Novice',
        competencyLevel5Name: null,
      });
      expect(body[0]).not.to.have.property('levels');
      await refused(cadre.fuzzy({ name: ' ' }), 400, 'INVALID_REQUEST', /name is required/);
    });

    it('sees each write at once, and the same once it is indexed', async () => {
      async function expectAfter(write, query, ids) {
        await ok(write);
        expect(await idsFound(cadre, { query })).to.eql(ids);
        await settled();
        expect(await found(query)).to.eql(ids);
      }
      await expectAfter(cadre.create(variant('R70', 'en', { name: 'Kangaroo' })), 'kangaroo', ['R70_en']);
      await expectAfter(cadre.create(variant('R70', 'de', { name: 'Kangaroo' })), 'kangaroo', [
        'R70_de',
        'R70_en',
      ]);
      await expectAfter(cadre.update([{ code: 'R70', languageCode: 'en', name: 'Wallaby' }]), 'kangaroo', [
        'R70_de',
      ]);
      await expectAfter(cadre.delete([{ entityCode: 'R70', entityType: 'ROLE', language: 'de' }]), 'r70', [
        'R70_en',
      ]);
      await expectAfter(cadre.delete([purge('R70')]), 'wallaby', []);
    });

    it('pages through a near name and many matches by words, each once', async () => {
      const names = ['Cold chain', ...Array.from({ length: 30 }, (_, n) => `Gold chain link ${n}`)];
      await ok(cadre.upload(csv(names.map((name, n) => row(`AP${n}`, 'en', name)))));
      await settled();
      for (const query of ['gold chain', 'cold chian', 'AP1']) {
        const all = await found(query);
        const pages = [];
        for (let offset = 0; offset < all.length; offset += 7) {
          const { result } = await cadre.search({ query, offset, limit: 7 });
          expect(result.total, query).to.equal(all.length);
          pages.push(...result.entity.map(({ id }) => id));
        }
        expect([pages, new Set(all).size], query).to.eql([all, all.length]);
      }
    });

    it('counts and pages past a thousand matches', async () => {
      await ok(
        cadre.upload(csv(Array.from({ length: 1200 }, (_, n) => row(`AZ${n}`, 'en', `Bulk item ${n}`)))),
      );
      await settled();
      const { result } = await cadre.search({ query: 'bulk' });
      expect([result.count, result.total]).to.eql([500, 1200]);
      expect(await found('bulk', { offset: 1100 })).to.have.length(100);
    });
  });
}

describe('search without a query', () => {
  const cadre = useCadre();
  before(() =>
    ok(cadre.upload(csv(['C10', 'c2', 'C1.10', 'C1.9', 'C02b', 'R1'].map((code) => row(code, 'en', 'x'))))),
  );

  it('lists in natural code order', async () => {
    const { body } = await cadre.search({
      query: ' ',
      entityType: 'Competency',
      language: '',
      strict: null,
      field: null,
    });
    expect(body.id).to.equal('api.entity.search');
    expect(body.result.entity.map(({ code }) => code)).to.eql(['C1.9', 'C1.10', 'c2', 'C02b', 'C10']);
    expect(body.result.entity[0]).to.deep.include({ entityType: 'Competency', levels: [] });
  });

  it('pages, and needs no body', async () => {
    expect((await cadre.search({ offset: 4, limit: 1 })).result).to.include({ count: 1, total: 6 });
    expect((await cadre.send('POST', '/v1/entity/search')).result).to.include({ count: 6, total: 6 });
  });
});
