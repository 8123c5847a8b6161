import { setTimeout as sleep } from 'node:timers/promises';
import neo4j from 'neo4j-driver';
import { READ_LEASE_MS } from '../../src/platform/log/head-tracker.js';

/** A plain Bolt client, as an analyst's would be. */
export function boltClient({ uri, username, password }) {
  const driver = neo4j.driver(uri, neo4j.auth.basic(username, password), { disableLosslessIntegers: true });
  async function cypher(text, parameters = {}, { database = 'neo4j', metadata = {} } = {}) {
    const session = driver.session({ database });
    try {
      return (await session.run(text, parameters, { metadata })).records.map((record) => record.toObject());
    } finally {
      await session.close();
    }
  }
  const deleteAll = (keptKinds) =>
    cypher(
      'MATCH (node) WHERE NOT node:Migration AND NOT (node:Sealed AND node.kind IN $keptKinds) DETACH DELETE node',
      { keptKinds },
      { metadata: { app: 'cadre' } },
    );
  /** Deletes all data but accounts and sessions, so that clients stay signed in. */
  const clear = () => deleteAll(['account', 'session']);
  /** The same, and then waits out any read lease, as every writer must. */
  const wipe = () => clear().then(() => sleep(READ_LEASE_MS));
  /** Leaves a registry that has never been used. */
  const reset = () => deleteAll([]).then(() => sleep(READ_LEASE_MS));
  return { driver, cypher, clear, wipe, reset };
}
