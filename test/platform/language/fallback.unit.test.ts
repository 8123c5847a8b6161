import { expect } from 'chai';
import fc from 'fast-check';
import { bestVariant, fallbackOrder, fallbackStepsOf } from '../../../src/platform/index.js';

/** The languages in the order in which they would be shown, if the better ones were missing. */
function ranked(wanted, languages) {
  const best = bestVariant(
    languages.map((language) => ({ language })),
    wanted,
    'en',
  );
  return best
    ? [
        best.language,
        ...ranked(
          wanted,
          languages.filter((each) => each !== best.language),
        ),
      ]
    : [];
}

describe('the language fallback', () => {
  for (const [wanted, order] of Object.entries({
    'hi-IN': 'hi-IN hi hi-FJ hi-Latn en ar fr',
    hi: 'hi hi-FJ hi-IN hi-Latn en',
    'zh-Hant-TW': 'zh-Hant-TW zh-TW zh-Hant zh-HK zh-MO zh zh-CN zh-Hans en',
    'zh-HK': 'zh-Hant-HK zh-Hant zh-TW zh-Hans en',
    'zh-SG': 'zh zh-Hans zh-CN zh-Hant zh-TW en',
    'sr-Latn-RS': 'sh sr-Latn sr-ME sr sr-Cyrl sr-RS en',
    sr: 'sr-Cyrl sr-RS sr-Latn en',
    'pa-PK': 'pa-Arab pa pa-IN en',
    no: 'no nb nb-NO nn en da',
    'nb-NO': 'no-NO nb no nn en',
    nn: 'nb no en',
    iw: 'he he-IL en',
    fil: 'tl en',
    'qaa-ZZ': 'qaa qaa-AA en',
  })) {
    it(`for ${wanted} is ${order}`, () => {
      expect(ranked(wanted, order.split(' ').reverse()).join(' ')).to.equal(order);
    });
  }

  it('has no step for a tag that the tag does not know of, which the search index relies on', () => {
    const tag = fc
      .tuple(
        fc.constantFrom('zh', 'sr', 'sh', 'no', 'nb', 'nn', 'he', 'iw', 'tl', 'fil', 'hi', 'hin', 'qaa'),
        fc.constantFrom('', '', '-Hant', '-Latn', '-Cyrl', '-yue'),
        fc.constantFrom('', '', '-TW', '-ME', '-IN', '-419'),
        fc.constantFrom('', '', '-1996'),
      )
      .map((parts) => parts.join(''));
    fc.assert(
      fc.property(tag, tag, tag, (stored, wanted, defaultLanguage) => {
        const order = fallbackOrder(wanted, defaultLanguage);
        const matching = order.filter((step) => new RegExp(`^(${step})$`, 'i').test(stored));
        expect(fallbackStepsOf(stored)).to.include.members(matching);
      }),
      { seed: 21, numRuns: 2000 },
    );
  });
});
