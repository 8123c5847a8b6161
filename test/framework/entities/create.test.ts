import { expect } from 'chai';
import { useCadre, withCadre } from '../../support/cadre.js';
import { ok, refused, revisionOf } from '../../support/checks.js';
import { idsFound, purge, variant } from '../../support/framework.js';

describe('POST /create', () => {
  const cadre = useCadre();
  const created = async (...request) => (await ok(cadre.create(...request))).result.entity[0];
  beforeEach(() => cadre.clear());

  it('responds 201 with OK and the whole record, and stores the same', async () => {
    const fields = {
      entityId: 'ext-7',
      name: 'Cold chain',
      otherNames: ['Vaccine storage'],
      description: 'Line one\nline two',
      type: 'Functional',
      area: 'Vaccines',
      status: 'Draft',
      level: 'L2',
      levelId: '2',
      additionalProperties: { tags: ['a', { deep: null }], weight: 1.5 },
    };
    const levels = [
      { levelNumber: 1, levelName: 'Aware', levelDescription: null },
      { levelNumber: 3, levelName: 'Able', levelDescription: 'Alone' },
    ];
    const { status, body } = await cadre.create(
      variant('C1', 'en', { ...fields, source: 'Manual', competencyLevels: levels.toReversed() }),
    );

    expect(status).to.equal(201);
    expect(body).to.include({ id: 'api.entity.create', ver: 'v1', responseCode: 'OK' });
    expect(body.params).to.include({ status: 'OK', err: null, errmsg: null, msgid: null });
    const { createdAt } = body.result.entity[0];
    expect(Date.parse(createdAt)).to.be.closeTo(Date.now(), 600_000);
    const common = { ...fields, id: 'C1_en', code: 'C1', languageCode: 'en', entityType: 'COMPETENCY' };
    const stamps = { createdAt, createdBy: 'tester', updatedAt: createdAt, updatedBy: 'tester' };
    expect(body.result).to.eql({
      count: 1,
      entity: [{ ...common, ...stamps, source: 'Manual', competencyLevels: levels }],
    });
    expect((await cadre.search({})).result.entity).to.eql([
      { ...common, ...stamps, levels, matchedName: null },
    ]);
  });

  it('gives null for what is absent, and Active for the status', async () => {
    const record = await created(variant('R1', 'en', { area: null, status: '', competencyLevels: null }));
    expect(record).to.deep.include({ description: null, area: null, status: 'Active', competencyLevels: [] });
  });

  it('trims a code, matches it in any case, and returns it as first stored', async () => {
    await created(variant('Rx-01.1', 'en', { code: ' Rx-01.1 ' }));
    expect(await created(variant('RX-01.1', 'HI_in'))).to.include({ id: 'Rx-01.1_hi-IN', code: 'Rx-01.1' });
    await refused(
      cadre.create(variant('rx-01.1', 'EN')),
      409,
      'ALREADY_EXISTS',
      /"Rx-01.1" already exists in the language en/,
    );
  });

  it('refuses a code that has another type', async () => {
    await created(variant('R1'));
    await refused(
      cadre.create(variant('R1', 'hi', { entityType: 'ACTIVITY' })),
      409,
      'TYPE_CONFLICT',
      /ROLE, not ACTIVITY/,
    );
  });

  it("writes types in the caller's style", async () => {
    const typeFor = async (code, entityType) =>
      (await created(variant(code, 'en', { entityType }))).entityType;
    expect([await typeFor('R1', 'Role'), await typeFor('R2', 'role'), await typeFor('R3', 'rOLE')]).to.eql([
      'Role',
      'ROLE',
      'ROLE',
    ]);
  });

  it("takes a missing id from the code's other variants, else a number never used", async () => {
    const idOf = async (...details) => (await created(variant(...details))).entityId;
    expect(await idOf('R1')).to.equal('1');
    expect(await idOf('R2', 'en', { entityId: 41 })).to.equal('41');
    expect(await idOf('R2', 'hi', { entityId: '' })).to.equal('41');
    expect(await idOf('R3')).to.equal('42');
    await ok(cadre.delete([purge('R3')]));
    expect(await idOf('R4')).to.equal('43');
    await idOf('R5', 'en', { entityId: '99999999999999999999' });
    expect(await idOf('R6')).to.equal('100000000000000000000');
  });

  it("prefers the gateway's header to userId, and needs one of them", () =>
    withCadre({ meilisearch: null, env: { CADRE_AUTH: 'gateway' } }, async (gateway) => {
      const { result } = await ok(
        gateway.create(variant('R1'), {}, { 'x-authenticated-userid': 'from-header' }),
      );
      expect(result.entity[0]).to.include({ createdBy: 'from-header' });
      await refused(
        gateway.create(variant('R2'), { userId: '' }),
        400,
        'INVALID_REQUEST',
        /userId is required/,
      );
    }));

  it('gives the full response for a dry run, and stores nothing', async () => {
    const response = await ok(cadre.create(variant('R1'), { dryRun: true }));
    expect(response.result.entity[0]).to.include({ id: 'R1_en', entityId: '1' });
    expect([response.revision, await revisionOf(cadre), await idsFound(cadre)]).to.eql([0, 0, []]);
    expect(await created(variant('R2'))).to.include({ entityId: '1' });
  });

  it('lets one of many simultaneous creates of a code through', async () => {
    const responses = await Promise.all(Array.from({ length: 12 }, () => cadre.create(variant('R1'))));
    expect(responses.map(({ status }) => status).sort()).to.eql([201, ...Array(11).fill(409)]);
  });

  it('accepts each text at its limit', async () => {
    const record = await created(
      variant(`R${'𝒳'.repeat(99)}`, 'en', { name: 'न'.repeat(1000), description: 'த'.repeat(20_000) }),
    );
    expect((await ok(cadre.hierarchy(record.code))).result.entityDescription).to.have.length(20_000);
  });

  const level = { levelNumber: 2, levelName: 'x' };
  for (const [problem, change, err, message] of [
    ['no name', { name: undefined }, 'INVALID_REQUEST', /^name is required/],
    ['a blank name', { name: '  ' }, 'INVALID_REQUEST', /^name must not be empty/],
    ['a null code', { code: null }, 'INVALID_REQUEST', /^code must not be empty/],
    ['a line break in the code', { code: 'C\n1' }, 'INVALID_REQUEST', /^code must not contain a line break/],
    ['an unknown type', { entityType: 'SKILL' }, 'INVALID_REQUEST', /^entityType must be one of .*"SKILL"/],
    [
      'a malformed language',
      { languageCode: 'e n' },
      'INVALID_REQUEST',
      /^languageCode must be a language tag/,
    ],
    [
      'level 6',
      { competencyLevels: [{ levelNumber: 6 }] },
      'INVALID_REQUEST',
      /^competencyLevels\[0\].levelNumber must be at most 5/,
    ],
    ['a level given twice', { competencyLevels: [level, level] }, 'INVALID_REQUEST', /level 2 twice/],
    [
      'levels on a role',
      { entityType: 'ROLE', competencyLevels: [level] },
      'INVALID_REQUEST',
      /Only a competency/,
    ],
    [
      'a list for additionalProperties',
      { additionalProperties: [] },
      'INVALID_REQUEST',
      /must be a JSON object/,
    ],
    ['a long code', { code: 'C'.repeat(101) }, 'LIMIT_EXCEEDED', /^code .* 100 characters/],
    ['a long name', { name: 'n'.repeat(1001) }, 'LIMIT_EXCEEDED', /^name .* 1,000 characters/],
    [
      'a long description',
      { description: 'd'.repeat(20_001) },
      'LIMIT_EXCEEDED',
      /^description .* 20,000 characters/,
    ],
  ]) {
    it(`refuses ${problem}`, async () => {
      await refused(cadre.create(variant('C1', 'en', change)), 400, err, message);
      expect(await idsFound(cadre)).to.eql([]);
    });
  }
});
