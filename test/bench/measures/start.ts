import { join } from 'node:path';
import { boltClient } from '../../support/bolt.js';
import { startNeo4j } from '../../support/engines.js';
import { timed } from '../rig/timing.js';

/** From launching Neo4j on the folder of a Cadre that has stopped, to its first answer. */
export async function timeNeo4jStart(folder, password) {
  let neo4j;
  try {
    return await timed(async () => {
      neo4j = await startNeo4j({
        folder: join(folder, 'data', 'neo4j'),
        password,
        report() {},
        moreSettings: {},
      });
      const { cypher, driver } = boltClient(neo4j.address);
      await cypher('RETURN 1').finally(() => driver.close());
    });
  } finally {
    await neo4j?.stop();
  }
}
