import { accepted, messageOf, orHeapExhausted, trial } from './trial.js';

const PAGE = { limit: 100_000 };

const READS = {
  'a listing': (api) => api.search(PAGE),
  '4 listings at once': (api) => Promise.all([1, 2, 3, 4].map((offset) => api.search({ ...PAGE, offset }))),
  'a search': (api, query) => api.search({ ...PAGE, query }),
  'a search by name': (api, name) => api.fuzzy({ ...PAGE, name }),
  summary: (api) => api.get('summary', PAGE),
  quality: (api) => api.get('quality', PAGE),
  translations: (api) => api.get('translations', { language: 'hi', limit: 1000 }),
  "a translator's sheet": (api) => api.get('translations/sheet', { language: 'hi' }),
  'a match': (api, word) =>
    api.json('POST', '/v1/entity/match', {
      entityType: word === 'role' ? 'ROLE' : 'COMPETENCY',
      texts: [word],
    }),
  'replacing a term, dry': (api, word) =>
    api.json('POST', '/v1/entity/replace-term?dryRun=true', { old: word, new: 'other' }),
  diff: (api) => api.get('diff', { ...PAGE, from: 0 }),
  GraphQL: (api) => api.graphql('{ variants(limit: 100000) { name description } }'),
  ...Object.fromEntries(
    ['csv', 'xlsx', 'graphml', 'case', 'moodle'].map((format) => [
      `export as ${format}`,
      (api) => api.export({ format }),
    ]),
  ),
  'an export of the past': (api) => api.export({ format: 'csv', asOf: '2999-01-01' }),
  'undoing the last upload, dry': async (api) =>
    api.revert((await api.ready()).body.graph.revision, { dryRun: true }),
};

/** Also passes a refusal by another documented limit, which the read may reach first. */
const unlessPastLimit = (check) => (response) =>
  /(past|more than) the limit of .* (char|MB)/.test(messageOf(response)) || check(response);

/**
 * Tries every operation that reads the whole registry, once the search index has caught up. `word` must occur in most
 * of its names.
 */
export const wholeReads = (limit, word) => [
  trial(limit, 'indexing', accepted(), (api) => api.indexed().then(api.ready)),
  ...Object.entries(READS).map(([tried, send]) =>
    trial(limit, tried, orHeapExhausted(unlessPastLimit(accepted())), send, () => word),
  ),
  trial(
    limit,
    'verify',
    accepted(({ result }) => result.faults, []),
    (api) => api.get('verify'),
  ),
];
