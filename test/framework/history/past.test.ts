import { expect } from 'chai';
import { newUser } from '../../support/accounts.js';
import { useCadre } from '../../support/cadre.js';
import { ok, refused } from '../../support/checks.js';
import { codesOf, draw, outline, pair, purge, variant } from '../../support/framework.js';

const formatChange = ({ field, language, child, from, to }) =>
  `${[field, language ?? child ?? []].flat().join(' ')}: ${JSON.stringify(from)} > ${JSON.stringify(to)}`;

describe('the past', () => {
  const cadre = useCadre({ meilisearch: null });
  const get = async (route, query) => (await ok(cadre.get(route, query))).result;
  const trees = [];

  before(async () => {
    await draw(cadre, 'P1 > R1 R2', 'P2 > R3', 'R1 > A1', 'A1 > C1:1 C2');
    const author = await newUser(cadre, 'author', 'EDITOR');
    const level = (levelNumber, levelName) => ({ competencyLevels: [{ levelNumber, levelName }] });
    for (const write of [
      /* 3 */ () =>
        author.update([{ code: 'C1', languageCode: 'en', name: 'Counselling', ...level(2, 'Guided') }]),
      /* 4 */ () => cadre.create(variant('C1', 'hi', level(1, 'एक'))),
      /* 5 */ () => cadre.map([pair('A1', 'C2'), pair('A1', 'C1', [1, 2])]),
      /* 6 */ () => cadre.update([{ code: 'R3', languageCode: 'en', name: 'For a while' }]),
      /* 7 */ () => cadre.update([{ code: 'R3', languageCode: 'en', name: 'R3 in en' }]),
      /* 8 */ () => cadre.delete([purge('R2')]),
      /* 9 */ () => cadre.create(variant('R2', 'ta')),
    ])
      trees[(await ok(write())).revision] = (await cadre.hierarchy('P1', 'hi')).result;
    // Revision N is on the Nth of March, at noon.
    await cadre.cypher(
      'MATCH (r:Revision) SET r.at = datetime({year: 2026, month: 3, day: r.number, hour: 12})',
    );
  });

  describe('GET /items/{code}/hierarchy', () => {
    const tree = (query) => get('items/P1/hierarchy', { language: 'hi', ...query });

    it('is what POST /hierarchy was at each revision, fallback of levels included', async () => {
      for (const [asOf, expected] of Object.entries(trees))
        expect(await tree({ asOf }), asOf).to.eql(expected);
      expect(await tree()).to.eql(trees[9]);
    });

    it('takes a date for the end of its day, and a time in any zone', async () => {
      const revisionAt = async (asOf) =>
        (await ok(cadre.send('GET', `/v1/entity/items/P1/hierarchy?asOf=${asOf}`))).revision;
      const moments = [
        '2026-03-05',
        '2026-03-05T12:00:00Z',
        '2026-03-05T11:59:59.999Z',
        '2026-03-05T17:29+05:30',
        '2999-01-01',
      ];
      expect(await Promise.all(moments.map(revisionAt))).to.eql([5, 5, 4, 4, 9]);
      await refused(
        cadre.get('items/P1/hierarchy', { asOf: '2026-02-28' }),
        404,
        'NOT_FOUND',
        /"P1" at revision 0/,
      );
      await refused(cadre.get('items/P1/hierarchy', { asOf: 10 }), 400, 'INVALID_REQUEST', /the newest is 9/);
      await refused(
        cadre.get('items/P1/hierarchy', { asOf: '2026-02-30' }),
        400,
        'INVALID_REQUEST',
        /^asOf must be a revision, or a date/,
      );
    });

    it('stops at a depth, and says how many children it left out', async () => {
      const cut = await tree({ depth: 1, asOf: 7 });
      expect([outline(cut), cut.childCount, cut.children.map(({ childCount }) => childCount)]).to.eql([
        'P1(R1 R2)',
        2,
        [1, 0],
      ]);
      expect(outline(await tree({ depth: 0 }))).to.equal('P1');
    });
  });

  describe('GET /items/{code}/history', () => {
    it('gives old and new values, newest first, in pages', async () => {
      const { entity, next } = await get('items/c1/history', { limit: 2 });
      expect(entity[1]).to.include({
        revision: 3,
        at: '2026-03-03T12:00:00.000Z',
        by: 'author',
        action: 'update',
        change: 'updated',
      });
      expect(entity[1].changes.map(formatChange)).to.eql([
        'name en: "C1 in en" > "Counselling"',
        'competencyLevel2Name en: null > "Guided"',
      ]);
      const rest = await get('items/C1/history', { before: next });
      expect([rest.entity.map(({ revision, change }) => [revision, change]), rest.next]).to.eql([
        [[1, 'created']],
        null,
      ]);
      expect((await get('items/A1/history')).entity[0].changes.map(formatChange)).to.eql([
        'mapping C1: [1] > [1,2]',
        'order: ["C1","C2"] > ["C2","C1"]',
      ]);
    });

    it('outlives a purge, and the reuse of its code', async () => {
      expect(
        (await get('items/R2/history')).entity.map(({ revision, change }) => `${revision} ${change}`),
      ).to.eql(['9 created', '8 deleted', '1 created']);
      expect((await get('items/P1/history')).entity[0].changes.map(formatChange)).to.eql([
        'mapping R2: [] > null',
      ]);
    });
  });

  describe('GET /diff', () => {
    const kinds = ({ entity }) => entity.map(({ entityCode, change }) => `${entityCode} ${change}`);

    it('gives net changes, without what was changed back', async () => {
      const diff = await get('diff', { from: 4 });
      expect(diff).to.include({ from: 4, to: 9, created: 1, updated: 2, deleted: 1, total: 4 });
      expect(kinds(diff)).to.eql(['A1 updated', 'P1 updated', 'R2 deleted', 'R2 created']);
      expect(kinds(await get('diff', { from: 4, offset: 1, limit: 2 }))).to.eql(['P1 updated', 'R2 deleted']);
    });

    it('covers the whole of the days named, and can be limited to a root', async () => {
      const days = await get('diff', { from: '2026-03-06', to: '2026-03-06' });
      expect([days.from, days.to, days.entity[0].changes.map(formatChange)]).to.eql([
        5,
        6,
        ['name en: "R3 in en" > "For a while"'],
      ]);
      expect(kinds(await get('diff', { from: 2, to: 8, root: 'P1' }))).to.eql([
        'A1 updated',
        'C1 updated',
        'P1 updated',
        'R2 deleted',
      ]);
      expect(kinds(await get('diff', { from: 2, to: 8, root: 'R2' }))).to.eql(['R2 deleted']);
      await refused(cadre.get('diff', { from: 2, root: 'P9' }), 404, 'NOT_FOUND', /"P9"/);
      await refused(cadre.get('diff', { from: 5, to: 4 }), 400, 'INVALID_REQUEST', /is later than/);
    });
  });

  describe('GET /changes', () => {
    it('pages through every revision in either order', async () => {
      for (const [order, cursor, expected] of [
        ['asc', 'since', '123456789'],
        ['desc', 'before', '987654321'],
      ]) {
        let seen = '';
        let next;
        while (next !== null) {
          const page = await get('changes', { order, limit: 3, [cursor]: next ?? '' });
          seen += page.entity.map(({ revision }) => revision).join('');
          next = page.next;
        }
        expect(seen).to.equal(expected);
      }
    });

    it('lists what each revision did, with the names that entities had then', async () => {
      const [renamed, , purged] = (await get('changes', { since: '2026-03-06' })).entity;
      expect([renamed.revision, renamed.entities[0].entityName]).to.eql([6, 'For a while']);
      expect(purged).to.include({ action: 'delete', created: 0, updated: 1, deleted: 1 });
      expect(codesOf(purged.entities)).to.have.members(['P1', 'R2']);
    });
  });

  describe('the ETag of a tree', () => {
    it('holds until the next write, and serves as If-Match', async () => {
      const etag = (await ok(cadre.get('items/P1/hierarchy'))).headers.get('etag');
      const again = () => cadre.get('items/P1/hierarchy', {}, { 'if-none-match': `"other", ${etag}` });
      expect((await again()).status).to.equal(304);
      await ok(cadre.map([pair('P1', 'R3')], {}, { 'if-match': etag }));
      expect(outline((await again()).result)).to.equal('P1(R3)');
      await refused(
        cadre.map([pair('P1', 'R1')], {}, { 'if-match': etag }),
        409,
        'EDIT_CONFLICT',
        /"P1" changed/,
      );
    });
  });
});
