import { expect } from 'chai';
import { auditOf, newUser, useAccounts, withAccounts } from '../../support/accounts.js';
import { withCadre } from '../../support/cadre.js';
import { ok, refused, revisionOf } from '../../support/checks.js';
import { variant } from '../../support/framework.js';
import { newProposal } from '../../support/proposals.js';

describe('reviewing a proposal', () => {
  const cadre = useAccounts({ CADRE_APPROVALS: '2' });
  const users = {};
  let count = 0;
  before(async () => {
    const roles = {
      asha: ['AUTHOR'],
      bina: ['AUTHOR', 'REVIEWER'],
      ravi: ['REVIEWER'],
      sita: ['REVIEWER'],
      ed: ['EDITOR'],
    };
    for (const [name, own] of Object.entries(roles)) users[name] = await newUser(cadre, name, ...own);
  });
  const addRole = (client, query) => client.create(variant(`R${++count}`), query);
  async function submitted() {
    const proposal = await newProposal(users.asha, 'New role');
    await ok(addRole(users.asha, proposal.query));
    await proposal.submit();
    return proposal;
  }

  it('goes back and forth, needs two people, and leaves every step in its events and in the audit log', async () => {
    const { asha, ravi, sita } = users;
    const proposal = await submitted();
    await ok(proposal.post(ravi, 'comments', { text: 'Too vague', entityCode: `r${count}` }));
    await refused(proposal.post(ravi, 'request-changes', { reason: ' ' }), 400, 'INVALID_REQUEST', /reason/);
    await ok(proposal.post(ravi, 'request-changes', { reason: 'See the comment' }));
    await refused(proposal.approve(sita), 409, 'WRONG_STATUS', /back with its authors/);
    await proposal.submit();
    for (let again = 0; again < 2; again += 1) await ok(proposal.approve(ravi));
    expect(await proposal.read()).to.deep.include({
      status: 'submitted',
      approvers: ['ravi'],
      revision: null,
    });
    const { result } = await ok(proposal.approve(sita));
    expect(result).to.deep.include({
      status: 'applied',
      approvers: ['ravi', 'sita'],
      revision: await revisionOf(cadre),
    });
    expect(result.events[2]).to.include({ by: 'ravi', text: 'Too vague', entityCode: `R${count}` });
    const kinds =
      'created submitted commented changes-requested submitted approved approved approved applied'.split(' ');
    expect(result.events.map(({ kind }) => kind)).to.eql(kinds);
    const audited = (await auditOf(cadre, { target: proposal.id })).entity
      .map(({ action }) => action)
      .reverse();
    expect(audited).to.eql(kinds.toSpliced(1, 0, 'edited').map((kind) => `proposal-${kind}`));
    expect(await proposal.changes()).to.include({ created: 1 });
    await refused(proposal.post(asha, 'withdraw'), 409, 'WRONG_STATUS', /already been applied/);
  });

  it('voids the approvals at each edit, and refuses one of an earlier version', async () => {
    const { asha, ravi } = users;
    const proposal = await submitted();
    const retitle = () => asha.json('PUT', `/v1/entity/proposals/${proposal.id}`, { title: 'Two roles' });
    for (const edit of [() => addRole(asha, proposal.query), retitle]) {
      const { version } = (await ok(proposal.approve(ravi))).result;
      await ok(edit());
      expect(await proposal.read()).to.deep.include({ status: 'submitted', approvers: [] });
      await refused(proposal.post(ravi, 'approve', { version }), 409, 'EDIT_CONFLICT', /Read it again/);
    }
  });

  it('lets nobody approve what they helped to write, nor submit or withdraw what they did not', async () => {
    const { bina } = users;
    const proposal = await submitted();
    await refused(proposal.post(bina, 'withdraw'), 403, 'FORBIDDEN', /Only the authors/);
    await ok(addRole(bina, proposal.query));
    await refused(proposal.approve(bina), 403, 'FORBIDDEN', /helped to write/);
    await ok(proposal.post(cadre, 'withdraw'));
  });

  it('is listed by status, and changes nothing when it is rejected', async () => {
    const [before, proposal] = [await revisionOf(cadre), await submitted()];
    await ok(proposal.post(users.ravi, 'reject', { reason: 'Not needed' }));
    const { total, entity } = (await ok(users.ravi.get('proposals', { status: 'rejected,draft' }))).result;
    expect([total, entity[0].id, await revisionOf(cadre)]).to.eql([1, proposal.id, before]);
  });

  it('is applied once when two instances get the last approval at the same moment', () =>
    withCadre(withAccounts(), (one) =>
      withCadre(withAccounts(), async (two) => {
        const [before, proposal] = [await revisionOf(cadre), await submitted()];
        const responses = await Promise.all(
          [one.as(users.ravi.token), two.as(users.sita.token)].map((each) =>
            proposal.post(each, 'approve', { version: 1 }),
          ),
        );
        expect(responses.map(({ status }) => status)).to.have.members([200, 409]);
        expect(await revisionOf(cadre)).to.equal(before + 1);
      }),
    ));

  it('is the only way for an editor or the old portal when review is required', () =>
    withCadre(withAccounts({ CADRE_REVIEW: 'required', CADRE_AUTH: 'gateway' }), async (instance) => {
      const [editor, portal] = [instance.as(users.ed.token), instance.nobody];
      const sheet = { sheet: 'entity_type,code,language,name\nROLE,X1,en,X' };
      await refused(editor.import(sheet), 403, 'FORBIDDEN', /need a review/);
      await refused(addRole(portal), 403, 'FORBIDDEN', /need a review/);
      const proposal = await newProposal(editor);
      await ok(addRole(editor, proposal.query));
      await refused(addRole(portal, proposal.query), 401, 'UNAUTHENTICATED', /Sign in/);
      await ok(instance.import(sheet));
    }));
});
