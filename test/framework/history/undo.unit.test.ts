import { expect } from 'chai';
import fc from 'fast-check';
import { differences } from '../../../src/framework/history/differences.js';
import { undo } from '../../../src/framework/history/undo.js';

const text = fc.constantFrom('a', 'b');
const variant = (language) =>
  fc.record(
    {
      language: fc.constant(language),
      name: text,
      area: fc.option(text, { freq: 2 }),
      levels: fc.option(
        text.map((name) => [{ number: 1, name, description: null }]),
        { nil: [], freq: 2 },
      ),
    },
    { noNullPrototype: true },
  );
const PARTS = {
  code: text,
  variants: fc
    .tuple(variant('en'), fc.option(variant('hi'), { freq: 2 }))
    .map((variants) => variants.filter(Boolean)),
  children: fc
    .shuffledSubarray([...'wxyz'])
    .chain((uids) =>
      fc.tuple(...uids.map((uid) => fc.constantFrom([], [], [1]).map((levels) => ({ uid, levels })))),
    ),
};
const entity = fc.record(
  { uid: fc.constant('u'), type: fc.constant('COMPETENCY'), ...PARTS },
  { noNullPrototype: true },
);
const edit = fc.record(PARTS, { requiredKeys: [] });

describe('undoing a revision of one entity', () => {
  it('reverses all its changes and keeps all later ones, unless it reports a conflict', () => {
    let merged = 0;
    const property = fc.property(entity, edit, edit, (before, first, second) => {
      const after = { ...before, ...first };
      const now = { ...after, ...second };
      const { state, conflicts } = undo({ before, after, now }, { by: 'someone', at: 'now' });
      if (conflicts) return void expect(conflicts).to.not.eql([]);
      merged += 1;
      const ids = (a, b) => differences(a, b).flatMap(({ id, field }) => (field === 'order' ? [] : id));
      const undone = ids(before, after);
      const later = ids(after, now);
      expect(
        ids(before, state).filter((id) => undone.includes(id)),
        'left over',
      ).to.eql([]);
      expect(
        ids(now, state).filter((id) => later.includes(id) || !undone.includes(id)),
        'lost',
      ).to.eql([]);
    });
    fc.assert(property, { seed: 6, numRuns: 2000 });
    expect(merged).to.be.above(500);
  });
});
