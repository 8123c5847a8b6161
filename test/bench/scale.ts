import { generateFramework } from './data/generate.js';
import { timeEdits } from './measures/edits.js';
import { timeSearches } from './measures/searches.js';
import { timeNewTrees, treesPerSecond } from './measures/trees.js';
import { timeUpload } from './measures/upload.js';
import { withInstance } from './rig/instance.js';
import { absolute, heading, ratio } from './rig/report.js';

/** Ten generated frameworks in one registry, beside the first of them alone. */
export function scale(folder) {
  return withInstance(folder, {}, async (cadre) => {
    const upload = (seed) => timeUpload(cadre, generateFramework({ seed, prefix: `F${seed}-` }));
    const uploads = [await upload(1)];
    const once = await timeRequests(cadre);
    while (uploads.length < 10) uploads.push(await upload(uploads.length + 1));
    const tenfold = await timeRequests(cadre);

    heading("Ten times O*NET's size", 'At its size');
    ratio(
      'Loading, in ten uploads',
      { cadre: uploads.reduce((a, b) => a + b), floor: uploads[0] },
      { atMost: 12 },
    );
    ratio('  the tenth beside the second, when Java is warm', { cadre: uploads[9], floor: uploads[1] });
    for (const work of Object.keys(once)) {
      ratio(work, { cadre: tenfold[work].cadre, floor: once[work].cadre }, { atMost: 1.5 });
      ratio('  its floor', { cadre: tenfold[work].floor, floor: once[work].floor });
    }
    absolute('Resident memory of the API', cadre.residentMb(), { unit: 'MB', atMost: 600 });
  });
}

async function timeRequests(cadre) {
  await treesPerSecond(cadre);
  return {
    'A tree not asked for before': await timeNewTrees(cadre),
    'A search': await timeSearches(cadre),
    'An edit': await timeEdits(cadre),
  };
}
