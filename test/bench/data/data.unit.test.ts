import { expect } from 'chai';
import { parse } from 'csv-parse/sync';
import { distance } from 'fastest-levenshtein';
import { generateFramework } from './generate.js';
import { generateNames, romanisedNames, VOCABULARY } from './names.js';
import { createRandom } from './random.js';
import { nonsense, TYPOS } from './typos.js';

const SCRIPTS = { en: 'Latin', fr: 'Latin', ar: 'Arabic', hi: 'Devanagari' };
const writtenIn = (language) => new RegExp(`^[\\p{Script_Extensions=${SCRIPTS[language]}} '-]+$`, 'u');

describe('the generated framework', () => {
  const scale = 0.02;
  const rowsOf = (options) =>
    Object.values(generateFramework({ scale, ...options })).map((text) => parse(text, { columns: true }));

  it('depends on its seed alone', () => {
    expect(generateFramework({ scale })).to.eql(generateFramework({ scale }));
    expect(generateFramework({ scale })).not.to.eql(generateFramework({ scale, seed: 2 }));
  });

  it('shrinks every count, and repeats no name', () => {
    const sheets = rowsOf().slice(0, 4);
    expect(sheets.map((rows) => rows.length)).to.eql([18, 376, 42, 2]);
    expect(new Set(sheets.flat().map(({ name }) => name)).size).to.equal(438);
  });

  it('maps all of its own entities and no others, each pair once', () => {
    const sheets = rowsOf({ prefix: 'X-' });
    const pairs = sheets.pop().map((row) => [row.parent_entity_code, row.child_entity_code]);
    const codes = sheets.flat().map(({ code }) => code);
    expect(codes.filter((code) => !code.startsWith('X-'))).to.eql([]);
    expect([...new Set(pairs.flat())].sort()).to.eql(codes.sort());
    expect(new Set(pairs.map(String)).size).to.equal(pairs.length);
  });
});

describe('the generated names', () => {
  for (const language of Object.keys(SCRIPTS)) {
    it(`are distinct, repeatable and of one to seven words in ${language}`, () => {
      const names = generateNames(language, 1500, 3);
      const lengths = names.map((name) => name.split(' ').length);
      expect(new Set(names).size).to.equal(1500);
      expect(names.join(' ')).to.match(writtenIn(language));
      expect(Math.min(...lengths)).to.equal(1);
      expect(Math.max(...lengths)).to.be.within(5, 7);
      expect(generateNames(language, 50, 3)).to.eql(names.slice(0, 50));
      expect(new Set(Object.values(VOCABULARY[language].words).flat()).size).to.be.at.least(200);
    });
  }

  it('in Hindi each have a romanised form with the same number of words', () => {
    const romanised = romanisedNames(500, 3);
    expect(romanised.map(({ name }) => name)).to.eql(generateNames('hi', 500, 3));
    for (const { name, typed } of romanised) {
      expect(typed.match(/[a-z]+/g), name).to.have.length(name.split(' ').length);
    }
  });
});

describe('a typo', () => {
  const random = createRandom(4);
  const bare = (text) => text.normalize('NFD').replace(/[\u0300-\u036F]|[\u064B-\u0655]|\u093C/g, '');
  const sorted = (parts) => [...parts].sort().join();
  const editsApart = (name, mistyped) => distance(bare(name), bare(mistyped));
  const growth = (name, mistyped) => bare(mistyped).length - bare(name).length;
  const isSwap = (name, mistyped) => editsApart(name, mistyped) === 2 && sorted(name) === sorted(mistyped);
  const changedWord = (name, mistyped) =>
    name.split(/[ '-]/).find((word, index) => word !== mistyped.split(/[ '-]/)[index]);
  const IS_ONE_TYPO = {
    'letter dropped': (name, mistyped) => editsApart(name, mistyped) === 1 && growth(name, mistyped) === -1,
    'letters swapped': isSwap,
    'letter replaced': (name, mistyped) => editsApart(name, mistyped) === 1 && growth(name, mistyped) === 0,
    'wrong first letter': (name, mistyped) => bare(name).slice(1) === bare(mistyped).slice(1),
    'typo in a short word': (name, mistyped) =>
      [3, 4].includes(bare(changedWord(name, mistyped)).length) &&
      (editsApart(name, mistyped) === 1 || isSwap(name, mistyped)),
    'words joined': (name, mistyped) =>
      editsApart(name, mistyped) === 1 && sorted(name) === sorted(`${mistyped} `),
    'accents left off': (name, mistyped) => bare(name).replaceAll('\u0901', '') === bare(mistyped),
    'words reordered': (name, mistyped) => sorted(name.split(' ')) === sorted(mistyped.split(' ')),
  };

  for (const [kind, makeTypo] of Object.entries(TYPOS)) {
    it(`is one typo, in the name's script: ${kind}`, () => {
      for (const language of ['fr', 'ar', 'hi']) {
        const pairs = generateNames(language, 100, 5).map((name) => [name, makeTypo(name, random)]);
        const made = pairs.filter(([, mistyped]) => mistyped !== undefined);
        expect(made.length, language).to.be.above(10);
        expect(
          made.filter(([name, mistyped]) => name === mistyped || !IS_ONE_TYPO[kind](name, mistyped)),
        ).to.eql([]);
        expect(made.flat().join(' ')).to.match(writtenIn(language));
      }
    });
  }

  it('is not made in a name that has no letters', () => {
    for (const makeTypo of Object.values(TYPOS)) expect(makeTypo('42', random)).to.equal(undefined);
  });

  it('keeps to a script that has no word list', () => {
    expect(TYPOS['letter replaced']('தடுப்பூசி', random)).to.match(/^\p{Script=Tamil}{9}$/u);
  });
});

describe('nonsense', () => {
  it("is one or two words of six to ten letters in the language's script", () => {
    for (const language of Object.keys(SCRIPTS)) {
      expect(nonsense(language, createRandom(6)))
        .to.match(/^\S{6,10}( \S{6,10})?$/)
        .and.match(writtenIn(language));
    }
  });
});
