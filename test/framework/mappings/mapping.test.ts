import { expect } from 'chai';
import { useCadre } from '../../support/cadre.js';
import { ok, refused } from '../../support/checks.js';
import { draw, pair, purge, treeOf } from '../../support/framework.js';

describe('POST /mapping', () => {
  const cadre = useCadre();
  let start;
  beforeEach(async () => {
    start = (await draw(cadre, 'P1 > R1 R2', 'P2 > R1', 'R3', 'A1 > C1:1,2 C2:3', 'C3')).revision;
  });

  it('replaces all children of each parent named, in the order given', async () => {
    const { status, body } = await cadre.map([
      pair('p1', 'r3'),
      pair('A1', 'C2', [5, 4, 5]),
      pair('P1', 'R1'),
    ]);
    expect([status, body.id, body.responseCode]).to.eql([201, 'api.entity.mapping', 'Created']);
    expect(body.result).to.eql([pair('P1', 'R3'), pair('A1', 'C2', [4, 5]), pair('P1', 'R1')]);
    const trees = await Promise.all(['P1', 'P2', 'A1'].map((code) => treeOf(cadre, code)));
    expect(trees).to.eql(['P1(R3 R1)', 'P2(R1)', 'A1(C2:4,5)']);
  });

  it("clears a parent for an item with only the parent's fields", async () => {
    const response = await ok(
      cadre.map([{ parentEntityType: 'Position', parentEntityCode: 'P1', childEntityCode: null }]),
    );
    expect([response.result, await treeOf(cadre, 'P1')]).to.eql([[], 'P1']);
  });

  it('adds at the end, and keeps levels that are not mentioned', async () => {
    await ok(
      cadre.map([pair('A1', 'C3', [1]), pair('A1', 'C1', null), pair('A1', 'C2', [4])], { mode: 'add' }),
    );
    expect(await treeOf(cadre, 'A1')).to.equal('A1(C1:1,2 C2:4 C3:1)');
  });

  it('removes only the pairs named', async () => {
    const response = await ok(cadre.map([pair('P1', 'R1'), pair('P1', 'R3')], { mode: 'remove' }));
    expect([response.result, await treeOf(cadre, 'P1'), await treeOf(cadre, 'P2')]).to.eql([
      [],
      'P1(R2)',
      'P2(R1)',
    ]);
  });

  it('makes one mapping of a pair that is named twice', async () => {
    expect((await ok(cadre.map([pair('A1', 'C1', [3]), pair('A1', 'c1', ['1'])]))).result).to.eql([
      pair('A1', 'C1', [1, 3]),
    ]);
  });

  it("responds in the caller's style, and gives levels to competencies only", async () => {
    const styled = { parentEntityType: 'Position', childEntityType: 'Role' };
    expect((await ok(cadre.map([{ ...pair('P1', 'R1', [2]), ...styled }]))).result).to.eql([
      { ...pair('P1', 'R1'), ...styled },
    ]);
  });

  it('changes nothing for an empty array or a dry run', async () => {
    const responses = [await cadre.map([]), await cadre.map([pair('P1', 'R3')], { dryRun: true })];
    expect(responses.map(({ status, revision }) => [status, revision])).to.eql([
      [201, start],
      [201, start],
    ]);
    expect(await treeOf(cadre, 'P1')).to.equal('P1(R1 R2)');
  });

  describe('with If-Match', () => {
    const mapSince = (revision, ...pairs) => cadre.map(pairs, {}, { 'if-match': revision });

    it('refuses only when one of these parents has changed since', async () => {
      await ok(mapSince(`"${start}"`, pair('P2', 'R2')));
      await ok(mapSince(start, pair('P1', 'R3')));
      await refused(mapSince(start, pair('P1', 'R2')), 409, 'EDIT_CONFLICT', /"P1" changed after revision/);
      expect(await treeOf(cadre, 'P1')).to.equal('P1(R3)');
    });

    it('counts a purged child as a change of its parent', async () => {
      await ok(cadre.delete([purge('R2')]));
      await refused(mapSince(start, pair('P1', 'R1')), 409, 'EDIT_CONFLICT', /"P1"/);
    });

    it('refuses an ETag of another epoch, and accepts one without an epoch', async () => {
      const etag = (await ok(cadre.get('items/P1'))).headers.get('etag');
      expect((await draw(cadre, 'P1 > R2', 'R1')).revision).to.equal(start);
      await refused(mapSince(etag, pair('P1', 'R1')), 409, 'EDIT_CONFLICT', /before a backup was restored/);
      await ok(mapSince(`W/"${start}.AbCdEfGh_jKlMn-p"`, pair('P1', 'R1')));
    });

    it('refuses a value that is not a revision of this registry', async () => {
      await refused(mapSince('soon', pair('P1', 'R1')), 400, 'INVALID_REQUEST', /If-Match/);
      await refused(mapSince(start + 1, pair('P1', 'R1')), 409, 'EDIT_CONFLICT', /the newest is/);
    });
  });

  const allowed = 'Allowed combinations: \\[POSITION_ROLE, ROLE_ACTIVITY, ACTIVITY_COMPETENCY\\]';
  for (const [problem, item, status, err, message] of [
    [
      'a pair of types that is not allowed',
      pair('A1', 'R1'),
      400,
      'INVALID_MAPPING',
      new RegExp(`^Invalid mapping structure: ACTIVITY_ROLE\\. ${allowed}$`),
    ],
    ['an unknown parent', pair('P9', 'R1'), 404, 'NOT_FOUND', /"P9"/],
    ['an unknown child', pair('P2', 'R9'), 404, 'NOT_FOUND', /"R9"/],
    [
      'a code of another type',
      { ...pair('P2', 'C1'), childEntityType: 'ROLE' },
      409,
      'TYPE_CONFLICT',
      /"C1"/,
    ],
    [
      'level 0',
      pair('A1', 'C1', [0]),
      400,
      'INVALID_REQUEST',
      /^Item 2: competencies\[0\] must be at least 1/,
    ],
    [
      'a child type without a code',
      { ...pair('P2', 'R1'), childEntityCode: '' },
      400,
      'INVALID_REQUEST',
      /childEntityCode/,
    ],
  ]) {
    it(`stores none of a batch with ${problem}`, async () => {
      await refused(cadre.map([pair('P1', 'R3'), item]), status, err, message);
      expect(await treeOf(cadre, 'P1')).to.equal('P1(R1 R2)');
    });
  }
});
