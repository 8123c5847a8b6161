import { expect } from 'chai';
import { useCadre } from '../../support/cadre.js';
import { ok, refused } from '../../support/checks.js';
import { draw, idsFound, pair, treeOf, variant } from '../../support/framework.js';

describe('an undo with cascade', () => {
  const cadre = useCadre({ meilisearch: null });
  const rename = (...codes) =>
    ok(cadre.update(codes.map((code) => ({ code, languageCode: 'en', name: `${code} of ${codes}` }))));

  it('takes back the later revisions in its way, and theirs, as one revision that can be undone', async () => {
    await draw(cadre, 'P1 > R1', 'R3');
    const { revision } = await ok(cadre.create(variant('R2')));
    await ok(cadre.map([pair('P1', 'R2')], { mode: 'add' }));
    await rename('R2', 'R1');
    await rename('R3');
    await rename('R1');
    const { result } = await refused(cadre.revert(revision), 409, 'EDIT_CONFLICT', /later changes/);
    expect(result.conflicts[0].entities[0]).to.include({ entityCode: 'R2', entityName: 'R2 of R2,R1' });

    const undone = await ok(cadre.revert(revision, { cascade: true }));
    expect(undone.result).to.deep.include({
      alsoReverts: [4, 2, 1].map((later) => revision + later),
      revision: revision + 5,
      deleted: 1,
      updated: 2,
    });
    expect(await treeOf(cadre, 'P1')).to.equal('P1(R1)');
    expect(await idsFound(cadre, { query: 'of', field: ['name'] })).to.eql(['R3_en']);
    await refused(cadre.revert(revision, { cascade: true }), 409, 'EDIT_CONFLICT', /already been undone/);
    await ok(cadre.revert(undone.revision));
    expect(await treeOf(cadre, 'P1')).to.equal('P1(R1 R2)');
  });
});
