import { expect } from 'chai';
import { clearLockedPorts } from 'get-port';
import { Meilisearch } from 'meilisearch';
import { useCadre, withCadre } from '../../support/cadre.js';
import { eventually, indexed, ok } from '../../support/checks.js';
import { scratchFolder, startMeilisearch } from '../../support/engines.js';
import { purge, variant } from '../../support/framework.js';

describe('search while Meilisearch fails', () => {
  const folder = scratchFolder();
  let meilisearch;
  const cadre = useCadre(async () => ({ meilisearch: (meilisearch = await startMeilisearch({ folder })) }));
  after(() => meilisearch.stop());

  async function engineAndCodes(query, instance = cadre) {
    const { result, headers } = await ok(instance.search({ query }));
    return [headers.get('x-search-engine'), ...result.entity.map(({ code }) => code)];
  }

  async function restartMeilisearch(inFolder) {
    clearLockedPorts();
    const { url, key } = meilisearch.address;
    meilisearch = await startMeilisearch({ folder: inFolder, key, preferredPort: Number(new URL(url).port) });
    expect(meilisearch.address.url).to.equal(url);
    await indexed(cadre);
  }

  beforeEach(async () => {
    await cadre.clear();
    await ok(cadre.create(variant('R1', 'en', { name: 'Immunisation' })));
    await indexed(cadre);
  });

  it('keeps accepting writes and tolerating typos while it is down, and catches up by itself', async () => {
    process.kill(meilisearch.address.pid, 'SIGKILL');
    await meilisearch.stop();
    await ok(cadre.create(variant('R2', 'en', { name: 'Immunisation camps' })));
    await ok(cadre.delete([purge('R1')]));
    expect(await engineAndCodes('imunisation')).to.eql(['neo4j', 'R2']);
    const { status, body } = await cadre.ready();
    expect([status, body.status, body.search]).to.eql([
      200,
      'degraded',
      { engine: 'neo4j', meilisearch: 'down', lag: null },
    ]);

    await restartMeilisearch(folder);
    expect(await engineAndCodes('imunisation')).to.eql(['meilisearch', 'R2']);
  });

  it('starts without it, and fills one that comes back empty', async () => {
    await meilisearch.stop();
    await withCadre({ meilisearch }, async (late) => {
      expect(await engineAndCodes('imunisation', late)).to.eql(['neo4j', 'R1']);
      await restartMeilisearch(scratchFolder());
      await indexed(late);
      expect(await engineAndCodes('imunisation', late)).to.eql(['meilisearch', 'R1']);
    });
  });

  it('answers while it hangs', async () => {
    process.kill(meilisearch.address.pid, 'SIGSTOP');
    try {
      await ok(cadre.create(variant('R2', 'en', { name: 'Counselling' })));
      expect(await engineAndCodes('counseling')).to.eql(['neo4j', 'R2']);
    } finally {
      process.kill(meilisearch.address.pid, 'SIGCONT');
    }
    await eventually(async () => expect(await engineAndCodes('counseling')).to.eql(['meilisearch', 'R2']));
    expect(JSON.stringify(cadre.logs)).to.include('timed out').and.not.to.include(meilisearch.address.key);
  });

  for (const wipe of ['delete', 'deleteAllDocuments']) {
    it(`loses no results after a wipe by ${wipe}`, async () => {
      const client = new Meilisearch({ host: meilisearch.address.url, apiKey: meilisearch.address.key });
      for (const index of (await client.getIndexes()).results) await index[wipe]().waitTask({ timeout: 0 });
      expect(await engineAndCodes('imunisation')).to.include('R1');
      await indexed(cadre);
      expect(await engineAndCodes('imunisation')).to.eql(['meilisearch', 'R1']);
    });
  }
});
