import { readPackagedSheets } from '../../platform/index.js';
import type { Store } from '../store/store.js';
import { applyUpload } from './apply-upload.js';
import { readUpload } from './read-upload.js';

/** Loads `seed/` only if the registry has never been written to, so that a deleted sample is not loaded again. */
export async function loadSample(store: Store): Promise<void> {
  if ((await store.log.head()).revision > 0) return;
  const upload = await readUpload(store, await readPackagedSheets('seed'), {});
  await store.write('upload', { by: 'sample' }, async (edit) => {
    // Another instance may have written to the registry since the check above.
    if (edit.revision > 0) return;
    const { report } = await applyUpload(edit, upload, {});
    report.assertNoErrors();
  });
}
