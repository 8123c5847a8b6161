import { accepted, DRY, refused, trial, underAndOver } from './trial.js';

const ROLE = { entityType: 'ROLE', code: 'NEW', languageCode: 'en', name: 'New' };

/** Characters beyond the basic plane, which JavaScript counts twice. */
const text = (length) => '𝒳'.repeat(length);

const ofLength = (what, max, send, over = 1_000_000, make = text) =>
  underAndOver(
    `${what}: ${max.toLocaleString('en')} characters`,
    [max, accepted()],
    [over, new RegExp(`limit of ${max.toLocaleString('en')} characters`)],
    send,
    make,
  );

const inUrl = (what, max, send) => ofLength(what, max, send, 12_000, (length) => 'x'.repeat(length));

const ofNumber = (what, max, send) =>
  underAndOver(
    `${what}: ${max.toLocaleString('en')}`,
    [max, accepted()],
    [max * 1000, /must be at most/],
    send,
  );

const sheetWith = (column, value) => {
  const row = { entity_type: 'ROLE', code: 'NEW', language: 'en', name: 'New', [column]: value };
  return `${Object.keys(row)}\n${Object.values(row)}\n`;
};

const FIELD_LENGTHS = { code: 100, entityId: 100, name: 1000, area: 1000, description: 20_000 };

const PAGES = {
  'items/CH-C1/usage': 1_000_000,
  'items/CH-P1/similar': 10_000,
  'items/CH-P1/history': 1000,
  changes: 1000,
  summary: 100_000,
  quality: 100_000,
  diff: 100_000,
  'search/name/fuzzy': 100_000,
};

export const FIELDS = [
  ...Object.entries(FIELD_LENGTHS).flatMap(([field, max]) => [
    ...ofLength(field, max, (api, value) => api.create({ ...ROLE, [field]: value }, DRY)),
    ...ofLength(`${field} in a sheet`, max, (api, value) =>
      api.upload(sheetWith(field === 'entityId' ? 'id' : field, value), DRY),
    ),
  ]),
  ...ofLength('Search query', 500, (api, query) => api.search({ query })),
  ...inUrl('Name search', 500, (api, name) => api.fuzzy({ name })),
  ...inUrl('userId', 1000, (api, userId) => api.create(ROLE, { ...DRY, userId })),
  ...inUrl('CASE filter', 1000, (api, value) =>
    api.send('GET', `/ims/case/v1p1/CFDocuments?filter=title='${value.slice(8)}'`),
  ),
  ...ofLength(
    'Idempotency-Key',
    255,
    (api, key) => api.create(ROLE, DRY, { 'idempotency-key': key }),
    12_000,
    (length) => 'x'.repeat(length),
  ),
  trial('encoding: 40 characters', '12,000', refused(/limit of 40 characters/), (api) =>
    api.upload(sheetWith('name', 'New'), { encoding: 'x'.repeat(12_000) }),
  ),
  trial(
    'Search: the first ten words count',
    '100 words',
    accepted(({ result }) => result.total > 0, true),
    (api) => api.search({ query: `health ${'qzx '.repeat(99)}` }),
  ),
  ...ofNumber('Search limit', 100_000, (api, limit) => api.search({ query: 'health', limit })),
  ...ofNumber('Search offset', 100_000_000, (api, offset) => api.search({ query: 'health', offset })),
  ...ofNumber('offset', 100_000_000, (api, offset) => api.get('summary', { offset })),
  ...ofNumber('before', 1e15, (api, before) => api.get('changes', { before })),
  ...ofNumber('Level', 5, (api, levelNumber) =>
    api.update(
      [{ code: 'CH-C1', languageCode: 'en', competencyLevels: [{ levelNumber, levelName: 'Top' }] }],
      DRY,
    ),
  ),
  ...ofNumber('audit limit', 1000, (api, limit) => api.send('GET', `/v1/audit?limit=${limit}`)),
  ...Object.entries(PAGES).flatMap(([route, max]) =>
    ofNumber(`${route} limit`, max, (api, limit) => api.get(route, { limit, from: 0, name: 'health' })),
  ),
];
