import { times } from '../../support/times.js';
import { longRows } from './rows.js';
import { accepted, trial } from './trial.js';
import { wholeReads } from './whole-reads.js';

const LIMIT = 'Descriptions of 20,000 characters';

/**
 * After the last upload, the stored text alone exceeds a heap of 512 MB. A file of 50 MB does not always fit in that
 * heap beside the entities that earlier groups have stored.
 */
export const LONG_TEXTS = [
  ...times(12, (index) =>
    trial(
      LIMIT,
      `storing 25 MB, ${index + 1} of 12`,
      accepted(),
      (api, file) => api.upload(file),
      () => longRows(25, `L${index}-`),
    ),
  ),
  ...wholeReads(LIMIT, 'long'),
];
