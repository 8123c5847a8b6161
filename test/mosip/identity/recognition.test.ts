import { expect } from 'chai';
import { auditOf } from '../../support/accounts.js';
import { useCadre, withCadre } from '../../support/cadre.js';
import { ok } from '../../support/checks.js';
import { bearer } from '../../support/client.js';
import { variant } from '../../support/framework.js';
import { registrarOfPeople, texts, withIdentity } from '../../support/identity.js';
import { masterClient, pluck, SMALL_COUNTRY } from '../../support/masterdata.js';
import { answered, declined } from '../../support/mosip.js';

describe('people who are already there', () => {
  const cadre = useCadre(withIdentity());
  let people;
  before(async () => {
    people = registrarOfPeople(cadre);
    await answered(masterClient(cadre.url, bearer(cadre.localToken)).import(SMALL_COUNTRY));
    for (const code of ['P1', 'P2']) await ok(cadre.create(variant(code)));
  });
  async function load(...lines) {
    const { created, updated, unchanged } = await answered(people.import(lines.join('\n')));
    return [created, updated, unchanged];
  }
  const list = (query) => answered(people.get(`/people?${new URLSearchParams(query)}`));

  for (const [field, first, again] of [
    ['staffId', 'AB-17', ' ab-17'],
    ['email', 'Lata@example.org', 'lata@example.org'],
    ['phone', '+915550177001', '05550177001'],
  ]) {
    it(`are recognised by a ${field} that is not a handle, however it is written`, async () => {
      const header = `fullName,${field},position`;
      expect(await load(header, `Lata ${field},${first},P1`)).to.eql([1, 0, 0]);
      expect(await load(header, `Lata ${field},${first},P1`)).to.eql([0, 0, 1]);
      expect(await load(header, `Lata ${field},${again},P2`)).to.eql([0, 1, 0]);
      expect((await list({ text: first })).people.map(({ position }) => position.code)).to.eql(['P2']);
    });
  }

  it('are told apart by name when a family shares a phone', async () => {
    const sheet = ['fullName,phone', 'Sita Oraon,5550177002', 'Gita Oraon,5550177002'];
    expect(await load(...sheet)).to.eql([2, 0, 0]);
    expect(await load(...sheet, 'Rita Oraon,5550177002')).to.eql([1, 0, 2]);
    expect((await list({ text: '5550177002' })).total).to.equal(3);
  });

  it('are told apart by staff id when namesakes share a phone', async () => {
    const sheet = ['fullName,phone,staffId', 'Sunita,5550177003,N-1', 'Sunita,5550177003,N-2'];
    expect([await load(...sheet), await load(...sheet)]).to.eql([
      [2, 0, 0],
      [0, 0, 2],
    ]);
  });

  it('are not registered again from rows that have no id at all', async () => {
    const sheet = ['fullName,centre', 'Rekha,C1', 'Rekha,C1', 'Rekha,C2'];
    expect([await load(...sheet), await load(...sheet)]).to.eql([
      [3, 0, 0],
      [0, 0, 3],
    ]);
  });

  it('are registered once when two instances get the same sheet at the same time', async () => {
    const sheet = ['fullName,staffId', ...Array.from({ length: 50 }, (_, n) => `Twice ${n},T-${n}`)].join(
      '\n',
    );
    await withCadre(withIdentity(), async (other) => {
      await Promise.all([people, registrarOfPeople(other)].map((each) => answered(each.import(sheet))));
    });
    expect((await list({ text: 'twice' })).total).to.equal(50);
  });

  it('keep their staff id from being given to someone else, until they are erased', async () => {
    const uin = await people.register({ staffId: 'OWN-1' });
    const identity = { fullName: texts('Ravi'), staffId: 'own-1' };
    expect((await people.post('/identity', { identity })).message).to.match(/staffId.*another person/);
    await answered(people.delete(`/identity/idvid/${uin}`));
    await answered(people.post('/identity', { identity }));
  });

  it('are listed by position and centre, a page at a time, and the audit log has no name', async () => {
    await ok(cadre.create(variant('P3')));
    await load('fullName,fullName_hin,position,centre', 'Zoya,ज़ोया,P3,C1', 'anil,,P3,C1', 'Mala,,P3,C2');
    expect(pluck((await list({ position: 'P3' })).people, 'name')).to.eql(['anil', 'Mala', 'Zoya']);
    const page = await list({ position: 'P3', centre: 'C1', offset: 1, language: 'hin' });
    expect([page.total, pluck(page.people, 'name')]).to.eql([2, ['ज़ोया']]);
    expect((await list({ text: 'zoy' })).total).to.equal(1);
    await declined(people.get('/people?position=P9'), '002', /no position/);
    const log = JSON.stringify(await auditOf(cadre, { action: 'person-read' }));
    expect(log).to.include('A list of 3 records, by position P3').and.not.match(/zoy/i);
  });
});
