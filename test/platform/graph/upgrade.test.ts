import { expect } from 'chai';
import { statement } from '../../../src/platform/index.js';
import { useCadre, withCadre } from '../../support/cadre.js';
import { ok, revisionOf } from '../../support/checks.js';
import { idsFound, variant } from '../../support/framework.js';

describe('an older registry, at its next start', () => {
  const cadre = useCadre({ meilisearch: null });
  const forget = (...names) =>
    `MATCH (step:Migration) WHERE step.name IN ${JSON.stringify(names)} DELETE step`;

  it('gains the Latin spellings of Indic names, with no new revision', async () => {
    await ok(cadre.create(variant('R1', 'hi', { name: 'टीकाकरण' })));
    for (const step of [
      'MATCH (variant:Variant) REMOVE variant.searchLatinName',
      'MATCH (log:Log) REMOVE log.flickers, log.writer, log.readers',
      forget('006-search', '008-search', '009-search-and-proposals'),
      'DROP INDEX variant_text',
      statement('migrations/003-search').text,
    ])
      await cadre.cypher(step, {}, { metadata: { app: 'cadre' } });

    await withCadre({ meilisearch: null }, async (upgraded) => {
      expect(await idsFound(upgraded, { query: 'tikakaran' })).to.eql(['R1_hi']);
      expect(await revisionOf(upgraded)).to.equal(1);
    });
  });

  it('gets a full-text index that is written inside each commit, and holds what the old one lacked', async () => {
    await ok(cadre.create(variant('R2', 'en', { name: 'Outreach' })));
    for (const step of [
      forget('008-search', '009-search-and-proposals'),
      'DROP INDEX variant_text',
      `CREATE FULLTEXT INDEX variant_text FOR (variant:Variant) ON EACH [variant.searchArea]
       OPTIONS {indexConfig: {\`fulltext.eventually_consistent\`: true}}`,
    ])
      await cadre.cypher(step, {}, { metadata: { app: 'cadre' } });

    await withCadre({ meilisearch: null }, async (upgraded) => {
      expect(await idsFound(upgraded, { query: 'outraech' })).to.eql(['R2_en']);
    });
    const [{ options }] = await cadre.cypher('SHOW FULLTEXT INDEXES YIELD options');
    expect(options.indexConfig['fulltext.eventually_consistent']).to.equal(false);
  });

  it('has its search text rewritten where words are now normalised otherwise, with no new revision', async () => {
    const level = { levelNumber: 1, levelName: 'Writes C++' };
    await ok(cadre.create(variant('R3', 'hi', { name: 'भण्डार' })));
    await ok(cadre.create(variant('R4', 'th', { name: 'Farming', description: 'ปลูกข้าวนาปี' })));
    const { revision } = await ok(cadre.create(variant('C1', 'en', { competencyLevels: [level] })));
    for (const step of [
      forget('009-search-and-proposals'),
      `MATCH (entity:Entity WHERE entity.code IN ['R3', 'R4', 'C1'])-->(variant:Variant)
       SET variant.searchName = 'old', variant.searchDescription = 'old', variant.searchLevels = 'old'`,
    ])
      await cadre.cypher(step, {}, { metadata: { app: 'cadre' } });

    await withCadre({ meilisearch: null }, async (upgraded) => {
      const field = ['name', 'description', 'levels'];
      for (const [query, id] of Object.entries({ भंडार: 'R3_hi', ข้าว: 'R4_th', 'c++': 'C1_en' }))
        expect(await idsFound(upgraded, { query, field, strict: true })).to.eql([id]);
      expect(await revisionOf(upgraded)).to.equal(revision);
    });
  });
});
