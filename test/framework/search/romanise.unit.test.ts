import { expect } from 'chai';
import fc from 'fast-check';
import { romanisations } from '../../../src/framework/search/romanise.js';

/** Model-written examples: each word, with spellings that its romanisations must include exactly. */
const SPELLINGS = {
  'a silent a, written or not': {
    सरकार: 'sarkar sarakara',
    कर्मचारी: 'karmchari karmachari',
    पत्र: 'patra patr',
  },
  'long vowels, doubled or not': { टीका: 'tika teeka', दूध: 'dudh doodh', आवास: 'avas aavaas' },
  'v, w and b': { विकास: 'vikas wikas bikaas', स्वास्थ्य: 'swasthya svasthya' },
  'the nukta': { ज़िला: 'zila jila', सड़क: 'sadak sarak', फ़सल: 'fasal', क़लम: 'kalam qalam' },
  nasals: { संपर्क: 'sampark sanpark', बच्चों: 'bacchon bacho', जाँच: 'janch jach', में: 'mein me' },
  conjuncts: { ज्ञान: 'gyan', शिक्षा: 'shiksha siksha', कृषि: 'krishi', छात्र: 'chhatra chatra' },
  'ph and f, e and ye': { फल: 'phal fal', लिए: 'lie liye' },
  'words borrowed from English': { स्टेशन: 'station', मोबाइल: 'mobile', फ़ोन: 'phone' },
  initials: { एएनएम: 'anm', आईटीआई: 'iti', बीडीओ: 'bdo' },
  Bengali: { কলম: 'kolom kalam', বাংলা: 'bangla', যোগ: 'jog' },
  Gurmukhi: { ਪੰਜਾਬ: 'panjab punjab', ਪੱਕਾ: 'pakka paka' },
  Gujarati: { શિક્ષક: 'shikshak' },
  Oriya: { ଓଡ଼ିଆ: 'odia oria', ଘର: 'ghara' },
  Tamil: { தடுப்பூசி: 'thaduppoosi thaduppusi', தமிழ்: 'thamizh tamil', மகன்: 'magan makan' },
  Telugu: { ఆరోగ్యం: 'arogyam aarogyam' },
  Kannada: { ಶಿಕ್ಷಕ: 'shikshaka' },
  Malayalam: { അധ്യാപകൻ: 'adhyapakan', എന്റെ: 'ente', കാട്: 'kadu kaadu' },
};

describe('romanisations', () => {
  it('puts the commonest spelling first', () => {
    expect(romanisations('टीकाकरण')[0]).to.equal('tikakaran');
    expect(romanisations('गर्भवती महिला')[0]).to.equal('garbhavati mahila');
  });

  for (const [topic, words] of Object.entries(SPELLINGS)) {
    it(`spells ${topic}`, () => {
      for (const [word, typed] of Object.entries(words)) {
        expect(romanisations(word), word).to.include.members(typed.split(' '));
      }
    });
  }

  it('keeps Latin words and digits, and drops punctuation', () => {
    expect(romanisations('ASHA-दीदी (Café २)।')[0]).to.equal('asha didi cafe 2');
  });

  it('has none for a name without Indic letters', () => {
    for (const name of ['', 'Nurse', 'ممرضة', '१२।']) expect(romanisations(name)).to.eql([]);
  });

  it('does not care how a letter is encoded', () => {
    expect(romanisations('\u095Bिला')).to.eql(romanisations('ज\u093Cिला'));
    expect(romanisations('रक्\u200Dषा')).to.eql(romanisations('रक्षा'));
    expect(romanisations('அ\u0B95\u0BC6\u0BBE')).to.eql(romanisations('அ\u0B95\u0BCA'));
    expect(romanisations('स\u093E\u0947च')).to.eql(romanisations('सोच'));
    expect(romanisations('അവന്\u200D')).to.eql(romanisations('അവൻ'));
  });

  it('gives at most six distinct, plain spellings of any string', () => {
    const indic = fc.integer({ min: 0x900, max: 0xd7f }).map((point) => String.fromCharCode(point));
    const anyUnit = fc.integer({ min: 0, max: 0xffff }).map((point) => String.fromCharCode(point));
    const unit = fc.oneof(indic, anyUnit, fc.constantFrom(...'कन्ािं़ a:😀'));
    const plain = fc.property(fc.string({ unit, maxLength: 30 }), (name) => {
      const spellings = romanisations(name);
      expect(new Set(spellings).size).to.equal(spellings.length).and.be.at.most(6);
      for (const spelling of spellings) expect(spelling).to.match(/^[a-z0-9]+( [a-z0-9]+)*$/);
    });
    fc.assert(plain, { seed: 7, numRuns: 2000 });
  });

  it('takes linear time', () => {
    const started = process.cpuUsage();
    for (const unit of ['क', 'क्', 'बी', 'क ', '\u0301\u093C']) romanisations(`क${unit.repeat(20_000)}`);
    expect(process.cpuUsage(started).user).to.be.below(5e6);
  }).timeout(60_000);
});
