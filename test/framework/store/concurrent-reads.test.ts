import { expect } from 'chai';
import { connectGraph } from '../../../src/platform/graph/connect.js';
import { RevisionLog } from '../../../src/platform/index.js';
import { useCadre, withCadre } from '../../support/cadre.js';
import { indexed, ok } from '../../support/checks.js';
import { shared } from '../../support/engines.js';
import { csv, draw, nodesOf, pair, purge, variant } from '../../support/framework.js';

describe('reads beside writes', () => {
  const cadre = useCadre();
  let graph;
  before(async () => (graph = await connectGraph({ ...shared.neo4j.address, database: 'neo4j' })));
  after(() => graph.close());

  it("give the same responses, without waiting, while another instance's commit is under way", async () => {
    await draw(cadre, 'P1 > R2 R1', 'P2 > R1', 'R1 > A1', 'A1 > C1:1,3 C2', 'R3');
    await ok(cadre.create(variant('R1', 'hi')));
    await ok(cadre.rename('R2', 'R20'));
    await indexed(cadre);
    const requests = [
      (api) => api.hierarchy('P1', 'hi'),
      (api) => api.hierarchy('R2'),
      (api) => api.hierarchy('P9'),
      (api) => api.children('A1'),
      (api) => api.children('P1', 'ta'),
      ...['R1', 'C1', 'R2', 'R9', 'C1/usage', 'P1/requirements', 'P1/similar', 'R1/history'].map(
        (route) => (api) => api.get(`items/${route}`),
      ),
      (api) => api.search({ entityType: 'ROLE', language: 'hi', fallback: true }),
      (api) => api.search({ query: 'R1' }),
      (api) => api.get('quality'),
      (api) => api.get('summary'),
      (api) => api.export({ format: 'csv', root: 'P1' }),
      (api) => api.delete([purge('R1')], { dryRun: true }),
      (api) => api.map([pair('P2', 'R2')], { dryRun: true, mode: 'add' }),
      (api) =>
        api.upload(csv([{ entity_type: 'ROLE', code: 'R3', name: 'New' }]), {
          language: 'en',
          mode: 'upsert',
          dryRun: true,
        }),
    ];
    const responsesOf = async (api) => {
      const responses = [];
      for (const request of requests) {
        const { status, revision, errmsg, result, body } = await request(api);
        responses.push({
          status,
          revision,
          errmsg,
          result: result ?? (Buffer.isBuffer(body) ? String(body) : null),
        });
      }
      return responses;
    };
    const expected = await responsesOf(cadre);
    expect(expected.filter(({ status }) => status >= 400)).to.have.length(3);

    // A second instance has nothing cached. The write holds the gate and the head's lock until it is rolled back.
    await withCadre({}, async (other) => {
      const rollback = new Error('rollback');
      const writing = new RevisionLog(graph, 'framework').write(async (writer) => {
        await writer.append({ by: 'tester', action: 'test' }, [
          { uid: 'u', key: 'k', before: null, after: { uid: 'u' } },
        ]);
        await writer.finish();
        expect(await responsesOf(other)).to.eql(expected);
        throw rollback;
      });
      await writing.catch((error) => error === rollback || Promise.reject(error));
    });
  });

  for (const [size, roleCount, writes] of [
    ['small', 3, 25],
    ['large', 150, 6],
  ]) {
    it(`are fresh on every instance, and never show half of a ${size} write`, async () => {
      const roles = Array.from({ length: roleCount }, (_, number) => `R${number}`);
      const renameAll = (api, number) =>
        ok(api.update(roles.map((code) => ({ code, languageCode: 'en', name: `Write ${number}` }))));
      await draw(cadre, `P1 > ${roles.join(' ')}`);
      await renameAll(cadre, 0);
      const reads = [
        async (api) =>
          nodesOf((await ok(api.hierarchy('P1'))).result)
            .slice(1)
            .map(({ entityName }) => entityName),
        async (api) => (await ok(api.get('items/P1'))).result.children.map(({ entityName }) => entityName),
        async (api) => (await ok(api.search({ entityType: 'ROLE' }))).result.entity.map(({ name }) => name),
        async (api) =>
          (await ok(api.graphql('{ roles(limit: 200) { name } }'))).body.data.roles.map(({ name }) => name),
      ];
      await withCadre({}, async (other) => {
        const instances = [cadre, other];
        let acknowledged = 0;
        let isWriting = true;
        async function expectWhole(api, read) {
          const oldestAllowed = acknowledged;
          const names = await read(api);
          expect(names).to.eql(Array(roleCount).fill(names[0]));
          expect(Number(names[0].split(' ')[1])).to.be.at.least(oldestAllowed);
        }
        const readers = reads.map(async (read) => {
          for (let turn = 0; isWriting; turn += 1) await expectWhole(instances[turn % 2], read);
        });
        async function write() {
          for (let number = 1; number <= writes; number += 1) {
            await renameAll(instances[number % 2], number);
            acknowledged = number;
            await expectWhole(instances[(number + 1) % 2], reads[number % reads.length]);
          }
        }
        await Promise.all([...readers, write().finally(() => (isWriting = false))]);
      });
    });
  }
});
