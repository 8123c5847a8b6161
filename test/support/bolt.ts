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
  const wipe = () =>
    cypher('MATCH (node) WHERE NOT node:Migration DETACH DELETE node', {}, { metadata: { app: 'cadre' } });
  return { driver, cypher, wipe };
}
