import { times } from '../../support/times.js';
import { withoutErrors } from './graphql.js';
import { ENTITY_HEADER, longText, mappings } from './rows.js';
import { accepted, orHeapExhausted, refused, trial, underAndOver } from './trial.js';

const TYPES = ['POSITION', 'ROLE', 'ACTIVITY', 'COMPETENCY'];
const LIMIT = 'Hierarchy: 200,000 nodes';

/** One position over three layers of `width`, each mapped to all of the next. */
function lattice(name, width, description = '') {
  const layers = TYPES.map((type, depth) =>
    times(depth ? width : 1, (index) => `${name}-${type[0]}${index}`),
  );
  const rows = layers.flatMap((codes, depth) =>
    codes.map((code) => `${TYPES[depth]},${code},en,${code},${description}`),
  );
  const pairs = layers
    .slice(1)
    .flatMap((children, depth) =>
      layers[depth].flatMap((parent) =>
        children.map((child) => `${parent},${child},${depth === 2 ? '1-5' : ''}`),
      ),
    );
  return { [`${name}.csv`]: [ENTITY_HEADER, ...rows].join('\n'), [`${name}-mappings.csv`]: mappings(pairs) };
}

const nodesIn = ({ children }) => (children ?? []).reduce((sum, child) => sum + nodesIn(child), 1);
const complete = accepted(({ result }) => nodesIn(result), 198_535);

const tree = (api, name, fields) =>
  api.graphql(
    `{ entity(code: "${name}-P0") { ... on Position { roles { activities { competencies { ${fields} } } } } } }`,
  );

const within = (name) => `where: { code: { startsWith: "${name}" } }`;

const underRoles = (api, name, count) =>
  api.graphql(`{ roles(limit: ${count}, ${within(name)}) { activities { competencies { code } } } }`);

/** The total size of the long descriptions under one activity. */
const MB_PER_ACTIVITY = 2.25;

const descriptions = (api, roles, mbEach) =>
  api.graphql(`{ roles(limit: ${roles}, ${within('WORDY')}) {
    activities(limit: ${Math.floor(mbEach / MB_PER_ACTIVITY)}) { competencies { variants { description } } } } }`);

export const TREES = [
  trial(
    LIMIT,
    'storing three lattices',
    accepted(),
    (api, files) => api.import(files),
    () => ({
      ...lattice('NEAR', 58),
      ...lattice('FAR', 150),
      ...lattice('WORDY', 58, longText('')),
    }),
  ),
  trial(LIMIT, '198,535', complete, (api) => api.hierarchy('NEAR-P0')),
  trial(LIMIT, '198,535, 6 at once', orHeapExhausted(complete), (api) =>
    Promise.all(['hi', 'ta', 'fr', 'ar', 'bn', 'ur'].map((language) => api.hierarchy('NEAR-P0', language))),
  ),
  trial(LIMIT, '3,397,651', refused(/limit of 200,000 nodes/), (api) => api.hierarchy('FAR-P0')),
  trial(LIMIT, '198,535 of 20,000 characters', refused(/smaller parts/), (api) => api.hierarchy('WORDY-P0')),
  trial(LIMIT, 'requirements under 3,397,651', accepted(), (api) => api.get('items/FAR-P0/requirements')),
  trial('GraphQL: 200,000 objects', '198,534', withoutErrors, (api) => underRoles(api, 'NEAR', 58)),
  trial('GraphQL: 200,000 objects, 10 s', '3,397,651', refused(/limit of (25 MB|10 s)/), (api) =>
    tree(api, 'FAR', 'code'),
  ),
  trial('GraphQL: 200,000 objects', '271,812', refused(/limit of 200,000 objects/), (api) =>
    underRoles(api, 'FAR', 12),
  ),
  trial('GraphQL: 200,000 objects', '198,535 of 500 fields', orHeapExhausted(withoutErrors), (api) =>
    tree(api, 'NEAR', times(500, (index) => `a${index}: __typename`).join(' ')),
  ),
  ...underAndOver(
    'GraphQL: 25 MB under one object',
    [24, withoutErrors],
    [130, /limit of 25 MB/],
    (api, mb) => descriptions(api, 1, mb),
  ),
  ...underAndOver(
    'GraphQL: a fifth of the heap',
    [96, withoutErrors],
    [1300, /fifth of Cadre's heap/],
    (api, mb) => descriptions(api, Math.round(mb / 24), 24),
  ),
];
