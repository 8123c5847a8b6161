import { times } from '../../support/times.js';
import { accepted, trial, underAndOver } from './trial.js';

export const withoutErrors = accepted(({ body }) => body.errors, undefined);

const limit = (what, under, over, message, make) =>
  underAndOver(
    `GraphQL: ${what}`,
    [under, withoutErrors],
    [over, message],
    (api, query) => api.graphql(query),
    make,
  );

const aliases = (count, field) => times(count, (index) => `a${index}: ${field}`).join(' ');

function ofDepth(depth) {
  const steps = times(depth, (index) => ['positions', 'roles'][index % 2]);
  return `{ ${steps.map((step) => `${step}(limit: 1) {`).join(' ')} code ${'}'.repeat(depth)} }`;
}

const spreading = (count) =>
  `{ positions { ${'...F '.repeat(count / 100)} } } fragment F on Position { ${'code '.repeat(98)} }`;

export const GRAPHQL = [
  ...limit('100,000 characters', 100_000, 5e6, /limit of 100,000 char/, (length) =>
    '{ __typename }'.padEnd(length),
  ),
  ...limit('depth 12', 12, 100, /deeper than the limit of 12/, ofDepth),
  ...limit(
    '2,000 tokens',
    1995,
    15_000,
    /2000 tokens/,
    (count) => `{ ${aliases(Math.floor(count / 3), '__typename')} }`,
  ),
  ...limit('1,000 fields', 1000, 50_000, /limit of 1000 fields/, spreading),
  ...limit(
    '60 objects',
    60,
    300,
    /limit of 60 objects/,
    (count) => `{ ${aliases(count, 'roles { code }')} }`,
  ),
  ...limit(
    'cost 500,000',
    499_000,
    5e8,
    /cost limit of 500,000/,
    (count) => `{ roles(limit: ${count}) { code } }`,
  ),
  trial('GraphQL: four at once', '100 at once', withoutErrors, (api) =>
    Promise.all(times(100, () => api.graphql(ofDepth(4)))),
  ),
  trial(
    'GraphQL: variables',
    'a list of a million',
    withoutErrors,
    (api, codes) =>
      api.graphql('query ($codes: [String!]) { roles(where: { code: { in: $codes } }) { code } }', { codes }),
    () => times(1e6, String),
  ),
];
