import { join } from 'node:path';
import { boltClient } from '../../support/bolt.js';
import { startNeo4j } from '../../support/engines.js';
import { withInstance } from '../rig/instance.js';
import { median, timed } from '../rig/timing.js';

/** On the folder of a Cadre that has stopped. */
export async function timeStarts(folder, password) {
  const cadre = [];
  const floor = [];
  while (cadre.length < 3) {
    floor.push(await timeNeo4jStart(folder, password));
    const launched = performance.now();
    cadre.push(await withInstance(folder, {}, () => performance.now() - launched));
  }
  return { cadre: median(cadre), floor: median(floor) };
}

/** From launching Neo4j to its first answer. */
async function timeNeo4jStart(folder, password) {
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
