import { expect } from 'chai';
import fc from 'fast-check';
import { tokensOf, wordsOf } from '../../../src/framework/search/words.js';

describe('the words of a text', () => {
  it('stay apart where a script tells them apart', () => {
    for (const [one, other] of [
      ['अन्य', 'अंय'],
      ['अन्न', 'अंन'],
      ['काम', 'कम'],
      ['ሀገር', 'ሁገር'],
      ['C#', 'C++'],
      ['か', 'が'],
    ])
      expect(wordsOf(one), one).not.to.eql(wordsOf(other));
  });

  it('read + and # only as part of a short name', () => {
    expect(wordsOf('C++, AB+ and f#').join(' ')).to.equal('c plus plus ab plus and f sharp');
    expect(wordsOf('ANC+PNC, Task#, #3, 60+ a+b').join(' ')).to.equal('anc pnc task 3 60 a b');
  });

  it('have the digits of every script as ASCII', () => {
    expect(wordsOf('๒ ໓ ၄ ៥ ෯ ۷').join('')).to.equal('234597');
  });

  it('keep a word that is no more than a prefix', () => {
    expect(wordsOf('والد بال በር የበር')).to.eql(['والد', 'بال', 'በር', 'በር']);
  });

  it('make any part of an unspaced name a phrase of its tokens', () => {
    const characters = fc.array(fc.constantFrom(...'醫医生のノ간호', 'ก', 'สุ', 'น้ำ', 'ភា', 'ကျ'), {
      minLength: 1,
    });
    const tokens = (parts) => ` ${tokensOf(wordsOf(parts.join('')))} `;
    fc.assert(
      fc.property(characters, characters, characters, (before, part, after) =>
        tokens([...before, ...part, ...after]).includes(tokens(part)),
      ),
      { seed: 21 },
    );
  });

  it('are the same whatever Unicode form the text has', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme' }), (text) => {
        expect(wordsOf(text.normalize('NFD'))).to.eql(wordsOf(text.normalize('NFC')));
      }),
      { seed: 21 },
    );
  });
});
