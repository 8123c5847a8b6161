import { expect } from 'chai';
import fc from 'fast-check';
import { MoodleIds, shortName } from '../../../src/framework/exports/moodle-text.js';

describe('Moodle ids and short names', () => {
  it("are within Moodle's limits for any codes, and the ids are distinct", () => {
    const code = fc.oneof(
      fc.constantFrom('0', '1', '01', '1.0', '1e0', 'ID1', 'C1', 'C1-L1', 'a,b', 'a_b', 'é', 'e', '-x'),
      fc.string({ unit: 'grapheme', minLength: 1, maxLength: 120, size: 'max' }),
    );
    const apart = fc.property(fc.uniqueArray(code), (codes) => {
      const entities = codes.map((each) => ({ code: each }));
      const moodle = new MoodleIds(entities);
      const ids = entities.flatMap((entity) => [0, 1, 5].map((level) => moodle.of(entity, level)));
      expect(new Set(ids).size).to.equal(ids.length);
      expect(
        ids.filter((id) => [...id].length > 100 || /[,<>%\s\\]|^-/.test(id) || /^[\d.]+(e\d+)?$/.test(id)),
      ).to.eql([]);
      expect(codes.filter((each) => [...shortName(each)].length > 100)).to.eql([]);
    });
    fc.assert(apart, { seed: 6 });
  });
});
