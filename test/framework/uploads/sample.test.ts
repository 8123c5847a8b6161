import { expect } from 'chai';
import { startCadre, useCadre } from '../../support/cadre.js';
import { ok } from '../../support/checks.js';
import { contractDocument } from '../../support/client.js';
import { idsFound, nodesOf } from '../../support/framework.js';

describe('the sample', () => {
  const env = { CADRE_SEED: 'sample' };
  const cadre = useCadre({ env });

  it('is complete in English, with five levels to each competency and nothing unmapped', async () => {
    const positions = (await cadre.search({ entityType: 'POSITION', language: 'en' })).result.entity;
    const trees = await Promise.all(positions.map(({ code }) => cadre.hierarchy(code)));
    const nodes = trees.flatMap(({ result }) => nodesOf(result));
    const count = (type) =>
      new Set(nodes.filter(({ entityType }) => entityType === type).map(({ entityCode }) => entityCode)).size;
    expect(['POSITION', 'ROLE', 'ACTIVITY', 'COMPETENCY'].map(count)).to.eql([5, 12, 40, 25]);
    expect(new Set(nodes.map(({ language }) => language))).to.eql(new Set(['en']));
    const competencies = (await cadre.search({ entityType: 'COMPETENCY', language: 'en' })).result.entity;
    expect(competencies.map(({ levels }) => levels.length)).to.eql(Array(25).fill(5));
  });

  it('shows fallback in Hindi and in Tamil', async () => {
    for (const language of ['hi', 'ta']) {
      const shown = nodesOf((await cadre.hierarchy('CH-P1', language)).result).map((node) => node.language);
      expect(new Set(shown)).to.eql(new Set([language, 'en']));
    }
  });

  it("makes the contract's examples work", async () => {
    const { paths, components } = contractDocument();
    const examples = Object.entries(paths)
      .filter(([path]) => path.startsWith('/v1/entity'))
      .flatMap(([path, methods]) =>
        Object.entries(methods).flatMap(([method, { requestBody }]) => {
          const example = (
            requestBody?.$ref ? components.requestBodies[requestBody.$ref.split('/').at(-1)] : requestBody
          )?.content['application/json']?.example;
          // These examples name a competency, so the entry in the path has to be one too.
          const code = /merge|distinct|retire/.test(path) ? 'CH-C2' : 'CH-P1';
          const filled = path.replace('{code}', code).replace('{language}', 'en');
          return example ? [[method.toUpperCase(), `${filled}?userId=editor&dryRun=true`, example]] : [];
        }),
      );
    expect(examples).to.have.length.above(18);
    for (const example of examples) await ok(cadre.json(...example));
  });

  it('is not loaded again after it has been deleted', async () => {
    const { entity } = (await cadre.search({ language: 'en' })).result;
    await ok(
      cadre.delete(
        entity.map(({ code, entityType }) => ({ entityCode: code, entityType, purgeAllLanguage: true })),
      ),
    );
    const restarted = await startCadre({ env });
    await restarted.stop();
    expect(await idsFound(cadre)).to.eql([]);
  });
});
