import { longRows } from './rows.js';
import { answered, times, trial } from './trial.js';
import { wholeReads } from './whole-reads.js';

const LIMIT = 'Descriptions of 20,000 characters';

/** In the end their text alone is more than a heap of 512 MB holds. */
export const LONG_TEXTS = [
  ...times(6, (index) =>
    trial(
      LIMIT,
      `storing 50 MB, ${index + 1} of 6`,
      answered(),
      (api, file) => api.upload(file),
      () => longRows(49.9, `L${index}-`),
    ),
  ),
  ...wholeReads(LIMIT, 'long'),
];
