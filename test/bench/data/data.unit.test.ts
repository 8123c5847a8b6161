import { expect } from 'chai';
import { parse } from 'csv-parse/sync';
import { distance } from 'fastest-levenshtein';
import { generateFramework } from './generate.js';
import { generateNames, romanisedNames, VOCABULARY } from './names.js';
import { createRandom } from './random.js';
import { nonsense, SLIPS } from './typos.js';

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

  it('come typed in Latin letters, word for word, in Hindi', () => {
    const romanised = romanisedNames(500, 3);
    expect(romanised.map(({ name }) => name)).to.eql(generateNames('hi', 500, 3));
    for (const { name, typed } of romanised) {
      expect(typed.match(/[a-z]+/g), name).to.have.length(name.split(' ').length);
    }
  });
});

describe('a slip', () => {
  const random = createRandom(4);
  const bare = (text) => text.normalize('NFD').replace(/[\u0300-\u036F]|[\u064B-\u0655]|\u093C/g, '');
  const sorted = (parts) => [...parts].sort().join();
  const editsApart = (name, slipped) => distance(bare(name), bare(slipped));
  const growth = (name, slipped) => bare(slipped).length - bare(name).length;
  const isSwap = (name, slipped) => editsApart(name, slipped) === 2 && sorted(name) === sorted(slipped);
  const changedWord = (name, slipped) =>
    name.split(/[ '-]/).find((word, index) => word !== slipped.split(/[ '-]/)[index]);
  const IS_ONE = {
    'letter dropped': (name, slipped) => editsApart(name, slipped) === 1 && growth(name, slipped) === -1,
    'letters swapped': isSwap,
    'letter replaced': (name, slipped) => editsApart(name, slipped) === 1 && growth(name, slipped) === 0,
    'wrong first letter': (name, slipped) => bare(name).slice(1) === bare(slipped).slice(1),
    'slip in a short word': (name, slipped) =>
      [3, 4].includes(bare(changedWord(name, slipped)).length) &&
      (editsApart(name, slipped) === 1 || isSwap(name, slipped)),
    'words joined': (name, slipped) =>
      editsApart(name, slipped) === 1 && sorted(name) === sorted(`${slipped} `),
    'accents left off': (name, slipped) => bare(name).replaceAll('\u0901', '') === bare(slipped),
    'words reordered': (name, slipped) => sorted(name.split(' ')) === sorted(slipped.split(' ')),
  };

  for (const [kind, slip] of Object.entries(SLIPS)) {
    it(`is one slip, in the name's script: ${kind}`, () => {
      for (const language of ['fr', 'ar', 'hi']) {
        const pairs = generateNames(language, 100, 5).map((name) => [name, slip(name, random)]);
        const made = pairs.filter(([, slipped]) => slipped !== undefined);
        expect(made.length, language).to.be.above(10);
        expect(made.filter(([name, slipped]) => name === slipped || !IS_ONE[kind](name, slipped))).to.eql([]);
        expect(made.flat().join(' ')).to.match(writtenIn(language));
      }
    });
  }

  it('is not made where there is no place for it', () => {
    for (const slip of Object.values(SLIPS)) expect(slip('42', random)).to.equal(undefined);
  });

  it('keeps to a script that has no word list', () => {
    expect(SLIPS['letter replaced']('தடுப்பூசி', random)).to.match(/^\p{Script=Tamil}{9}$/u);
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
