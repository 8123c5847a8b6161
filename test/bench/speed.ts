import { scratchFolder } from '../support/engines.js';
import { generateFramework } from './data/generate.js';
import { timeContention } from './measures/contention.js';
import { timeEdits } from './measures/edits.js';
import { timeListings } from './measures/listing.js';
import { asOldRequests, timeOldRoutes } from './measures/old-routes.js';
import { timeSearches } from './measures/searches.js';
import { smallReadsDuring } from './measures/small-reads.js';
import { timeStarts } from './measures/start.js';
import { GZIP, timeNewTrees, treesPerSecond } from './measures/trees.js';
import { timeBareUpload, timeUpload } from './measures/upload.js';
import { withInstance } from './rig/instance.js';
import { absolute, heading, ratio } from './rig/report.js';

export async function speed(folder, sheets) {
  heading('Speed');
  const { password, upload, oldRequests } = await withInstance(folder, {}, async (cadre) => {
    const upload = await timeUpload(cadre, sheets);
    ratio('One import', { cadre: upload, floor: await timeBareUpload(cadre) }, { atMost: 1.5 });
    await trees(cadre);
    await searches(cadre);
    await edits(cadre);
    absolute('Resident memory of the API', cadre.residentMb(), { unit: 'MB', atMost: 300 });
    ratio('Listing 10,000 variants, uncached', await timeListings(cadre), { atMost: 2 });
    await contention(cadre);
    const oldRequests = await asOldRequests(cadre);
    await readsDuringUpload(cadre);
    return { password: cadre.engines.neo4j.password, upload, oldRequests };
  });
  // On new engines, as the import was.
  const oldRoutes = await withInstance(scratchFolder(), {}, (cadre) => timeOldRoutes(cadre, oldRequests));
  ratio('The same through the old routes', { cadre: oldRoutes, floor: upload }, { atMost: 1.3 });
  ratio('A second npm start', await timeStarts(folder, password), { atMost: 1.5 });
}

async function trees(cadre) {
  const plain = await treesPerSecond(cadre);
  const unit = '/s';
  ratio(`Trees a second, anonymous (median ${plain.kilobytes.toFixed(0)} kB)`, plain, {
    unit,
    atLeast: 0.35,
  });
  ratio('  on 64 connections instead of 8', await treesPerSecond(cadre, { connections: 64 }), { unit });
  ratio('  signed in', await treesPerSecond(cadre, { headers: await cadre.credentials() }), { unit });
  const zipped = await treesPerSecond(cadre, { headers: GZIP });
  ratio(`  compressed (${zipped.kilobytes.toFixed(0)} kB)`, zipped, { unit });
  const fresh = await timeNewTrees(cadre);
  ratio('A tree not asked for before', fresh, { atMost: 1.5 });
  ratio('  beside its Cypher, then its bytes from bare node:http', { ...fresh, floor: fresh.delivered });
}

async function searches(cadre) {
  const times = await timeSearches(cadre);
  ratio('A search', times, { atMost: 2 });
  ratio('  beside that page passed on by bare node:http', { ...times, floor: times.relayed });
}

async function edits(cadre) {
  const times = await timeEdits(cadre);
  ratio('An edit', times, { atMost: 3 });
  ratio('  beside that write after the same round trips, empty', { ...times, floor: times.roundTrips });
}

async function contention(cadre) {
  const { writeRate, readRate, slowestEdit, slowestIdleEdit } = await timeContention(cadre);
  ratio('Writes a second, 8 writers among 8 readers', writeRate, { unit: '/s', atLeast: 0.7 });
  absolute('  trees that the readers got meanwhile', readRate, { unit: '/s' });
  ratio('The slowest edit beside slow anonymous reads', slowestEdit, { atMost: 10 });
  ratio('  the slowest with no reader at all', slowestIdleEdit);
}

async function readsDuringUpload(cadre) {
  const upload = await cadre.importOf(generateFramework({ seed: 2, prefix: 'BUSY-' }));
  const reads = await smallReadsDuring(cadre, upload);
  ratio('p99 of small reads during an upload', reads, { atMost: 10 });
  ratio('  the same of Neo4j, asked directly', reads.neo4j);
  await cadre.indexed();
}
