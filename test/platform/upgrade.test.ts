import { expect } from 'chai';
import { statement } from '../../src/platform/index.js';
import { useCadre, withCadre } from '../support/cadre.js';
import { ok, revisionOf } from '../support/checks.js';
import { idsFound, variant } from '../support/framework.js';

describe('a registry from before Latin spellings were indexed', () => {
  const cadre = useCadre({ meilisearch: null });

  it('gains them at the next start, with no new revision', async () => {
    await ok(cadre.create(variant('R1', 'hi', { name: 'टीकाकरण' })));
    for (const step of [
      'MATCH (variant:Variant) REMOVE variant.searchLatinName',
      'MATCH (log:Log) REMOVE log.flickers, log.writer, log.readers',
      "MATCH (migration:Migration {name: '006-search'}) DELETE migration",
      'DROP INDEX variant_text',
      statement('migrations/003-search').text,
    ])
      await cadre.cypher(step, {}, { metadata: { app: 'cadre' } });

    await withCadre({ meilisearch: null }, async (upgraded) => {
      expect(await idsFound(upgraded, { query: 'tikakaran' })).to.eql(['R1_hi']);
      expect(await revisionOf(upgraded)).to.equal(1);
    });
  });
});
