import { pino } from 'pino';
import { connectGraph } from '../../../src/platform/graph/connect.js';
import { migrate } from '../../../src/platform/graph/migrations.js';
import { chunks } from '../../../src/platform/index.js';
import { boltClient } from '../../support/bolt.js';
import { startNeo4j } from '../../support/engines.js';
import { timed } from '../rig/timing.js';

const nodes = (label) => ({
  read: `MATCH (node:${label}) RETURN properties(node) AS row`,
  write: `CREATE (node:Entity:${label}) SET node = row`,
});

const parts = (owner, edge, label) => ({
  read: `MATCH (owner:${owner})-[:${edge}]->(part) RETURN [owner.key, properties(part)] AS row`,
  write: `MATCH (owner:${owner} {key: row[0]}) CREATE (owner)-[:${edge}]->(part:${label}) SET part = row[1]`,
});

const edges = (type) => ({
  read: `MATCH (parent)-[edge:${type}]->(child) RETURN [parent.key, child.key, properties(edge)] AS row`,
  write: `MATCH (parent:Entity {key: row[0]}) MATCH (child:Entity {key: row[1]})
          CREATE (parent)-[edge:${type}]->(child) SET edge = row[2]`,
});

const COPIES = [
  ...['Position', 'Role', 'Activity', 'Competency'].map(nodes),
  parts('Entity', 'HAS_VARIANT', 'Variant'),
  parts('Variant', 'HAS_LEVEL', 'Level'),
  ...['HAS_ROLE', 'HAS_ACTIVITY', 'REQUIRES'].map(edges),
];

export async function timeUpload(cadre, sheets) {
  const time = await timed(await cadre.importOf(sheets));
  await cadre.indexed();
  return time;
}

/** Copies Cadre's nodes and edges into a Neo4j as new as its own was, with its indexes but no guard and no log. */
export async function timeBareUpload(cadre) {
  const batches = [];
  for (const { read, write } of COPIES) {
    const all = (await cadre.cypher(read)).map(({ row }) => row);
    for (const rows of chunks(all, 5000)) batches.push([`UNWIND $rows AS row ${write}`, { rows }]);
  }
  const neo4j = await startNeo4j({ report() {}, moreSettings: {} });
  const { driver } = boltClient(neo4j.address);
  try {
    const graph = await connectGraph({ ...neo4j.address, database: 'neo4j' });
    await migrate(graph, pino({ level: 'silent' })).finally(() => graph.close());
    return await timed(() =>
      driver.session({ database: 'neo4j' }).executeWrite(async (transaction) => {
        for (const batch of batches) await transaction.run(...batch);
      }),
    );
  } finally {
    await driver.close();
    await neo4j.stop();
  }
}
