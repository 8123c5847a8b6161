import { sheetsIn } from '../../platform/index.js';
import type { Store } from '../store/store.js';
import { applyUpload } from './apply-upload.js';
import { readUpload } from './read-upload.js';

/** Loads `seed/` into a registry that has never been written to, so a sample once deleted stays away. */
export async function loadSample(store: Store): Promise<void> {
  if ((await store.log.head()).revision > 0) return;
  const upload = await readUpload(await sheetsIn('seed'), {});
  await store.write('upload', { by: 'sample' }, async (edit) => {
    // Another instance may have got here first.
    if (edit.revision > 0) return;
    const { report } = await applyUpload(edit, upload, {});
    if (report.faults.length > 0) throw report.refusal();
  });
}
