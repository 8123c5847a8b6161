import { sampleOf } from '../rig/samples.js';
import { inTurns } from '../rig/timing.js';

// Marked as Cadre's own, or the guard would check it as an analyst's edit and Cadre would log it.
const UNLOGGED = { metadata: { app: 'cadre' } };

const WRITE = 'MATCH (variant:Variant {key: $key}) SET variant.bare = timestamp()';

export async function timeEdits(cadre) {
  const times = await inTurns(await sampleOf(cadre, 'Role', 1500), {
    cadre: ({ code }) => cadre.update([{ code, languageCode: 'en', area: `Edited at ${Date.now()}` }]),
    floor: ({ key }) => cadre.cypher(WRITE, { key }, UNLOGGED),
    roundTrips: ({ key }) => writeAfterRoundTrips(cadre.driver, key),
  });
  await cadre.indexed();
  return times;
}

/** An edit must begin, pass the write gate and read its entity before it can write and commit. */
async function writeAfterRoundTrips(driver, key) {
  const session = driver.session({ database: 'neo4j' });
  await session.executeWrite(async (transaction) => {
    for (const text of ['RETURN 1', 'RETURN 2', WRITE]) await transaction.run(text, { key });
  }, UNLOGGED);
  await session.close();
}
