import { generateFramework } from './data/generate.js';
import { timeEdits } from './measures/edits.js';
import { timeSearches } from './measures/searches.js';
import { smallReadsDuring } from './measures/small-reads.js';
import { timeStarts } from './measures/start.js';
import { GZIP, timeNewTrees, treesASecond } from './measures/trees.js';
import { timeBareUpload, timeUpload } from './measures/upload.js';
import { withInstance } from './rig/instance.js';
import { absolute, heading, ratio } from './rig/report.js';

export async function speed(folder, sheets) {
  heading('Speed');
  const password = await withInstance(folder, {}, async (cadre) => {
    const upload = await timeUpload(cadre, sheets);
    ratio('Upload', { cadre: upload, floor: await timeBareUpload(cadre) }, { atMost: 2 });
    await trees(cadre);
    const searches = await timeSearches(cadre);
    ratio('A search', searches, { atMost: 2 });
    ratio('  beside that page passed on by bare node:http', { ...searches, floor: searches.relayed });
    const edits = await timeEdits(cadre);
    ratio('An edit', edits, { atMost: 3 });
    ratio('  beside that write after the same round trips, empty', { ...edits, floor: edits.roundTrips });
    absolute('Resident memory of the API', cadre.residentMb(), { unit: 'MB', atMost: 300 });
    const another = await cadre.importOf(generateFramework({ seed: 2, prefix: 'BUSY-' }));
    const reads = await smallReadsDuring(cadre, another);
    ratio('p99 of small reads during an upload', reads, { atMost: 10 });
    ratio('  the same of Neo4j, asked directly', reads.neo4j);
    await cadre.indexed();
    return cadre.engines.neo4j.password;
  });
  ratio('A second npm start', await timeStarts(folder, password), { atMost: 1.5 });
}

async function trees(cadre) {
  const plain = await treesASecond(cadre);
  ratio(`Trees a second (median ${plain.kilobytes.toFixed(0)} kB)`, plain, { unit: '/s', atLeast: 0.3 });
  const zipped = await treesASecond(cadre, GZIP);
  ratio(`  compressed (${zipped.kilobytes.toFixed(0)} kB)`, zipped, { unit: '/s' });
  const fresh = await timeNewTrees(cadre);
  ratio('A tree not asked for before', fresh, { atMost: 1.5 });
  ratio('  beside its Cypher, then its bytes from bare node:http', { ...fresh, floor: fresh.delivered });
}
