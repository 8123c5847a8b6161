import { expect } from 'chai';
import { ALL_TYPES, ENTITY_TYPES } from '../../../src/framework/model/entity-types.js';
import { connectGraph, Trigger } from '../../../src/platform/index.js';
import { useCadre } from '../../support/cadre.js';
import { eventually, failureOf, ok } from '../../support/checks.js';
import { shared } from '../../support/engines.js';
import { draw, treeOf } from '../../support/framework.js';

const MATCH = `MATCH (p:Entity {code: 'P1'}), (r:Entity {code: 'R1'}), (a:Entity {code: 'A1'}), (c:Entity {code: 'C1'}),
  (r)-[:HAS_VARIANT]->(v), (c)-[:HAS_VARIANT]->(cv)-[:HAS_LEVEL]->(level) `;

describe('the database, to a plain Bolt client', () => {
  const cadre = useCadre();
  const everything = () =>
    cadre.cypher('MATCH (n) WHERE NOT n:Lease RETURN n, [(n)-[e]->() | e] AS edges ORDER BY elementId(n)');

  before(async () => {
    await draw(cadre, 'P1 > R1', 'R1 > A1', 'A1 > C1:1', 'P2', 'R2', 'A2', 'C2');
    await ok(
      cadre.update([
        { code: 'C1', languageCode: 'en', competencyLevels: [{ levelNumber: 1, levelName: 'Aware' }] },
      ]),
    );
  });

  for (const [what, statement, message] of [
    [
      'an edge between the wrong types',
      'CREATE (p)-[:HAS_ROLE]->(c)',
      /HAS_ROLE must lead from Position to Role/,
    ],
    ['an edge the wrong way round', 'CREATE (r)-[:HAS_ROLE]->(p)', /HAS_ROLE must lead/],
    ['an edge of an unknown kind between entities', 'CREATE (p)-[:NEEDS]->(c)', /not by NEEDS/],
    [
      'an edge to a node that is not an entity',
      'CREATE (p)-[:HAS_ROLE]->(:Role {code: "R9"})',
      /has the label Entity/,
    ],
    ['a second edge without a key', 'CREATE (p)-[:HAS_ROLE]->(r)', /same child twice/],
    ['a second edge with a key of its own', 'CREATE (a)-[:REQUIRES {key: "other"}]->(c)', /same child twice/],
    [
      'a second edge with the same key',
      'CREATE (p)-[:HAS_ROLE {key: p.uid + ">" + r.uid}]->(r)',
      /already exists/,
    ],
    ['levels outside 1 to 5', 'MATCH (a)-[edge]->(c) SET edge.levels = [1, 6]', /whole numbers from 1 to 5/],
    [
      'levels that are not a list',
      'MATCH (a)-[edge]->(c) SET edge.levels = "1,2"',
      /whole numbers from 1 to 5/,
    ],
    ['levels on a mapping to a role', 'MATCH (p)-[edge]->(r) SET edge.levels = 2', /only REQUIRES/],
    ['a second code in another case', 'CREATE (:Entity:Activity {code: "r1"})', /the code r1 is taken/],
    ['a second code with a key of its own', 'CREATE (:Entity:Role {code: "R1", key: "other"})', /is taken/],
    [
      'a new code twice at once',
      'CREATE (:Entity:Role {code: "R7"}), (:Entity:Role {code: "r7"})',
      /r7 is taken/,
    ],
    ['a rename to a code that is taken', 'SET r.code = "P1"', /is taken/],
    ['an entity without a code', 'REMOVE r.code', /needs a code/],
    ['a code that is a number', 'CREATE (:Entity:Role {code: 7})', /needs a code, as text/],
    ['a code with spaces around it', 'CREATE (:Entity:Role {code: "R1 "})', /no spaces/],
    [
      'a second variant in a language',
      'CREATE (r)-[:HAS_VARIANT]->(:Variant {language: "en", name: "x"})',
      /variant in en already/,
    ],
    [
      'a language in another case',
      'CREATE (r)-[:HAS_VARIANT]->(:Variant {language: "EN", name: "x"})',
      /needs a language/,
    ],
    [
      'a variant of two entities',
      'CREATE (p)-[:HAS_VARIANT]->(v)',
      /exactly one entity|variant in en already/,
    ],
    ['a variant of no entity', 'CREATE (:Variant {language: "hi", name: "x"})', /exactly one entity/],
    ['a variant without a name', 'REMOVE v.name', /needs a name/],
    ['a number where text belongs', 'SET v.entityId = 7', /are text/],
    ['text where a date belongs', 'SET v.reviewedAt = "today"', /datetime/],
    ['a second level of a number', 'CREATE (cv)-[:HAS_LEVEL]->(:Level {number: 1})', /level 1 already/],
    ['a level numbered 6', 'SET level.number = 6', /from 1 to 5/],
    ['a level on a role', 'CREATE (v)-[:HAS_LEVEL]->(:Level {number: 1})', /only a competency/],
    ['a relabelling that breaks the chain', 'REMOVE r:Role SET r:Activity', /must lead from/],
    ['a second type', 'SET r:Activity', /exactly one of/],
    ['losing the type', 'REMOVE r:Role', /must lead from/],
    ['losing the label Entity', 'REMOVE r:Entity', /must lead from Entity/],
    ['losing the label Variant', 'REMOVE v:Variant', /must lead from Entity to Variant/],
    ['a new uid', 'SET r.uid = randomUUID()', /never changes/],
    ['no uid', 'REMOVE r.uid', /never changes/],
    ['an edit of the caption, which would be lost', 'SET r.name = "New"', /set the name of its variant/],
  ]) {
    it(`refuses ${what}`, async () => {
      const before = await everything();
      const error = await failureOf(cadre.cypher(MATCH + statement));
      expect(error.code).to.match(/TransactionHookFailed|ConstraintValidationFailed/);
      expect(error.message).to.match(message);
      expect(await everything()).to.eql(before);
    });
  }

  it('accepts just the pairs of the table of types', async () => {
    const accepted = [];
    for (const edge of ALL_TYPES.flatMap((type) => ENTITY_TYPES[type].edge ?? [])) {
      for (const [from, to] of ALL_TYPES.flatMap((first) => ALL_TYPES.map((second) => [first, second]))) {
        const link = `MATCH (a:Entity {code: '${from[0]}2'}), (b:Entity {code: '${to[0]}2'}) CREATE (a)-[:${edge}]->(b)`;
        await cadre.cypher(link).then(
          () => accepted.push([from, edge, to]),
          (error) => expect(error.message).to.match(/must lead from/),
        );
      }
    }
    expect(accepted).to.eql(
      Object.entries(ENTITY_TYPES).flatMap(([type, { edge, child }]) => (edge ? [[type, edge, child]] : [])),
    );
    expect(await treeOf(cadre, 'P2')).to.equal('P2(R2(A2(C2)))');
  });

  it('lets one of several simultaneous duplicates through', async () => {
    const attempts = await Promise.allSettled(
      Array.from({ length: 6 }, () => cadre.cypher('CREATE (:Entity:Role {code: "R8"})')),
    );
    expect(attempts.filter(({ status }) => status === 'fulfilled')).to.have.length(1);
  });

  it("leaves an analyst's own nodes and labels alone", async () => {
    await cadre.cypher(`${MATCH} SET r:Reviewed, v.note = 3 CREATE (:Note {name: 1})-[:ABOUT]->(r)`);
    await ok(cadre.update([{ code: 'R1', languageCode: 'en', name: 'New' }]));
    expect(await cadre.cypher(`${MATCH} RETURN v.note AS note`)).to.eql([{ note: 3 }]);
    expect(await treeOf(cadre, 'P1')).to.equal('P1(R1(A1(C1:1)))');
  });

  it('recognises its trigger when APOC has put the version of Cypher before it', async () => {
    const graph = await connectGraph({ ...shared.neo4j.address, database: 'neo4j' });
    const triggerOf = (text) => new Trigger(graph, 'prefixed', { name: 'prefixed', text }, {});
    try {
      expect(await triggerOf('CYPHER 5 RETURN 1').install()).to.eql({ active: true });
      const states = await Promise.all(['RETURN 1', 'RETURN 2'].map((text) => triggerOf(text).state()));
      expect(states.map(({ active }) => active)).to.eql([true, false]);
    } finally {
      await cadre.cypher("CALL apoc.trigger.drop('neo4j', 'prefixed')", {}, { database: 'system' });
      await graph.close();
    }
  });

  it('gets its guard back when it is dropped, and has the edits made without it logged', async () => {
    await cadre.cypher("CALL apoc.trigger.drop('neo4j', 'cadre-guard')", {}, { database: 'system' });
    // Cadre's own metadata keeps this edit unmarked even if the guard is still, or again, there.
    await cadre.cypher(`${MATCH} SET v.name = 'Unguarded'`, {}, { metadata: { app: 'cadre' } });
    await eventually(async () => {
      expect(
        await cadre.cypher(
          "MATCH (state:State) WHERE state.json CONTAINS 'Unguarded' RETURN state.key AS key",
        ),
      ).to.eql([{ key: 'r1' }]);
    });
    expect((await failureOf(cadre.cypher(`${MATCH} CREATE (p)-[:HAS_ROLE]->(c)`))).message).to.match(
      /must lead from/,
    );
  });
});
