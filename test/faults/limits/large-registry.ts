import { roles } from './rows.js';
import { accepted, trial } from './trial.js';
import { wholeReads } from './whole-reads.js';

const LIMIT = 'Pages of 100,000 items';

export const LARGE_REGISTRY = [
  trial(
    LIMIT,
    'storing 100,000 roles',
    accepted(),
    (api, file) => api.upload(file),
    () => roles(100_000, 'MANY'),
  ),
  ...wholeReads(LIMIT, 'role'),
];
