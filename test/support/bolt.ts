import neo4j from 'neo4j-driver';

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
  /** Leaves a registry that has never been used. */
  const reset = () => deleteAll([]);
  return { driver, cypher, clear, reset };
}
