import { readPackagedSheets } from '../../../platform/index.js';
import type { Store } from '../store/store.js';
import { loadSheets } from './load.js';
import { readSheets } from './read-sheets.js';

export async function loadSample(store: Store): Promise<void> {
  const sheets = await readSheets(await readPackagedSheets('seed/masterdata'), {});
  await store.write({ name: 'sample', via: 'local', address: null, requestId: null }, 'sample', (draft) =>
    loadSheets(draft, sheets),
  );
}
