import { join } from 'node:path';
import { runCadre } from '../support/commands.js';
import { timeUpload } from './measures/upload.js';
import { withInstance } from './rig/instance.js';
import { absolute, heading } from './rig/report.js';
import { sampleOf } from './rig/samples.js';
import { inSeries, median, timed } from './rig/timing.js';

const OF_A_POSITION = {
  'An item': '',
  'Its requirements': '/requirements',
  'Its history': '/history',
  'Its hierarchy as of a revision': '/hierarchy?asOf=1',
  'Similar positions': '/similar',
};

const OF_EVERYTHING = {
  'The summary': '/summary?limit=100000',
  'All quality checks': '/quality',
  'The first page of the diff of the import': '/diff?from=0',
  'Exporting as CSV': '/export?format=csv',
  'Exporting as a workbook': '/export?format=xlsx',
  'Exporting as a CASE package': '/export?format=case',
};

/** Questions, and work on the whole registry. Each request is sent once, so no response comes from the cache. */
export function registry(folder, sheets) {
  return withInstance(folder, {}, async (cadre) => {
    await timeUpload(cadre, sheets);
    const timeRead = (route) => timed(() => cadre.get(`/v1/entity${route}`, { discard: true }));

    heading('The whole registry', '', '');
    const positions = await sampleOf(cadre, 'Position', 15);
    for (const [work, route] of Object.entries(OF_A_POSITION)) {
      const read = (index) => timeRead(`/items/${encodeURIComponent(positions[index].code)}${route}`);
      absolute(work, median(await inSeries(positions.length, read)));
    }
    for (const [work, route] of Object.entries(OF_EVERYTHING)) absolute(work, await timeRead(route));

    for (const words of [['verify'], ['reindex'], ['backup', 'file'], ['restore', 'file', '--replace']])
      absolute(`cadre ${words.join(' ')}`, await timed(() => runCommand(folder, words)));
    await cadre.indexed();
    absolute('Undoing the import', await timed(() => cadre.post('changes/1/revert')));
  });
}

async function runCommand(cwd, words) {
  const run = runCadre(words, { cwd, env: { CADRE_DATA_DIR: join(cwd, 'data') } });
  if ((await run.exited) !== 0) throw new Error(run.output);
}
