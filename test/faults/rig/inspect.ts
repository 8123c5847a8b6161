import { expect } from 'chai';
import { eventually, ok } from '../../support/checks.js';
import { ABSENT } from './batch.js';

const BATCHES = `
  UNWIND $ids AS id
  RETURN COLLECT {
      MATCH (entity:Entity {key: 'p' + id})-[:HAS_VARIANT]->(variant) RETURN variant.name AS name
      UNION ALL
      MATCH (entity:Entity)-[:HAS_VARIANT]->(variant) WHERE entity.key STARTS WITH 'r' + id + '-' RETURN variant.name AS name
    } AS names,
    COLLECT { MATCH (:Entity {key: 'p' + id})-[edge:HAS_ROLE]->(role) RETURN role.code ORDER BY edge.order } AS children,
    COLLECT { MATCH (state:State {key: 'p' + id}) RETURN state.revision ORDER BY state.revision } AS revisions,
    COLLECT {
      CALL db.index.fulltext.queryNodes('variant_text', 'searchName:first' + id + 'x searchName:second' + id + 'x')
      YIELD node RETURN node.name
    } AS inFullText`;

const FULL_TEXT_SIZE = `
  CALL db.index.fulltext.queryNodes('variant_text', '*:*') YIELD node
  WITH count(*) AS entries RETURN entries, COUNT { (:Variant) } AS variants`;

const LOG = `
  MATCH (log:Log {name: 'framework'})
  RETURN log.revision AS head,
    COLLECT { MATCH (revision:Revision {log: 'framework'}) RETURN revision.number ORDER BY revision.number } AS numbers`;

/** Compares the stored data with what a stopped workload recorded. It queries Neo4j directly, and repairs nothing. */
export async function expectNothingLost({ batches, usernames, modules }, api, cypher) {
  // A write whose client has disconnected may still be running. This dry run queues behind it, and so waits for it.
  await ok(api.map([], { dryRun: true }));
  const found = await cypher(BATCHES, { ids: batches.map(({ id }) => String(id)) });
  for (const [index, batch] of batches.entries()) {
    const { names, children, revisions, inFullText } = found[index];
    const state = batch.stateOf(names, children);
    expect(state, batch.position).to.be.oneOf(batch.possible);
    const unacknowledged = Number(state !== batch.possible[0]);
    expect(revisions.slice(0, revisions.length - unacknowledged), `log of ${batch.position}`).to.eql(
      batch.revisions,
    );
    expect(inFullText, `full text of ${batch.position}`).to.eql(state === ABSENT ? [] : names);
  }

  const [{ entries, variants }] = await cypher(FULL_TEXT_SIZE);
  expect(entries, 'entries of the full-text index').to.equal(variants);

  const [{ head, numbers }] = await cypher(LOG);
  expect(numbers).to.eql(Array.from({ length: head }, (_, index) => index + 1));
  const accounts = (await ok(api.send('GET', '/v1/users'))).result.entity.map(({ username }) => username);
  expect(accounts).to.include.members(usernames);
  await modules?.expectStoredOnce(api, cypher);

  await eventually(async () => expect((await api.ready()).body.search.lag).to.equal(0), 240_000);
  expect((await ok(api.get('verify'))).result).to.deep.include({ faults: [], index: 'compared' });
}
