import { times } from '../../support/times.js';
import { longRows } from './rows.js';
import { accepted, trial } from './trial.js';
import { wholeReads } from './whole-reads.js';

const LIMIT = 'Descriptions of 20,000 characters';

/** After the last upload, the stored text alone exceeds a heap of 512 MB. */
export const LONG_TEXTS = [
  ...times(6, (index) =>
    trial(
      LIMIT,
      `storing 50 MB, ${index + 1} of 6`,
      accepted(),
      (api, file) => api.upload(file),
      () => longRows(49.9, `L${index}-`),
    ),
  ),
  ...wholeReads(LIMIT, 'long'),
];
