import { expect } from 'chai';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { languageMismatch, parseLanguage } from '../../../src/platform/index.js';
import {
  holdsRows,
  isErrorValue,
  looksLikeDate,
  repairMojibake,
} from '../../../src/platform/sheets/damage.js';

describe('damaged text', () => {
  const garble = (text) =>
    Array.from(Buffer.from(text), (byte) =>
      iconv.decode(Buffer.of(byte), 'windows-1252').replace('\uFFFD', String.fromCharCode(byte)),
    ).join('');

  it('is repaired when UTF-8 was read as windows-1252, in any script', () => {
    for (const text of [
      'Infirmière',
      'Évaluation',
      'CAFÉ',
      'nurse’s',
      'Hộ sinh',
      'Łódź',
      'Сестра',
      'ممرضة',
      '护士',
    ])
      expect(repairMojibake(garble(text))).to.equal(text);
    const hindi = fc.stringMatching(/^[\u0905-\u0939]{2,8}( [\u0905-\u094D]{1,8}){0,3}$/);
    fc.assert(
      fc.property(hindi, (text) => repairMojibake(garble(text)) === text),
      { seed: 20 },
    );
  });

  it('is not seen in sound text', () => {
    const sound = [
      'ÉLÈVE À L’ÉCOLE',
      'Âge',
      '«\u00A0activité\u00A0»',
      'à\u00A0«',
      'SÃO PAULO',
      '“IRMÃ”',
      'CAFÉ…',
      'Fuß“',
      'PÅ–AV',
      'HIV जाँच',
    ];
    expect(sound.filter(repairMojibake)).to.eql([]);
    expect(['C#', '#1 priority', 'N/A', '#HASHTAG!', 'Err'].filter(isErrorValue)).to.eql([]);
    expect(['MAR-01', '11-1011.00', '1.2.3', '2310.1.10', '1-3', 'Mar'].filter(looksLikeDate)).to.eql([]);
    expect(holdsRows('Plans, leads\nReports, weekly', ',', 1, 2)).to.equal(false);
  });

  it('includes error values in any language, dates made of codes, and swallowed rows', () => {
    const errors = ['#N/A', '#REF!', '#NV', '#¿NOMBRE?', '#ЗНАЧ!', 'Err:502', '#####'];
    expect(errors.filter(isErrorValue)).to.eql(errors);
    const dates = ['01-Mar', 'Nov-11', '1-Mar-26', '01. Mrz', 'janv-11', '3/1/2026', '2026-03-01'];
    expect(dates.filter(looksLikeDate)).to.eql(dates);
    expect(holdsRows('Fit pipes,x\nW2,Weld,y\nW3,Cut 2', ',', 1, 3)).to.equal(true);
  });
});

describe('a language tag', () => {
  it('is questioned when it is unknown or the text is in another script, with the likely one', () => {
    const cases = [
      ['en', 'गृह भेंट', 'hi'],
      ['hn', 'गृह भेंट', 'hi'],
      ['in', 'गृह भेंट', 'hi'],
      ['jp', '家庭訪問', 'ja'],
      ['ka', 'ಮನೆ ಭೇಟಿ', 'kn'],
      ['dk', 'Jordemoder', 'da'],
      ['fr', 'ممرضة', 'ar'],
    ];
    for (const [tag, text, meant] of cases)
      expect(languageMismatch(tag, text)).to.match(new RegExp(`use ${meant}\\.$`));
  });

  it('is accepted for acronyms, borrowed letters and the other scripts of a language', () => {
    const cases = [
      ['hi', 'HIV'],
      ['hi', 'HIV/AIDS परामर्श'],
      ['mr', 'गृह भेट'],
      ['en', 'β-blockers'],
      ['ja', 'ナース'],
      ['zh-TW', '護士'],
      ['ko', '간호사'],
      ['sr-Latn', 'Babica'],
      ['ur', 'نرس'],
      ['hne', 'गाँव'],
      ['ks', 'कॉशुर'],
    ];
    expect(cases.filter(([tag, text]) => languageMismatch(tag, text))).to.eql([]);
  });

  it("can be given as the language's own name", () => {
    expect(['हिन्दी', 'हिंदी', 'Français', 'தமிழ்', 'العربية'].map(parseLanguage)).to.eql([
      'hi',
      'hi',
      'fr',
      'ta',
      'ar',
    ]);
  });
});
