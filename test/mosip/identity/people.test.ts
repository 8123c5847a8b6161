import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { authenticationApi, peopleApi } from '../../../src/mosip/identity/index.js';
import { connectGraph } from '../../../src/platform/graph/connect.js';
import { statement } from '../../../src/platform/graph/statements.js';
import { auditOf, newUser } from '../../support/accounts.js';
import { startCadre, useCadre, withCadre } from '../../support/cadre.js';
import { failureOf, ok } from '../../support/checks.js';
import { bearer } from '../../support/client.js';
import { runCadre } from '../../support/commands.js';
import { scratchFolder, shared } from '../../support/engines.js';
import { csv, pair, purge, variant, workbook } from '../../support/framework.js';
import { NAME, newPhone, registrarOfPeople, texts, withIdentity } from '../../support/identity.js';
import { masterClient, SMALL_COUNTRY } from '../../support/masterdata.js';
import { answered, declined } from '../../support/mosip.js';

describe('people', () => {
  const cadre = useCadre(withIdentity());
  let people;
  before(async () => {
    people = registrarOfPeople(cadre);
    await answered(masterClient(cadre.url, bearer(cadre.localToken)).import(SMALL_COUNTRY));
    const levels = Object.fromEntries(
      [1, 2, 3].map((level) => [`competency_level_${level}_name`, `Level ${level}`]),
    );
    const row = (code, type, more) => ({ entity_type: type, code, name: `${code} in en`, ...more });
    const competencies = ['C1', 'C2', 'C3', 'C4'].map((code) => row(code, 'COMPETENCY', levels));
    await ok(
      cadre.upload(csv([row('P1', 'POSITION'), row('R1', 'ROLE'), row('A1', 'ACTIVITY'), ...competencies]), {
        language: 'en',
      }),
    );
    await ok(
      cadre.map([
        pair('P1', 'R1'),
        pair('R1', 'A1'),
        pair('A1', 'C1', [1, 2]),
        pair('A1', 'C2', [3]),
        pair('A1', 'C3', [1]),
      ]),
    );
  });
  const record = (...args) => answered(people.read(...args));
  const refusedWith = (identity, ...refusal) =>
    declined(people.post('/identity', { identity: { fullName: texts('Ravi'), ...identity } }), ...refusal);

  describe('records', () => {
    it('are registered, changed one language at a time, and deactivated', async () => {
      const uin = await people.register({ dateOfBirth: '25/11/1990', email: 'asha@example.org' });
      expect((await record(uin)).identity).to.deep.include({
        UIN: uin,
        fullName: texts(NAME),
        dateOfBirth: '1990/11/25',
      });
      await answered(
        people.change(
          uin,
          { fullName: texts({ hin: '', tam: 'ஆஷா' }), email: null },
          { status: 'DEACTIVATED' },
        ),
      );
      const { identity, status, ref } = await record(uin);
      expect([identity.fullName, identity.email, status]).to.eql([
        texts({ eng: NAME.eng, tam: 'ஆஷா' }),
        undefined,
        'DEACTIVATED',
      ]);
      const events = (await auditOf(cadre, { target: ref })).entity.map(({ detail }) => detail);
      expect(events).to.include.members([
        'Registered.',
        'Changed fullName, email, status. Now DEACTIVATED.',
        'Their record.',
      ]);
    });

    it('are checked against the schema, and the refusal names the field', async () => {
      await refusedWith({ fullName: null }, '001', /^fullName: is required/);
      for (const [field, value, message] of [
        ['fullName', 'Ravi', /list of/],
        ['fullName', texts({ en: 'Ravi' }), /three-letter/],
        ['fullName', texts({ fra: 'Ravi', fre: 'Ravi' }), /twice/],
        ['fullName', texts('x'.repeat(1001)), /longer than 1000/],
        ['phone', '55 50', /pattern/],
        ['email', 'a@example.org,b@example.org', /pattern/],
        ['dateOfBirth', '1990/02/30', /must be a date/],
        ['dateOfBirth', '2999/01/01', /future/],
        ['constructor', 'x', /not a field/],
        ['UIN', '2345678901', /Verhoeff/],
      ])
        expect((await refusedWith({ [field]: value }, '002', message)).message).to.include(field);
      await declined(people.change(undefined, {}), '001', /UIN/);
      await declined(people.read('nobody'), '007');
    });

    it('are erased with their aliases, and their UIN is never reused', async () => {
      const count = async () =>
        (
          await cadre.cypher(
            "MATCH (n:Sealed) WHERE n.kind IN ['person', 'person-alias', 'biometrics'] RETURN count(n) AS n",
          )
        )[0].n;
      const before = await count();
      const phone = newPhone();
      const biometrics = [{ bioType: 'Face', bioValue: 'ZmFjZQ==' }];
      const UIN = await people.register(
        { phone, selectedHandles: ['phone'] },
        { userId: 'erased', biometrics },
      );
      const vid = await people.vid(UIN);
      await refusedWith({ UIN }, '012');
      await answered(people.delete(`/identity/idvid/${vid}`));
      for (const id of [UIN, vid, phone, 'erased']) await declined(people.read(id), '007');
      expect(await count(), 'only the ERASED alias is left').to.equal(before + 1);
      await refusedWith({ UIN }, '012');
      await people.register({ phone, selectedHandles: ['phone'] });
    });

    it('follow a schema of your own, as MOSIP writes them', async () => {
      const file = join(scratchFolder(), 'schema.json');
      const properties = {
        fullName: { $ref: '#/definitions/simpleType', validators: [{ validator: '.{2,10}' }] },
        badge: { type: 'string', handle: true, handleSuffix: '@nhm', handlePattern: '\\d{4}@nhm' },
        grade: { type: 'integer', maximum: 9 },
        proofOfAddress: { $ref: '#/definitions/documentType' },
      };
      writeFileSync(
        file,
        JSON.stringify({ properties: { identity: { required: ['badge', 'proofOfAddress'], properties } } }),
      );
      const own = withIdentity({ CADRE_IDENTITY_SCHEMA: file });
      await withCadre(own, async (other) => {
        const post = (identity) =>
          registrarOfPeople(other).post('/identity', {
            identity: { selectedHandles: ['badge'], ...identity },
          });
        await declined(post({}), '001', /badge/);
        await declined(post({ badge: '12345' }), '002', /as a handle/);
        await declined(post({ badge: '1234', grade: 10 }), '002', /grade/);
        await declined(post({ badge: '1234', fullName: texts(NAME) }), '002', /fullName: must match/);
        await answered(post({ badge: '1234', grade: 3 }));
        expect((await answered(registrarOfPeople(other).read('1234@nhm'))).identity.grade).to.equal(3);
      });
      writeFileSync(file, '{}');
      expect((await failureOf(startCadre(own))).message).to.match(/^CADRE_IDENTITY_SCHEMA cannot be used/);
    });

    it('are for registrars alone, and the outbox not even for them', async () => {
      const routes = [...peopleApi.routes, ...authenticationApi.routes]
        .map(({ endpoint }) => endpoint.split(' '))
        .filter(([, path]) => /idrepository|internal\/(auth|otp)/.test(path));
      const open = async (headers) => {
        const responses = routes.map(([method, path]) =>
          fetch(cadre.url + path.replace(/\{\w+\}/g, 'x'), { method, headers }),
        );
        const statuses = (await Promise.all(responses)).map(({ status }) => status);
        return routes.filter((_, index) => ![401, 403].includes(statuses[index])).map(([, path]) => path);
      };
      const as = async (role) => bearer((await newUser(cadre, `as-${role}`, role)).token);
      const paths = routes.map(([, path]) => path);
      for (const headers of [{}, await as('EDITOR'), await as('PARTNER')])
        expect(await open(headers)).to.eql([]);
      expect(await open(await as('INTERNAL_SERVICE'))).to.eql(
        paths.filter((path) => path.includes('/internal/')),
      );
      expect(await open(await as('REGISTRAR'))).to.eql(paths.filter((path) => !path.endsWith('/outbox')));
    });
  });

  describe('handles', () => {
    it('identify their person only when selected, and carry their type', async () => {
      const phone = newPhone().slice(1);
      const first = await people.register({ phone, email: 'First@Example.org', selectedHandles: ['phone'] });
      await declined(people.read('first@example.org@email'), '007');
      const second = await people.register({ staffId: phone, selectedHandles: ['staffId'] });
      expect((await record(`${phone}@phone`)).identity.UIN).to.equal(first);
      expect((await record(`${phone}@staffId`)).identity.UIN).to.equal(second);
      await declined(people.read(phone), '002', /more than one person/);
      await answered(people.change(first, { selectedHandles: ['email'] }));
      expect((await record('FIRST@example.org')).handles).to.eql(['first@example.org@email']);
      await declined(people.read(`${phone}@phone`), '007');
    });

    it('must be marked in the schema, be there, and fit their pattern', async () => {
      await refusedWith({ postalCode: '1', selectedHandles: ['postalCode'] }, '002', /cannot be a handle/);
      await refusedWith({ selectedHandles: ['phone'] }, '001', /^phone: is required/);
      await refusedWith({ staffId: 'two words', selectedHandles: ['staffId'] }, '002', /as a handle/);
    });

    it('go to only one of several concurrent requests, on two instances and in any letter case', () =>
      withCadre(withIdentity(), async (other) => {
        const requests = Array.from({ length: 12 }, (_, index) =>
          [people, registrarOfPeople(other)][index % 2].post('/identity', {
            identity: {
              fullName: texts('Ravi'),
              staffId: index % 3 ? 'race' : 'RACE',
              selectedHandles: ['staffId'],
            },
          }),
        );
        const responses = await Promise.all(requests);
        expect(responses.map(({ errorCode }) => errorCode).sort()).to.eql([
          ...Array(11).fill('IDR-IDC-014'),
          undefined,
        ]);
        expect((await record('race@staffid')).identity.UIN).to.equal(
          responses.find(({ errorCode }) => !errorCode).body.response.UIN,
        );
        await declined(
          people.change(await people.register(), { staffId: 'race', selectedHandles: ['staffId'] }),
          '014',
        );
      }));
  });

  describe('VIDs', () => {
    it('are of three kinds, are revoked, and are limited in number', async () => {
      const UIN = await people.register();
      const made = await answered(people.post('/vid', { UIN, vidType: 'temporary' }));
      expect(made).to.include({ vidType: 'Temporary', vidStatus: 'ACTIVE', transactionsLeft: 1 });
      expect(Date.parse(made.validTill) - Date.now()).to.be.within(1, 30 * 60_000);
      await declined(people.post('/vid', { UIN, vidType: 'Eternal' }), '002');
      await declined(
        people.post('/vid', { UIN, vidType: 'Perpetual', validTill: '2020-01-01' }),
        '002',
        /in the future/,
      );
      for (let count = 1; count < 10; count += 1) await people.vid(UIN);
      await declined(people.post('/vid', { UIN, vidType: 'Perpetual' }), '002', /10 active/);
      await answered(people.patch(`/vid/${made.VID}`, { vidStatus: 'REVOKED' }));
      expect(await answered(people.get(`/vid/${made.VID}`))).to.include({ UIN, vidStatus: 'REVOKED' });
      await people.vid(UIN, 'OneTimeUse');
    });
  });

  describe('work', () => {
    const held = (...items) => items.map(([code, level]) => ({ code, level }));

    it('gives the gap to a position', async () => {
      const uin = await people.register({}, { competencies: held(['C1', 3], ['C2', 2], ['C4', 1]) });
      const gap = async () => {
        const { isQualified, position, ...lists } = await answered(
          people.get(`/identity/idvid/${uin}/gap/p1`),
        );
        const lines = Object.entries(lists).flatMap(([name, list]) =>
          list.map(({ code, attained, required }) => `${name} ${code} ${attained}/${required}`),
        );
        return [position.code, isQualified, ...lines];
      };
      expect(await gap()).to.eql([
        'P1',
        false,
        'missing C3 null/1',
        'higher C2 2/3',
        'met C1 3/2',
        'surplus C4 1/null',
      ]);
      await answered(people.change(uin, {}, { competencies: held(['C1', 2], ['C2', 3], ['C3', 1]) }));
      expect(await gap()).to.eql(['P1', true, 'met C1 2/2', 'met C2 3/3', 'met C3 1/1']);
      await declined(people.get(`/identity/idvid/${uin}/gap/R1`), '002', /no position/);
    });

    it('must name what exists', async () => {
      const uin = await people.register();
      for (const [more, message] of [
        [{ position: 'C1' }, /no position/],
        [{ centre: 'C9' }, /no centre/],
        [{ competencies: held(['C1', 5]) }, /only the levels 1, 2, 3/],
        [{ competencies: held(['C1', 1], ['c1', 2]) }, /twice/],
      ])
        await declined(people.change(uin, {}, more), '002', message);
    });

    it('follows a rename, falls back in language, and keeps the code of what is deleted', async () => {
      await ok(cadre.create(variant('P2')));
      const uin = await people.register({}, { position: 'P2', centre: 'C1' });
      await ok(cadre.rename('P2', 'P3'));
      expect(await record(uin, '?language=fra')).to.deep.include({
        position: { code: 'P3', name: 'P2 in en', language: 'en' },
        centre: { code: 'C1', name: 'Town hall (fr)' },
      });
      await ok(cadre.delete([purge('P3')]));
      expect((await record(uin)).position).to.eql({ code: 'P2', name: 'P2', language: 'und' });
    });
  });

  describe('sheets', () => {
    const HEADER = 'Full name,fullName_hin,dateOfBirth,staffId,selectedHandles,position,centre,competencies';

    it('have their damage named, and are refused for it with strict=true', async () => {
      const sheet = `${HEADER}\nRenÃ©e,,,02-Apr,,,,\n`;
      const { warnings } = await answered(people.import(sheet, { dryRun: true }));
      expect(warnings.join()).to.include('"Renée"').and.include('date "02-Apr"');
      for (const [text, query] of [
        [sheet, { strict: true }],
        [`${HEADER}\n#REF!,,,,,,,\n`, {}],
      ])
        expect((await people.import(text, query)).body.errors[0].message).to.include('nothing was stored');
    });

    it('can be checked while another write holds the gate', async () => {
      const graph = await connectGraph({ ...shared.neo4j.address, database: 'neo4j' });
      try {
        await graph.transaction(async (run) => {
          await run(statement('platform/sealed-gate'));
          const checked = await answered(people.import(`${HEADER}\nRavi,,,,,,,\n`, { dryRun: true }));
          expect(checked).to.include({ created: 1 });
        });
      } finally {
        await graph.close();
      }
    });

    it('register and change people, and a dry run stores nothing', async () => {
      const sheet = `${HEADER}\nMeena Rao,मीना राव,1988-02-29,S-1,Staff ID,P1,C1,C1:3; C2\nRavi,,,,,,,\n`;
      expect(await answered(people.import(sheet, { dryRun: true }))).to.include({ created: 2 });
      await declined(people.read('s-1@staffid'), '007');
      const [{ UIN }] = (await answered(people.import(sheet))).people;
      const { identity, competencies } = await record('s-1@staffid');
      expect(identity).to.deep.include({
        UIN,
        fullName: texts({ eng: 'Meena Rao', hin: 'मीना राव' }),
        dateOfBirth: '1988/02/29',
      });
      expect(competencies.map(({ level }) => level)).to.eql([3, null]);
      const book = await workbook({
        Notes: [['About']],
        Staff: [
          ['UIN', 'dateOfBirth', 'phone'],
          [Number(UIN), new Date('1988-03-01'), 915550100999],
        ],
      });
      expect(await answered(people.import(book, {}, 'a.xlsx'))).to.include({ updated: 1 });
      expect(await answered(people.import(book, {}, 'a.xlsx'))).to.include({ unchanged: 1 });
      expect((await record(UIN)).identity).to.eql({
        ...identity,
        dateOfBirth: '1988/03/01',
        phone: '915550100999',
      });
    });

    it('are rejected whole, with every invalid row listed', async () => {
      const rows = [
        'Good,,,S-7,staffId,,,',
        'Twin,,,s-7,staffId,,,',
        ',,,S-8,,,,',
        'Lost,,,,,P9,,',
        'Round,,,9.15E+11,,,,',
        'High,,,,,,,C1:9',
      ];
      const { body } = await declined(people.import([HEADER, ...rows].join('\n')), '002', /5 faults/);
      const message = body.errors.map((error) => error.message).join('\n');
      for (const problem of [
        /3.*is also in row 2/,
        /4.*is required/,
        /5.*no position/,
        /6.*rounded/,
        /7.*from 1 to 5/,
      ])
        expect(message).to.match(problem);
      await declined(people.read('s-7@staffid'), '007');
      await declined(people.import(`fullName\n${'x\n'.repeat(10_001)}`), '002', /limit of 10,000 rows/);
    });

    it('are loaded by the command, which prints the new UINs', async () => {
      const cwd = scratchFolder();
      writeFileSync(join(cwd, 'staff.csv'), 'fullName\nLakshmi Nair\n');
      const run = runCadre(['import', '--people', 'staff.csv', '--url', cadre.url], {
        cwd,
        env: { CADRE_TOKEN: cadre.localToken },
      });
      expect(await run.exited, run.output).to.equal(0);
      expect((await record(/\d{10}/.exec(run.stdout)[0])).identity.fullName).to.eql(texts('Lakshmi Nair'));
    });
  });
});
