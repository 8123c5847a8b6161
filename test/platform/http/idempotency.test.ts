import { createHash } from 'node:crypto';
import { expect } from 'chai';
import { Keyring } from '../../../src/platform/sealing/keyring.js';
import { openNode, sealNode } from '../../../src/platform/sealing/sealed-node.js';
import { auditOf, newUser, passwordOf, useAccounts, withAccounts } from '../../support/accounts.js';
import { SECRET_KEY, withCadre } from '../../support/cadre.js';
import { ok, refused, revisionOf } from '../../support/checks.js';
import { contractDocument } from '../../support/client.js';
import { csv, idsFound, pair, purge, variant } from '../../support/framework.js';
import { newProposal } from '../../support/proposals.js';

describe('Idempotency-Key', () => {
  const cadre = useAccounts();
  const keyed = (key) => ({ 'Idempotency-Key': key });
  const isReplay = ({ headers }) => headers.get('idempotent-replayed') === 'true';
  const sheetOf = (code) => csv([{ entity_type: 'ROLE', code, language: 'en', name: code }]);
  const keyring = new Keyring(SECRET_KEY);
  let admin;
  before(async () => (admin = await newUser(cadre, 'boss', 'ADMIN')));

  it('has every operation that takes it applied once, and answered the same again', async () => {
    const upload = (route, part, content) => (headers) => {
      const body = new FormData();
      body.set(part, new Blob([content]), 'sheet.csv');
      return admin.send('POST', `/v1/entity/${route}`, { body, headers });
    };
    const json = (method, path, body) => (headers) => admin.json(method, path, body, headers);
    const results = {};
    // Proposals 1 and 2 wait for a review. Proposal 3 adds the code R1, which the upload below takes first.
    for (const code of ['R21', 'R22', 'R1']) {
      const proposal = await newProposal(cadre);
      await ok(cadre.create(variant(code), proposal.query));
      if (code !== 'R1') await proposal.submit();
    }
    async function choices() {
      const [{ id }] = (await admin.get('proposals/3/changes')).result.conflicts;
      return { choices: [{ conflict: id, keep: 'proposed' }] };
    }
    const writes = {
      createEntity: json('POST', '/v1/entity/create', variant('P1')),
      uploadEntities: upload('upload', 'entitySheet', sheetOf('R1')),
      importSheets: upload('import', 'sheet', sheetOf('R2')),
      updateEntities: json('PUT', '/v1/entity/update', [variant('P1', 'en', { name: 'New' })]),
      saveMappings: json('POST', '/v1/entity/mapping', [pair('P1', 'R1')]),
      uploadMappings: upload('mapping/upload', 'mappingSheet', 'parent_entity_code,child_entity_code\nP1,R2'),
      renameEntity: json('POST', '/v1/entity/items/R1/rename', { code: 'R3' }),
      deleteEntities: json('DELETE', '/v1/entity/delete', [purge('R2')]),
      revertRevision: (headers) => admin.send('POST', '/v1/entity/changes/8/revert', { headers }),
      saveOutline: json('PUT', '/v1/entity/outline', {
        root: { name: 'Nurse', children: [{ code: 'R2' }] },
      }),
      copyPosition: json('POST', '/v1/entity/items/P1/copy', { code: 'P9', name: 'Copy' }),
      markDistinct: json('POST', '/v1/entity/items/P9/distinct', { from: 'P1' }),
      retireEntity: json('POST', '/v1/entity/items/P9/retire', {}),
      reinstateEntity: (headers) => admin.send('POST', '/v1/entity/items/P9/reinstate', { headers }),
      mergeEntity: json('POST', '/v1/entity/items/P9/merge', { into: 'P1' }),
      saveTranslations: json('PUT', '/v1/entity/translations', [
        { code: 'P1', languageCode: 'hi', name: 'नया' },
      ]),
      replaceTerm: json('POST', '/v1/entity/replace-term', { old: 'Nurse', new: 'Midwife' }),
      retireEntities: json('POST', '/v1/entity/retire', { codes: ['R2'] }),
      createProposal: json('POST', '/v1/entity/proposals', { title: 'First' }),
      updateProposal: json('PUT', '/v1/entity/proposals/4', { title: 'Second' }),
      commentOnProposal: json('POST', '/v1/entity/proposals/4/comments', { text: 'Why?' }),
      withdrawProposal: json('POST', '/v1/entity/proposals/4/withdraw'),
      settleConflicts: async (headers) =>
        admin.json('POST', '/v1/entity/proposals/3/settle', (results.choices ??= await choices()), headers),
      submitProposal: json('POST', '/v1/entity/proposals/3/submit'),
      requestChanges: json('POST', '/v1/entity/proposals/1/request-changes', { reason: 'Vague' }),
      rejectProposal: json('POST', '/v1/entity/proposals/1/reject', { reason: 'Vague' }),
      approveProposal: json('POST', '/v1/entity/proposals/2/approve', { version: 1 }),
      publishRelease: json('POST', '/v1/entity/releases', { name: 'one' }),
      withdrawRelease: json('DELETE', '/v1/entity/releases/one'),
      createUser: json('POST', '/v1/users', { username: 'ed', password: passwordOf('ed'), roles: [] }),
      updateUser: json('PUT', '/v1/users/ed', { roles: ['EDITOR'] }),
      deactivateUser: (headers) => admin.send('POST', '/v1/users/ed/deactivate', { headers }),
      activateUser: (headers) => admin.send('POST', '/v1/users/ed/activate', { headers }),
      createToken: json('POST', '/v1/auth/tokens', { name: 'script' }),
      revokeToken: (headers) =>
        admin.send('DELETE', `/v1/auth/tokens/${results.createToken.id}`, { headers }),
    };
    const taking = Object.values(contractDocument().paths)
      .flatMap(Object.values)
      .filter(({ parameters }) => parameters?.some(({ $ref }) => $ref?.endsWith('/IdempotencyKey')));
    expect(Object.keys(writes)).to.have.members(taking.map(({ operationId }) => operationId));

    const firsts = {};
    for (const [name, send] of Object.entries(writes)) {
      firsts[name] = await ok(send(keyed(name)));
      results[name] = firsts[name].result;
    }
    const traces = async () => [await revisionOf(cadre), await auditOf(cadre)];
    const before = await traces();
    for (const [name, send] of Object.entries(writes)) {
      const first = firsts[name];
      const again = await send(keyed(name));
      expect([isReplay(first), isReplay(again)], name).to.eql([false, true]);
      expect([again.status, again.revision, again.result], name).to.eql([
        first.status,
        first.revision,
        first.result,
      ]);
    }
    expect(await traces()).to.eql(before);
  });

  it('applies one of many copies that reach two instances at once', async () => {
    await withCadre(withAccounts(), async (other) => {
      const instances = [admin, other.as(admin.token)];
      const copies = Array.from({ length: 10 }, (_, n) =>
        ok(instances[n % 2].create(variant('R7'), {}, keyed('race'))),
      );
      const answers = await Promise.all(copies);
      expect(answers.filter((answer) => !isReplay(answer))).to.have.length(1);
      expect(new Set(answers.map(({ revision }) => revision)).size).to.equal(1);
    });
  });

  it('refuses the key on another request, but not on the same with its fields in another order', async () => {
    await ok(admin.import({ 'a.csv': sheetOf('R8') }, {}, keyed('file')));
    await ok(admin.create(variant('R9'), {}, keyed('json')));
    for (const request of [
      () => admin.import({ 'a.csv': sheetOf('R10') }, {}, keyed('file')),
      () => admin.import({ 'a.csv': sheetOf('R8') }, { mode: 'upsert' }, keyed('file')),
      () => admin.create(variant('R10'), {}, keyed('json')),
      () => admin.json('PUT', '/v1/users/ed', { roles: [] }, keyed('json')),
    ])
      await refused(request(), 422, 'IDEMPOTENCY_KEY_REUSED', /used for another request/);
    const reordered = Object.fromEntries(Object.entries(variant('R9')).reverse());
    expect(isReplay(await ok(admin.create(reordered, {}, keyed('json'))))).to.equal(true);
    expect(await idsFound(cadre)).not.to.include('R10_en');
  });

  it("is used up by neither a dry run, a refusal, nor another sender's write", async () => {
    const rename = (sender, query) =>
      sender.update([variant('R11', 'en', { name: 'Second' })], query, keyed('k'));
    expect((await rename(admin)).status).to.equal(404);
    await ok(cadre.create(variant('R11'), {}, keyed('k')));
    await ok(rename(admin, { dryRun: true }));
    const { revision, headers } = await ok(rename(admin));
    expect([isReplay({ headers }), revision]).to.eql([false, await revisionOf(cadre)]);
  });

  it('leaves no token, password hash or key for someone who has the database and the secret key', async () => {
    const key = 'a key that only the sender has';
    const { token } = (await ok(admin.json('POST', '/v1/auth/tokens', { name: 'a' }, keyed(key)))).result;
    await ok(admin.json('PUT', '/v1/users/ed', { password: 'another password' }, keyed(`${key} too`)));
    const rows = await cadre.cypher("MATCH (node:Sealed {kind: 'receipt'}) RETURN properties(node) AS node");
    const opened = JSON.stringify(rows.map(({ node }) => openNode(keyring, node)));
    expect(opened).to.include('expiresAt');
    for (const secret of [token, key, '$argon2', 'fingerprint']) expect(opened).not.to.include(secret);
  });

  it('replays the record of an earlier version, without the password hash in it', async () => {
    const request = ['activateUser', { username: 'ed' }, {}, ['earlier'], undefined, []];
    const fingerprint = createHash('sha256').update(JSON.stringify(request)).digest('base64url');
    const user = (await ok(admin.send('GET', '/v1/users/ed'))).result;
    const value = { fingerprint, value: { ...user, passwordHash: '$argon2id$' } };
    const { node } = sealNode(keyring, 'receipt', { name: '["boss","earlier"]', value, expiresAt: '2999' });
    await cadre.cypher('CREATE (record:Sealed) SET record = $node', { node });
    const again = await ok(admin.send('POST', '/v1/users/ed/activate', { headers: keyed('earlier') }));
    expect([isReplay(again), again.result]).to.eql([true, user]);
  });

  it('is refused when it is empty or too long', async () => {
    for (const [key, code, message] of [
      ['', 'INVALID_REQUEST', /^idempotency-key must not be empty/i],
      ['k'.repeat(256), 'LIMIT_EXCEEDED', /^idempotency-key is longer than the limit of 255/i],
    ])
      await refused(admin.create(variant('R12'), {}, keyed(key)), 400, code, message);
  });
});
