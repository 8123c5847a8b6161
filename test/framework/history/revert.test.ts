import { expect } from 'chai';
import { newUser } from '../../support/accounts.js';
import { useCadre } from '../../support/cadre.js';
import { eventually, ok, refused, revisionOf } from '../../support/checks.js';
import { csv, draw, pair, purge, treeOf, variant } from '../../support/framework.js';

describe('POST /changes/{revision}/revert', () => {
  const cadre = useCadre({ meilisearch: null });
  const written = async (request) => (await ok(request)).revision;
  const update = (code, fields, client = cadre) =>
    written(client.update([{ code, languageCode: 'en', ...fields }]));
  const exportAll = async (query) =>
    Promise.all(
      ['entities', 'mappings'].map(async (part) =>
        String((await cadre.export({ format: 'csv', part, ...query })).body),
      ),
    );
  const conflictsOf = async (revision) =>
    (
      await refused(cadre.revert(revision), 409, 'EDIT_CONFLICT', /^Revision \d+ cannot be undone/)
    ).result.conflicts.map((conflict) => [conflict.revision, ...conflict.entityCodes]);

  async function editDirectly(cypher) {
    const before = await revisionOf(cadre);
    await cadre.cypher(cypher);
    return eventually(async () => {
      expect(await revisionOf(cadre)).to.equal(before + 1);
      return before + 1;
    });
  }

  beforeEach(() => draw(cadre, 'P1 > R1 R2 R3', 'R1 > A1', 'R2 > A1', 'A1 > C1:1,3 C2'));

  it('undoes a whole upload, to the byte, and can itself be undone', async () => {
    const before = await exportAll();
    const revision = await written(
      cadre.import(
        {
          'e.csv': csv([
            { entity_type: 'ROLE', code: 'R1', name: 'Changed' },
            { entity_type: 'ROLE', code: 'R4', name: 'New' },
          ]),
          'm.csv': 'parent_entity_code,child_entity_code\nP1,R4\nP1,R3\nP1,R1\nR4,A1',
        },
        { mode: 'upsert', language: 'en' },
      ),
    );
    const after = await exportAll();
    expect((await ok(cadre.revert(revision, { dryRun: true }))).result).to.eql({
      created: 0,
      updated: 2,
      deleted: 1,
      reverts: revision,
      alsoReverts: [],
      revision,
    });
    const undone = await written(cadre.revert(revision));
    expect([await exportAll(), await exportAll({ asOf: revision })]).to.eql([before, after]);
    await refused(
      cadre.revert(revision),
      409,
      'EDIT_CONFLICT',
      new RegExp(`already been undone, by revision ${undone} `),
    );
    await ok(cadre.revert(undone));
    expect(await exportAll()).to.eql(after);
  });

  it('undoes a purge, with its mappings both ways in their places, and keeps what came later', async () => {
    const revision = await written(cadre.delete([purge('R2'), purge('A1')]));
    await ok(cadre.create(variant('R4')));
    await ok(cadre.map([pair('P1', 'R4')], { mode: 'add' }));
    await update('R1', { name: 'Later' });
    await ok(cadre.revert(revision));
    expect(await treeOf(cadre, 'P1')).to.equal('P1(R1(A1(C1:1,3 C2)) R2(A1(C1:1,3 C2)) R3 R4)');
    expect((await cadre.get('items/R1')).result.entityName).to.equal('Later');
  });

  it('keeps later changes to other fields, and names those to the same one', async () => {
    const first = await update('R1', { name: 'One', area: 'North' });
    await update('R1', { description: 'Harmless' });
    const second = await update('R1', { name: 'Two' }, await newUser(cadre, 'another', 'EDITOR'));
    const { errmsg } = await cadre.revert(first);
    expect(errmsg).to.equal(
      `Revision ${first} cannot be undone without losing later changes, in revision ${second} ("R1", by "another").`,
    );
    for (const revision of [second, first]) await ok(cadre.revert(revision));
    expect((await cadre.get('items/R1')).result.variants[0]).to.include({
      name: 'R1 in en',
      area: null,
      description: 'Harmless',
      updatedBy: 'tester',
    });
  });

  it('refuses to take away an entity that has since been mapped or translated', async () => {
    const created = await written(cadre.create(variant('R4')));
    const mapped = await written(cadre.map([pair('P1', 'R4')], { mode: 'add' }));
    await update('P1', { name: 'No obstacle' });
    expect(await conflictsOf(created)).to.eql([[mapped, 'P1']]);
    await ok(cadre.revert(mapped));
    const translated = await written(cadre.create(variant('R4', 'hi')));
    expect(await conflictsOf(created)).to.eql([[translated, 'R4']]);
    const deleted = await written(cadre.delete([{ entityCode: 'R4', entityType: 'ROLE', language: 'en' }]));
    expect(await conflictsOf(translated), 'it would leave no variant').to.eql([[deleted, 'R4']]);
  });

  it('refuses to bring back a code that is taken, or a mapping to what is gone', async () => {
    const purged = await written(cadre.delete([purge('A1')]));
    const childGone = await written(cadre.delete([purge('C2')]));
    const reused = await written(cadre.create(variant('A1', 'hi')));
    expect(await conflictsOf(purged)).to.eql([
      [reused, 'A1'],
      [childGone, 'C2'],
    ]);
    expect(await revisionOf(cadre)).to.equal(reused);
    await refused(cadre.revert(reused + 1), 404, 'NOT_FOUND', /no revision/);
  });

  it('undoes direct edits that swapped two codes and changed a type', async () => {
    await ok(cadre.create(variant('R9')));
    const before = await exportAll();
    const revision = await editDirectly(`
      MATCH (a {key: 'r1'}), (b {key: 'r2'}), (c {key: 'r9'}) WHERE a:Entity AND b:Entity AND c:Entity
      REMOVE a.key, b.key, c:Role SET a.code = 'R2', b.code = 'R1', c:Activity`);
    expect(await treeOf(cadre, 'P1')).to.match(/^P1\(R2/);
    await ok(cadre.revert(revision));
    expect(await exportAll()).to.eql(before);
  });
});
