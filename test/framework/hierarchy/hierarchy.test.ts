import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import fc from 'fast-check';
import { bestVariant } from '../../../src/platform/index.js';
import { useCadre } from '../../support/cadre.js';
import { indexed, ok, refused } from '../../support/checks.js';
import { csv, draw, nodesOf, pair, treeOf, typeOf, variant } from '../../support/framework.js';

describe('POST /hierarchy', () => {
  const cadre = useCadre();
  const level = (levelNumber, levelName) => ({ levelNumber, levelName, levelDescription: null });

  it("gives each node in full, in the caller's style", async () => {
    const { revision } = await draw(cadre, 'A1 > C1:2 C2');
    const response = await ok(cadre.hierarchy(' a1 ', 'en', 'Position'));
    const node = (entityType, entityCode, entityId, competencies, children) => ({
      entityType,
      entityCode,
      entityId,
      entityName: `${entityCode} in en`,
      entityDescription: null,
      language: 'en',
      competencies,
      children,
    });
    expect([response.body.id, response.revision]).to.eql(['api.entity.mapping.full-hierarchy', revision]);
    expect(response.result).to.eql(
      node('Activity', 'A1', '1', null, [
        node('Competency', 'C1', '2', [level(2, null)], null),
        node('Competency', 'C2', '3', null, null),
      ]),
    );
  });

  it('writes a shared node under each parent, with the levels of the mapping that leads there', async () => {
    await draw(cadre, 'P1 > R2 R1', 'R1 > A1 A2', 'R2 > A2', 'A1 > C1:3,1', 'A2 > C1:5');
    expect(await treeOf(cadre, 'P1')).to.equal('P1(R2(A2(C1:5)) R1(A1(C1:1,3) A2(C1:5)))');
  });

  it('falls back to the tag, its base, another region, the default, then the first', async () => {
    await cadre.clear();
    const languages = {
      R1: 'en hi hi-FJ hi-IN',
      R2: 'en hi hi-FJ',
      R3: 'en hi-FJ hi-US',
      R4: 'ar en hif',
      R5: 'ta fr',
    };
    const rows = Object.entries({ P1: 'en', ...languages }).flatMap(([code, tags]) =>
      tags.split(' ').map((language) => ({ entity_type: typeOf(code), code, language, name: language })),
    );
    await ok(cadre.upload(csv(rows)));
    await ok(cadre.map(Object.keys(languages).map((code) => pair('P1', code))));
    const { children } = (await cadre.hierarchy('P1', 'HI-in')).result;
    expect(children.map(({ language }) => language)).to.eql(['hi-IN', 'hi', 'hi-FJ', 'en', 'fr']);
    expect(children.map(({ entityName }) => entityName)).to.eql(['hi-IN', 'hi', 'hi-FJ', 'en', 'fr']);
  });

  it('falls back level by level', async () => {
    await draw(cadre, 'A1 > C1:1,2,3,4');
    await ok(
      cadre.update([
        {
          code: 'C1',
          languageCode: 'en',
          competencyLevels: [level(1, 'One'), level(2, 'Two'), level(5, 'Five')],
        },
      ]),
    );
    await ok(cadre.create(variant('C1', 'hi', { competencyLevels: [level(2, 'दो')] })));
    await ok(cadre.create(variant('C1', 'fr', { competencyLevels: [level(1, 'Un'), level(3, 'Trois')] })));
    const [competency] = (await cadre.hierarchy('A1', 'hi')).result.children;
    expect(competency.competencies).to.eql([
      level(1, 'One'),
      level(2, 'दो'),
      level(3, 'Trois'),
      level(4, null),
    ]);
  });

  it('agrees with both search engines on the fallback of any set of languages', async () => {
    const tags = ['ar', 'en', 'en-GB', 'en-IN', 'fr', 'hi', 'hi-FJ', 'hi-IN', 'hif', 'zh-Hant'];
    const sets = fc.sample(fc.subarray(tags, { minLength: 1, maxLength: 4 }), { seed: 3, numRuns: 60 });
    await draw(cadre, 'P1');
    await ok(
      cadre.upload(
        csv(
          sets.flatMap((set, n) =>
            set.map((language) => ({ entity_type: 'ROLE', code: `R${n}`, language, name: 'x' })),
          ),
        ),
      ),
    );
    await ok(cadre.map(sets.map((_, n) => pair('P1', `R${n}`))));
    await indexed(cadre);
    for (const wanted of [...tags, 'zh', 'en-US', 'ta']) {
      const expected = sets.map(
        (set) =>
          bestVariant(
            set.map((language) => ({ language })),
            wanted,
            'en',
          ).language,
      );
      expect(
        (await cadre.hierarchy('P1', wanted)).result.children.map(({ language }) => language),
        wanted,
      ).to.eql(expected);
      for (const [query, engine] of [
        ['', 'neo4j'],
        ['R', 'meilisearch'],
      ]) {
        const { result, headers } = await cadre.search({
          query,
          entityType: 'ROLE',
          language: wanted,
          fallback: true,
        });
        expect(
          [headers.get('x-search-engine'), result.entity.map(({ languageCode }) => languageCode)],
          wanted,
        ).to.eql([engine, expected]);
      }
    }
  });

  it('is one statement that an analyst can paste', async () => {
    await draw(cadre, 'P1 > R1', 'R1 > A1');
    await ok(cadre.create(variant('R1', 'hi')));
    const text = readFileSync('cypher/framework/hierarchy.cypher', 'utf8');
    const rows = await cadre.cypher(text, { code: 'P1', language: 'hi', defaultLanguage: 'en' });
    expect(rows.map(({ name }) => name)).to.have.members(['P1 in en', 'R1 in hi', 'A1 in en']);
  });

  it('refuses an unknown root, and an invalid type', async () => {
    await refused(cadre.hierarchy('P404'), 404, 'NOT_FOUND', /"P404"/);
    await refused(cadre.hierarchy('P1', 'en', 'Job'), 400, 'INVALID_REQUEST', /entityType/);
  });

  it('refuses a tree of more than 200,000 nodes, counting each repeat of a shared node', async () => {
    const all = (letter) => Array.from({ length: 59 }, (_, n) => `${letter}${n}`);
    const under = (parents, children) => parents.map((parent) => `${parent} > ${children.join(' ')}`);
    await draw(cadre, ...under(['P1'], all('R')), ...under(all('R'), all('A')), ...under(all('A'), all('C')));
    await refused(cadre.hierarchy('P1'), 400, 'LIMIT_EXCEEDED', /208,920 nodes, past the limit of 200,000/);
    expect(nodesOf((await cadre.hierarchy('R1')).result)).to.have.length(3541);
  });
});

describe('POST /hierarchy with another default language', () => {
  const cadre = useCadre({ env: { CADRE_DEFAULT_LANGUAGE: 'hi' } });

  it('falls back to it, and uses it when none is asked for', async () => {
    await draw(cadre, 'P1');
    await ok(cadre.create(variant('P1', 'hi')));
    for (const language of ['ta', null])
      expect((await cadre.hierarchy('P1', language)).result.language).to.equal('hi');
  });
});
