import { times } from '../../support/times.js';
import { roles } from './rows.js';
import { accepted, DRY, underAndOver } from './trial.js';

const post = (api, route, body) => api.json('POST', `/v1/entity/${route}`, body);
const match = (api, texts) => post(api, 'match', { entityType: 'ACTIVITY', texts });

/** A position with roles that have 99 activities each. */
const outline = (lines) => ({
  root: {
    name: 'Wide position',
    children: times(Math.floor((lines - 1) / 100), (role) => ({
      name: `Role ${role}`,
      children: times(99, (activity) => ({ name: `Activity ${activity} of role ${role}` })),
    })),
  },
});

export const EDITING = [
  ...underAndOver(
    'Outline: 20,000 lines',
    [19_901, accepted()],
    [150_000, /20,000 lines/],
    (api, body) => api.json('PUT', '/v1/entity/outline?dryRun=true', body),
    outline,
  ),
  ...underAndOver('Other names: 200', [200, accepted()], [100_000, /\b200\b/], (api, count) =>
    api.update(
      [{ code: 'CH-P1', languageCode: 'en', otherNames: times(count, (index) => `Title ${index}`) }],
      DRY,
    ),
  ),
  ...underAndOver('Match: 1,000 texts', [1000, accepted()], [100_000, /1,000/], (api, count) =>
    match(
      api,
      times(count, (index) => `home visit ${index}`),
    ),
  ),
  ...underAndOver('Match: 2,000 characters', [2000, accepted()], [9000, /2,000 characters/], (api, length) =>
    match(api, Array(1000).fill('visit homes '.repeat(length).slice(0, length))),
  ),
  ...underAndOver(
    'Proposal: 25,000 entities',
    [25_000, accepted()],
    [50_000, /25,000 entities/],
    async (api, file) =>
      api.upload(file, { proposal: (await post(api, 'proposals', { title: 'Large' })).result.id }),
    (count) => roles(count, 'PROPOSED'),
  ),
];
