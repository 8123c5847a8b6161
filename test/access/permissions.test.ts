import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { Contract } from '../../src/platform/index.js';
import { newUser, signedIn, useAccounts, withAccounts } from '../support/accounts.js';
import { startCadre, withCadre } from '../support/cadre.js';
import { failureOf } from '../support/checks.js';
import { contractDocument } from '../support/client.js';

const OPERATIONS = Object.entries(contractDocument().paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, { operationId }]) => ({
    operationId,
    method: method.toUpperCase(),
    path,
  })),
);

// These lists are written out and not read from the contract, so that a mistake in either one fails a test.
const PUBLIC = [
  'signIn',
  'getProvider',
  'getLiveness',
  'getReadiness',
  'openGraphql',
  'getNeo4jGuide',
  'getNeo4jStyle',
];
const SIGNED_IN = [
  ...PUBLIC,
  'signOut',
  'getCaller',
  'changePassword',
  'listOwnTokens',
  'createToken',
  'revokeToken',
];
const OLD_READS = ['searchEntities', 'searchByName', 'getChildren', 'getHierarchy'];
const ANALYSES = [
  'getItem',
  'getItemHierarchy',
  'getUsage',
  'getRequirements',
  'getSimilar',
  'comparePositions',
  'getSummary',
  'getQuality',
  'getFacets',
  'listReleases',
  'getRelease',
  'getReleaseChanges',
  'getEntityGraph',
  'getMatrix',
  'getProfile',
  'getOutline',
  'getWordLists',
  'matchTexts',
  'checkTexts',
];
const CASE = OPERATIONS.filter(({ path }) => path.startsWith('/ims/case/')).map(
  ({ operationId }) => operationId,
);
const READS = [...OLD_READS, ...ANALYSES, ...CASE, 'exportFramework', 'getTemplate', 'queryGraphql'];
const HISTORY = [
  'getHistory',
  'listChanges',
  'getDiff',
  'listTranslations',
  'getTranslatorSheet',
  'listProposals',
  'getProposal',
  'getProposedChanges',
  'getProposedGraph',
];
const OLD_WRITES = ['uploadEntities', 'createEntity', 'updateEntities', 'deleteEntities', 'saveMappings'];
const WRITES = [
  ...OLD_WRITES,
  'uploadMappings',
  'importSheets',
  'getRejectedRows',
  'renameEntity',
  'revertRevision',
  'saveOutline',
  'mergeEntity',
  'markDistinct',
  'copyPosition',
  'retireEntity',
  'retireEntities',
  'reinstateEntity',
  'saveTranslations',
  'replaceTerm',
];
const PROPOSING = [
  'createProposal',
  'updateProposal',
  'settleConflicts',
  'submitProposal',
  'withdrawProposal',
  'commentOnProposal',
];
const REVIEWING = [
  'approveProposal',
  'requestChanges',
  'rejectProposal',
  'commentOnProposal',
  'publishRelease',
];
const EVERYTHING = OPERATIONS.map(({ operationId }) => operationId);

const ROLES = {
  none: [],
  READER: [...READS, ...HISTORY],
  AUTHOR: [...READS, ...HISTORY, ...PROPOSING],
  REVIEWER: [...READS, ...HISTORY, ...REVIEWING],
  EDITOR: [...READS, ...HISTORY, ...PROPOSING, ...WRITES, 'publishRelease'],
  MONITOR: ['getMetrics'],
  ADMIN: EVERYTHING,
};

describe('every operation', () => {
  const cadre = useAccounts();
  before(async () => {
    for (const role of Object.keys(ROLES))
      await newUser(cadre, `as-${role}`, ...(role === 'none' ? [] : [role]));
  });

  /**
   * Returns the operations that the client may call. Requests have no body, so an authorised write fails validation
   * and changes nothing. Signing out comes last, because it ends the session.
   */
  async function allowedOperations(client, refusal) {
    async function attempt({ operationId, method, path }) {
      const { status } = await client.send(method, path.replace(/\{\w+\}/g, 'x'));
      expect(status, operationId).to.be.oneOf([200, 400, 404, 415, refusal]);
      return status === refusal ? [] : operationId;
    }
    const signOut = OPERATIONS.find(({ operationId }) => operationId === 'signOut');
    const names = await Promise.all(OPERATIONS.filter((operation) => operation !== signOut).map(attempt));
    return [...names, await attempt(signOut)].flat();
  }

  for (const [setting, env, forAll] of [
    ['by default', {}, READS],
    ['without public reads', { CADRE_PUBLIC_READS: 'false' }, []],
    ['with public metrics', { CADRE_PUBLIC_READS: 'false', CADRE_PUBLIC_METRICS: 'true' }, ['getMetrics']],
    [
      'behind a gateway',
      { CADRE_AUTH: 'gateway', CADRE_PUBLIC_READS: 'false' },
      [...OLD_READS, ...OLD_WRITES],
    ],
  ]) {
    it(`allows each role and anonymous callers exactly their operations ${setting}`, () =>
      withCadre(withAccounts(env), async (instance) => {
        expect(await allowedOperations(instance.nobody, 401), 'anonymous').to.have.members([
          ...PUBLIC,
          ...forAll,
        ]);
        const { status } = await instance.nobody.send('GET', '/graphql?query={__typename}');
        expect(status, 'a query by GET').to.equal(forAll.includes('queryGraphql') ? 200 : 401);
        // No setting restricts the two roles that may write, so they are tested only with the defaults.
        const roles = Object.entries(ROLES).filter(
          ([, allowed]) => setting === 'by default' || !allowed.includes('createEntity'),
        );
        for (const [role, allowed] of roles) {
          const expected = [...new Set([...SIGNED_IN, ...forAll, ...allowed])];
          expect(await allowedOperations(await signedIn(instance, `as-${role}`), 403), role).to.have.members(
            expected,
          );
        }
      }));
  }

  for (const [problem, replacement] of [
    ['no permission', 'x-nothing: here'],
    ['a permission that no role grants', 'x-permission: audit:reed'],
  ]) {
    it(`keeps the server from starting with ${problem}`, async () => {
      const contract = await Contract.load(
        readFileSync('openapi.yaml', 'utf8').replace('x-permission: audit:read', replacement),
      );
      const error = await failureOf(startCadre({ ...withAccounts(), contract }));
      expect(error.message).to.equal('These operations declare no known x-permission: listAuditEvents.');
    });
  }

  it('is timed in the metrics', async () => {
    await cadre.me();
    expect((await cadre.send('GET', '/metrics')).body).to.include(
      'cadre_request_duration_seconds_count{operation="getCaller",status="200"} 1',
    );
  });
});
