import { expect } from 'chai';
import { withAccounts } from '../support/accounts.js';
import { useCadre, withCadre } from '../support/cadre.js';
import { ok } from '../support/checks.js';
import { draw } from '../support/framework.js';

describe('the guide and style for Neo4j Browser', () => {
  const cadre = useCadre({ meilisearch: null });
  const CODE = String.raw`P'1\u0041<`;
  async function queriesFor(client) {
    const { body } = await ok(client.send('GET', '/neo4j/guide.html'));
    return [...body.matchAll(/runnable">([^<]*)</g)].map(([, query]) =>
      query.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)),
    );
  }
  before(async () => {
    await draw(cadre, 'P1 > R1', 'R1 > A1', 'A1 > C1:2');
    await ok(cadre.rename('P1', CODE));
  });

  it("has twelve queries that run, about the framework's own codes", async () => {
    const results = [];
    for (const query of await queriesFor(cadre.nobody)) results.push(await cadre.cypher(query));
    expect(results).to.have.length(12);
    expect(results[0].map(({ path }) => path.start.properties.code)).to.eql([CODE]);
  });

  it('names no code of a framework that is not public', () =>
    withCadre(withAccounts({ CADRE_PUBLIC_READS: 'false' }), async ({ nobody }) => {
      expect((await queriesFor(nobody))[0]).to.include("'CH-P1'");
    }));

  it('may be read by Browser, which is on another origin', async () => {
    for (const file of ['guide.html', 'style.grass']) {
      const sent = { headers: { origin: 'http://127.0.0.1:7474' } };
      const { headers } = await ok(cadre.nobody.send('GET', `/neo4j/${file}`, sent));
      expect(headers.get('access-control-allow-origin'), file).to.equal('*');
    }
  });
});
