import { expect } from 'chai';
import { buildClientSchema, getIntrospectionQuery, isObjectType } from 'graphql';
import { EXAMPLES } from '../../../src/framework/graphql/examples.js';
import { useCadre } from '../../support/cadre.js';
import { eventually, ok } from '../../support/checks.js';
import { csv, draw, idsFound, variant } from '../../support/framework.js';

describe('GraphQL', () => {
  const cadre = useCadre({ meilisearch: null, env: { CADRE_GRAPHQL_TIMEOUT_SECONDS: '60' } });

  async function data(query, variables) {
    const { body } = await cadre.nobody.graphql(query, variables);
    expect(body.errors).to.equal(undefined);
    return body.data;
  }

  async function expectRefusal(query, code, message, variables) {
    const { status, body } = await cadre.graphql(query, variables);
    expect([status, body.errors[0].extensions.code], body.errors[0].message).to.eql([400, code]);
    expect(body.errors[0].message).to.match(message);
  }

  before(async () => {
    await draw(cadre, 'P1 > R10 R2', 'P2 > R2', 'R2 > A1', 'A1 > C2 C1:1,2');
    const level = (levelNumber, levelName) => ({ competencyLevels: [{ levelNumber, levelName }] });
    await ok(cadre.update([{ code: 'C1', languageCode: 'en', ...level(1, 'One') }]));
    await ok(cadre.create(variant('C1', 'hi-IN', level(2, 'दो'))));
    for (const language of ['hi-FJ', 'ta']) await ok(cadre.create(variant('C1', language)));
  });

  it("lists children in code order, or through a connection in the author's order with the required levels", async () => {
    const { positions } = await data(`{ positions(where: { key: { eq: "p1" } }) {
      roles { code activities { competenciesConnection { edges { properties { levels } node { code } } } } }
    } }`);
    const edges = [
      { properties: { levels: [] }, node: { code: 'C2' } },
      { properties: { levels: [1, 2] }, node: { code: 'C1' } },
    ];
    expect(positions).to.eql([
      {
        roles: [
          { code: 'R2', activities: [{ competenciesConnection: { edges } }] },
          { code: 'R10', activities: [] },
        ],
      },
    ]);
  });

  it('goes up from a level to the positions', async () => {
    const { levels } = await data(`{ levels(where: { number: { eq: 2 } }) {
      variant { language createdAt entity { ... on Competency { activities { roles { positions { code } } } } } }
    } }`);
    const { createdAt } = (await cadre.get('items/C1')).result.variants[2];
    const entity = { activities: [{ roles: [{ positions: [{ code: 'P1' }, { code: 'P2' }] }] }] };
    expect(levels).to.eql([{ variant: { language: 'hi-IN', createdAt, entity } }]);
  });

  it('falls back as REST does, level by level', async () => {
    const query =
      'query ($language: String) { competencies(limit: 1) { text(language: $language) { language name levels { number name } } } }';
    for (const language of ['hi-IN', 'HI_in', 'hi', 'Tamil', 'fr', null]) {
      const node = (await cadre.hierarchy('A1', language)).result.children[1];
      const levels = node.competencies.map(({ levelNumber, levelName }) => ({
        number: levelNumber,
        name: levelName,
      }));
      expect((await data(query, { language })).competencies[0].text, language).to.eql({
        language: node.language,
        name: node.entityName,
        levels,
      });
    }
    await expectRefusal(query, 'INVALID_REQUEST', /^language must be a language tag/, {
      language: "' OR 1=1",
    });
  });

  it('answers GET too, and runs each of the examples that GraphiQL opens with', async () => {
    const search = new URLSearchParams({
      query: 'query ($code: String!) { entity(code: $code) { name } }',
      variables: '{"code":"r2"}',
    });
    expect((await cadre.send('GET', `/graphql?${search}`)).body).to.eql({
      data: { entity: { name: 'R2 in en' } },
    });
    for (const example of EXAMPLES) expect(Object.values(await data(example))[0]).to.not.eql([]);
  });

  it("cannot write, and knows no node but the framework's", async () => {
    const schema = buildClientSchema(await data(getIntrospectionQuery()));
    expect([schema.getMutationType(), schema.getSubscriptionType()]).to.eql([null, null]);
    const own =
      /^(__|Query$|PageInfo$|Text$|LevelText$|Mapping$|Requirement$|Entit|Position|Role|Activit|Competenc|Variant|Level)/;
    expect(
      Object.values(schema.getTypeMap()).filter((type) => isObjectType(type) && !own.test(type.name)),
    ).to.eql([]);
    await expectRefusal('mutation { deletePositions { nodesDeleted } }', 'INVALID_REQUEST', /read-only/);
    await expectRefusal('{ sealeds { box } }', 'INVALID_REQUEST', /^Cannot query field "sealeds"/);
    await expectRefusal('{ positions {', 'INVALID_REQUEST', /^Syntax Error/);
  });

  it('refuses at once what is too deep, too costly or too complex', async () => {
    const nested = (times, open, inner, close) => open.repeat(times) + inner + close.repeat(times);
    const turning = (limit) => `{ positions { roles { positions${limit} { roles${limit} { code } } } } }`;
    await expectRefusal(
      `{ positions(limit: 1) { ${nested(6, 'roles(limit: 1) { positions(limit: 1) {', 'code', '} }')} } }`,
      'LIMIT_EXCEEDED',
      /deeper than the limit of 12/,
    );
    await expectRefusal(turning(''), 'LIMIT_EXCEEDED', /cost limit of 500,000 objects. Give positions/);
    await data(turning('(limit: 5)'));
    await expectRefusal(
      `{ ${Array.from({ length: 61 }, (_, n) => `p${n}: positions { code }`).join(' ')} }`,
      'LIMIT_EXCEEDED',
      /limit of 60 objects/,
    );
    const where = { OR: Array.from({ length: 100 }, () => ({ roles: { some: { code: { eq: 'R1' } } } })) };
    await expectRefusal(
      'query ($where: PositionWhere) { positions(where: $where) { code } }',
      'LIMIT_EXCEEDED',
      /filter conditions/,
      { where },
    );
    const doubling = Array.from(
      { length: 30 },
      (_, n) => `fragment F${n} on Role { ...F${n + 1} ...F${n + 1} }`,
    ).join(' ');
    await expectRefusal(
      `{ roles { ...F0 } } ${doubling} fragment F30 on Role { code }`,
      'LIMIT_EXCEEDED',
      /limit of 1000 fields/,
    );
    await expectRefusal(`{ ${nested(3000, 'a {', 'b', '}')} }`, 'INVALID_REQUEST', /2000 tokens/);
  });

  it('shows an edit made in Cypher, as REST and search do', async () => {
    await cadre.cypher("MATCH (:Entity {key: 'r2'})-[:HAS_VARIANT]->(text) SET text.name = 'Immunisation'");
    expect((await data('{ entity(code: "R2") { text { name } } }')).entity.text.name).to.equal(
      'Immunisation',
    );
    expect((await cadre.get('items/R2')).result.entityName).to.equal('Immunisation');
    await eventually(async () => expect(await idsFound(cadre, { query: 'imunisation' })).to.eql(['R2_en']));
  });

  describe('on a framework with many children per entity', () => {
    before(async () => {
      const roles = Array.from({ length: 70 }, (_, n) => `R${n}`);
      const positions = roles.map((role) => role.replace('R', 'P'));
      await draw(cadre, ...roles, ...positions);
      const rows = positions.flatMap((parent) =>
        roles.map((child) => ({ parent_entity_code: parent, child_entity_code: child })),
      );
      await ok(cadre.uploadMappings(csv(rows)));
    });

    it('stops a result that is larger than the estimate', async () => {
      await expectRefusal(
        '{ positions(limit: 49) { roles { positions { code } } } }',
        'LIMIT_EXCEEDED',
        /gives more than the limit of 200,000 objects/,
      );
    });

    it('refuses, inside Neo4j, an object that exceeds the size limit', async () => {
      await ok(cadre.update([variant('P0', 'en', { description: 'x'.repeat(20_000) })]));
      const copies = Array.from({ length: 10 }, (_, n) => `d${n}: description`).join(' ');
      await expectRefusal(
        `{ positions(limit: 1) { roles { positions(limit: 70) { variants { ${copies} } } } } }`,
        'LIMIT_EXCEEDED',
        /limit of 25 MB under one object/,
      );
    });
  });

  it('sorts names as a reader would, in every kind of list', async () => {
    const names = [
      'auditing',
      'e-Learning',
      'Écoute',
      'Elder care',
      'Grade 2',
      'Grade 10',
      'Œuvre',
      'Optics',
      'Zumba',
      'टीका',
    ];
    await draw(cadre, `P1 > ${names.map((_, n) => `R${n}`).join(' ')}`);
    await ok(
      cadre.update(
        names.map((name, n) => ({ code: `R${(n * 3) % names.length}`, languageCode: 'en', name })),
      ),
    );
    const { roles, positions, variants, rolesConnection } = await data(`{
      roles(sort: [{ name: ASC }]) { name }
      positions { roles(sort: [{ name: DESC }]) { name } }
      variants(sort: [{ name: ASC }], limit: 3) { name }
      rolesConnection(sort: [{ name: ASC }]) { edges { node { name } } }
    }`);
    const lists = [roles, positions[0].roles.reverse(), rolesConnection.edges.map(({ node }) => node)];
    for (const list of lists) expect(list.map(({ name }) => name)).to.eql(names);
    expect(variants.map(({ name }) => name)).to.eql(names.slice(0, 3));
  });
});
