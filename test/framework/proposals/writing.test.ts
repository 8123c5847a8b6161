import { expect } from 'chai';
import { newUser } from '../../support/accounts.js';
import { useCadre } from '../../support/cadre.js';
import { ok, refused, revisionOf } from '../../support/checks.js';
import { contractDocument } from '../../support/client.js';
import { csv, draw, idsFound, outline, pair, purge, treeOf, variant } from '../../support/framework.js';
import { newProposal } from '../../support/proposals.js';

describe('writing into a proposal', () => {
  const cadre = useCadre();
  const TREE = 'P1(R1(A1(C1:1 C2)))';
  let author, reviewer, proposal, start;
  const send = (method, route, body, headers) =>
    author.json(method, `/v1/entity/${route}?proposal=${proposal.id}`, body, headers);
  const proposedTree = async (code = 'P1') =>
    outline((await ok(author.get(`items/${code}/hierarchy`, proposal.query))).result);

  before(async () => {
    author = await newUser(cadre, 'asha', 'AUTHOR');
    reviewer = await newUser(cadre, 'ravi', 'REVIEWER');
  });
  beforeEach(async () => {
    start = (await draw(cadre, 'P1 > R1', 'R1 > A1', 'A1 > C1:1 C2', 'R9')).revision;
    proposal = await newProposal(author);
  });

  it('takes every write, and applies them all as one revision that can be undone', async () => {
    const { query } = proposal;
    const sheetOf = (code) => csv([{ entity_type: 'ROLE', code, language: 'en', name: code }]);
    const writes = {
      revertRevision: () => author.revert(start, { ...query, dryRun: true }),
      createEntity: () => author.create(variant('R2'), query),
      uploadEntities: () => author.upload(sheetOf('R3'), query),
      getRejectedRows: () => author.rejected({ sheet: sheetOf('R3') }, query),
      importSheets: () => author.import({ sheet: sheetOf('R4') }, query),
      updateEntities: () => author.update([variant('R2', 'en', { name: 'Old words' })], query),
      saveMappings: () => author.map([pair('P1', 'R2')], { ...query, mode: 'add' }),
      uploadMappings: () => author.uploadMappings('parent_entity_code,child_entity_code\nR2,A1', query),
      deleteEntities: () => author.delete([purge('R9')], query),
      renameEntity: () => send('POST', 'items/R1/rename', { code: 'R5' }),
      mergeEntity: () => send('POST', 'items/C2/merge', { into: 'C1' }),
      markDistinct: () => send('POST', 'items/R3/distinct', { from: 'R4' }),
      copyPosition: () => send('POST', 'items/P1/copy', { code: 'P2', name: 'Copy' }),
      retireEntity: () => send('POST', 'items/R3/retire', {}),
      reinstateEntity: () => send('POST', 'items/R3/reinstate'),
      retireEntities: () => send('POST', 'retire', { codes: ['R4'] }),
      saveTranslations: () =>
        send('PUT', 'translations', [{ code: 'R2', languageCode: 'hi', name: 'भूमिका' }]),
      replaceTerm: () => send('POST', 'replace-term', { old: 'Old words', new: 'New words' }),
      saveOutline: () => send('PUT', 'outline', { root: { code: 'P2', children: [{ code: 'R2' }] } }),
    };
    const all = Object.values(contractDocument().paths).flatMap(Object.values);
    const writing = all.filter((each) => each['x-permission'] === 'framework:write');
    expect(Object.keys(writes)).to.have.members(writing.map(({ operationId }) => operationId));
    const exportOf = async (more) =>
      (await ok(author.export({ format: 'graphml', ...more }))).body.toString();
    const before = await exportOf();
    for (const write of Object.values(writes)) await ok(write());
    expect([await revisionOf(cadre), await exportOf()]).to.eql([start, before]);
    expect(await proposedTree()).to.equal('P1(R5(A1(C1:1)) R2(A1(C1:1)))');
    const proposed = await exportOf(query);
    expect(proposed).to.include('New words');

    await proposal.submit();
    const { revision } = (await ok(proposal.approve(reviewer))).result;
    expect([revision, await exportOf()]).to.eql([start + 1, proposed]);
    expect((await cadre.get('changes', { since: start })).result.entity[0]).to.deep.include({
      action: 'proposal',
      proposal: proposal.id,
      by: 'asha',
      authors: ['asha'],
      approvers: ['ravi'],
    });
    expect((await cadre.get('verify')).result.faults).to.eql([]);
    await ok(cadre.revert(revision));
    expect(await exportOf()).to.equal(before);
  });

  it('shows what is proposed only to signed-in readers who ask for it', async () => {
    const etag = (await cadre.get('items/P1')).headers.get('etag');
    await ok(author.update([variant('C1', 'en', { name: 'Unapproved' })], proposal.query));
    const routes = ['C1', 'P1/hierarchy', 'P1/requirements', 'P1/graph', 'P1/outline'];
    const paths = [...routes.map((route) => `/v1/entity/items/${route}`), '/profile/P1', '/v1/entity/export'];
    for (const path of paths) {
      const read = (client, more = '') => client.send('GET', `${path}?format=csv${more}`);
      const textOf = ({ result, body }) => (result ? JSON.stringify(result) : body.toString());
      expect(textOf(await ok(read(reviewer, `&proposal=${proposal.id}`))), path).to.include('Unapproved');
      expect(textOf(await ok(read(reviewer))), path).not.to.include('Unapproved');
      expect((await read(cadre.nobody, `&proposal=${proposal.id}`)).status, path).to.equal(401);
    }
    const request = { entityCode: 'A1', entityLanguage: 'en' };
    for (const route of ['hierarchy', 'mapping/search'])
      expect(JSON.stringify((await ok(send('POST', route, request))).result)).to.include('Unapproved');
    expect((await author.send('GET', `/profile/P1?proposal=${proposal.id}`)).body).to.include('not approved');

    expect(await idsFound(cadre, { query: 'Unapproved' })).to.eql([]);
    expect(await cadre.cypher("MATCH (node) WHERE node.name = 'Unapproved' RETURN node")).to.eql([]);
    expect((await cadre.get('items/P1', {}, { 'if-none-match': etag })).status).to.equal(304);
  });

  it('is not served from the cache after a further edit, or once it is closed', async () => {
    expect(await proposedTree()).to.equal(TREE);
    await ok(author.map([pair('P1', 'R9')], proposal.query));
    expect(await proposedTree()).to.equal('P1(R9)');
    await ok(proposal.post(author, 'withdraw'));
    await refused(author.get('items/P1/hierarchy', proposal.query), 409, 'WRONG_STATUS', /withdrawn/);
    await refused(author.create(variant('R2'), proposal.query), 409, 'WRONG_STATUS', /withdrawn/);
  });

  it('never falls back to the framework when the id is empty or unknown', async () => {
    await refused(cadre.create(variant('R2'), { proposal: '' }), 400, 'INVALID_REQUEST', /proposal/);
    await refused(cadre.create(variant('R2'), { proposal: 'x' }), 404, 'NOT_FOUND', /no proposal "x"/);
    expect(await revisionOf(cadre)).to.equal(start);
  });

  it('forgets an entity that is changed back, and makes no version of a write that changes nothing', async () => {
    const rename = (name) => ok(author.update([variant('R1', 'en', { name })], proposal.query));
    for (const name of ['Other', 'Other', 'R1 in en']) await rename(name);
    expect(await proposal.read()).to.include({ version: 2, entities: 0 });
    await refused(proposal.post(author, 'submit'), 400, 'INVALID_REQUEST', /changes nothing/);
  });

  it("does not let one author's outline undo what another has just proposed", async () => {
    const ifMatch = {
      'If-Match': (await author.get('items/P1/outline', proposal.query)).headers.get('etag'),
    };
    await ok(cadre.update([variant('R1', 'en', { name: 'Theirs' })], proposal.query));
    const saved = (name) =>
      send(
        'PUT',
        'outline',
        { root: { code: 'P1', name: 'Mine', children: [{ code: 'R1', name }] } },
        ifMatch,
      );
    await refused(saved('Also mine'), 409, 'EDIT_CONFLICT', /name of "R1"/);
    await ok(saved('R1 in en'));
    const { entityName, children } = (await author.get('items/P1', proposal.query)).result;
    expect([entityName, children[0].entityName]).to.eql(['Mine', 'Theirs']);
  });

  it('dates its edits at the approval, so that a translation checked meanwhile is out of date', async () => {
    await ok(author.update([variant('R1', 'en', { name: 'Reworded' })], proposal.query));
    await ok(author.create(variant('R9', 'hi'), proposal.query));
    await ok(author.update([variant('R9', 'en', { name: 'After its translation' })], proposal.query));
    await ok(author.update([variant('A1', 'en', { name: 'Before its translation' })], proposal.query));
    await ok(author.create(variant('A1', 'hi'), proposal.query));
    await ok(cadre.create(variant('R1', 'hi')));
    await proposal.submit();
    await ok(proposal.approve(reviewer));
    const { entity } = (await cadre.get('translations', { language: 'hi' })).result;
    expect(entity.flatMap(({ entityCode, state }) => (state === 'stale' ? entityCode : []))).to.eql([
      'R1',
      'R9',
    ]);
  });

  it('shows a reviewer the differences, the warnings, the positions reached and the graph', async () => {
    await ok(author.update([variant('A1', 'en', { name: 'Describe the cold chain' })], proposal.query));
    await ok(author.create(variant('C3'), proposal.query));
    await ok(author.map([pair('A1', 'C1', [2]), pair('A1', 'C3')], proposal.query));
    const { entity, positions, ...counts } = await proposal.changes();
    expect(counts).to.eql({ version: 3, created: 1, updated: 1, deleted: 0, total: 2, conflicts: [] });
    expect(entity[0].changes.map(({ field, childName, to }) => [field, childName, to])).to.eql([
      ['name', null, 'Describe the cold chain'],
      ['mapping', 'C1 in en', [2]],
      ['mapping', 'C2 in en', null],
      ['mapping', 'C3 in en', []],
    ]);
    expect([entity[0].advice[0].check, positions[0].entityCode]).to.eql(['syllabusActivities', 'P1']);

    const { nodes } = await proposal.read('/graph/P1');
    const marks = (list) =>
      list.flatMap(({ entityCode, change }) => (change ? `${entityCode} ${change}` : []));
    expect(marks(nodes)).to.eql(['A1 updated', 'C3 created', 'C2 deleted']);
    expect(marks(nodes[2].children)).to.eql(['C1 updated', 'C3 created', 'C2 deleted']);
    expect(await treeOf(cadre, 'P1')).to.equal(TREE);
  });
});
