import { expect } from 'chai';
import { useCadre } from '../../support/cadre.js';
import { ok, refused } from '../../support/checks.js';
import { codesOf, draw, pair, treeOf, variant } from '../../support/framework.js';

const line = (code, children, more) => ({ code, children, ...more });

describe('an outline', () => {
  const cadre = useCadre({ meilisearch: null });
  const save = (root, { since, query = '', ...more } = {}) =>
    cadre.json(
      'PUT',
      `/v1/entity/outline${query}`,
      { root, ...more },
      since === undefined ? {} : { 'If-Match': String(since) },
    );
  const nameOf = async (code) => (await ok(cadre.get(`items/${code}`))).result.entityName;
  let since;

  beforeEach(async () => {
    ({ revision: since } = await draw(
      cadre,
      'P1 > R1 R2',
      'P2 > R1',
      'R1 > A1',
      'R2 > A2',
      'A1 > C1:1',
      'C2',
    ));
  });

  it('makes a whole position as one revision, with codes that nothing else has', async () => {
    await ok(cadre.create(variant('R-OUTREACH')));
    const activity = (name, competency) => ({
      name,
      children: [{ name: competency, competencies: [2] }, { code: 'c1' }],
    });
    const root = {
      name: 'School nurse',
      children: [
        { name: 'Outreach', children: [activity('Keep records', 'Filing')] },
        { name: 'Clinic', children: [activity('Keep records', 'filing ')] },
        { code: 'R2' },
      ],
    };
    expect((await ok(save(root, { query: '?dryRun=true' }))).revision).to.equal(since + 1);
    const { result, revision } = await ok(save(root));
    expect([result.entityCode, revision]).to.eql(['P-SCHOOL-NURSE', since + 2]);
    expect(await treeOf(cadre, result.entityCode)).to.match(
      /^P-SCHOOL-NURSE\(R-OUTREACH-\w+\(A-KEEP-RECORDS\(C-FILING:2 C1\)\) R-CLINIC\(A-KEEP-RECORDS-\w+\(C-FILING:2 C1\)\) R2\(A2\)\)$/,
    );
    expect((await ok(cadre.revert(revision))).result).to.include({ deleted: 6, updated: 0 });
  });

  it('says which other positions share each entity', async () => {
    const sharers = async (code, query) =>
      (await ok(cadre.get(`items/${code}/outline`, query))).result.entity
        .map((each) => `${each.entityCode}:${codesOf(each.otherPositions.entity)}`)
        .join(' ');
    expect(await sharers('P1')).to.equal('P1: R1:P2 R2: A1:P2 A2: C1:P2');
    expect(await sharers('R1', { within: 'P2' })).to.equal('R1:P1 A1:P1 C1:P1');
  });

  it('changes a shared entity for all positions, or with a copy of it and what is shared above it for this one', async () => {
    const withActivity = (more) =>
      line('P1', [line('R1', [line('A1', undefined, more)]), line('R2', [line('A1')])]);
    await ok(save(withActivity({ name: 'For all' })));
    expect(await nameOf('A1')).to.equal('For all');
    await ok(save(withActivity({ name: 'Ours', separate: true })));
    expect(await treeOf(cadre, 'P1')).to.equal('P1(R-R1-IN-EN(A-OURS(C1:1)) R2(A-OURS(C1:1)))');
    expect([await treeOf(cadre, 'P2'), await nameOf('A1')]).to.eql(['P2(R1(A1(C1:1)))', 'For all']);
  });

  it('writes a name only where it was changed, in the language of the request', async () => {
    const root = line('P1', [
      line('R1', undefined, { name: 'R1 in en' }),
      line('R2', undefined, { name: 'सेवा' }),
    ]);
    await ok(save(root, { language: 'hi' }));
    expect((await ok(cadre.search({ language: 'hi' }))).result.entity.map(({ id }) => id)).to.eql(['R2_hi']);
  });

  describe('saved after someone else has edited', () => {
    const asRead = (name, underR2) =>
      line('P1', [line('R1', [line('A1')], { name }), line('R2', underR2, { name: 'R2 in en' })]);

    beforeEach(async () => {
      await ok(cadre.update([{ code: 'R1', languageCode: 'en', name: 'Theirs' }]));
      await ok(cadre.map([pair('R2', 'A1')], { mode: 'add' }));
    });

    it('keeps their changes to what it leaves alone', async () => {
      await ok(save({ ...asRead('R1 in en', [line('A2')]), name: 'Renamed' }, { since }));
      expect([await nameOf('P1'), await nameOf('R1'), await treeOf(cadre, 'R2')]).to.eql([
        'Renamed',
        'Theirs',
        'R2(A2 A1(C1:1))',
      ]);
    });

    it('is refused for the same name or children, unless it may overwrite', async () => {
      const { result } = await refused(
        save(asRead('Mine', []), { since }),
        409,
        'EDIT_CONFLICT',
        /name of "R1" in en/,
      );
      expect(result.conflicts).to.eql([
        { entityCode: 'R1', field: 'name', language: 'en', theirs: 'Theirs', yours: 'Mine' },
        { entityCode: 'R2', field: 'children', language: null, theirs: null, yours: null },
      ]);
      await ok(save(asRead('Mine', []), { since, query: '?overwrite=true' }));
      expect([await nameOf('R1'), await treeOf(cadre, 'R2')]).to.eql(['Mine', 'R2']);
    });
  });

  it('is refused whole for a line that is wrong', async () => {
    for (const [root, status, code, message] of [
      [line('P1', [{ name: ' ' }]), 400, 'INVALID_REQUEST', /root.children\[0\].name must not be empty/],
      [line('P1', [line('A1')]), 409, 'TYPE_CONFLICT', /"A1"/],
      [line('P1', [{ name: 'New' }, line('R9')]), 404, 'NOT_FOUND', /"R9"/],
      [
        line('P1', [line('R1', [line('A1', [line('C1', [line('C2')])])])]),
        400,
        'INVALID_MAPPING',
        /competency/,
      ],
      [
        line(
          'P1',
          ['One', 'Two'].map((name) => line('R1', undefined, { name })),
        ),
        400,
        'INVALID_REQUEST',
        /two lines/,
      ],
    ])
      await refused(save(root), status, code, message);
    expect((await cadre.get('items/P1')).revision).to.equal(since);
  });
});
