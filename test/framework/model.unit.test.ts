import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import fc from 'fast-check';
import { sortKeyOf } from '../../src/framework/model/codes.js';
import { MAX_LENGTH } from '../../src/framework/model/entity.js';
import { ALL_TYPES, ENTITY_TYPES } from '../../src/framework/model/entity-types.js';
import { searchProperty, TEXT_FIELDS } from '../../src/framework/search/searchable.js';
import { wordsOf } from '../../src/framework/search/words.js';
import { contractDocument } from '../support/client.js';

describe("the framework's model", () => {
  const { schemas } = contractDocument().components;

  it('has the types and limits that the contract states', () => {
    expect(schemas.EntityType.enum).to.eql([
      ...ALL_TYPES,
      ...ALL_TYPES.map((type) => ENTITY_TYPES[type].label),
    ]);
    const limits = ['Code', 'ShortTextInput', 'LongTextInput'].map((name) => schemas[name].maxLength);
    expect(limits).to.eql([MAX_LENGTH.code, MAX_LENGTH.name, MAX_LENGTH.description]);
  });

  it('has each searchable field in the full-text index', () => {
    const migration = readFileSync('cypher/migrations/009-search-and-proposals.cypher', 'utf8');
    expect(migration.match(/(?<=variant\.)search\w+/g)).to.have.members([
      'searchExact',
      ...TEXT_FIELDS.map(searchProperty),
    ]);
  });

  it('sorts codes by the value of their numbers', () => {
    const number = fc.bigInt({ min: 0n, max: 10n ** 30n });
    const ordered = fc.property(number, number, fc.nat(3), (a, b, zeros) => {
      fc.pre(a !== b);
      return sortKeyOf(`c${'0'.repeat(zeros)}${a}.z`) < sortKeyOf(`C${b}.a`) === a < b;
    });
    fc.assert(ordered, { seed: 1 });
  });

  it('reduces any text to words that no engine reads as syntax', () => {
    const plain = fc.property(fc.string({ unit: 'binary' }), (text) =>
      wordsOf(text).every((word) => /^[\p{L}\p{M}\p{N}]+$/u.test(word)),
    );
    fc.assert(plain, { seed: 1, numRuns: 500 });
  });

  it('normalises alternative ways of typing a word, and keeps Indic vowel signs', () => {
    expect(wordsOf('Œuvre-DIPLÔMÉE ＡＢ')).to.eql(['oeuvre', 'diplomee', 'ab']);
    expect(wordsOf('क्\u200Dष माँ स्तर २ ௩ ٤')).to.eql(['क्ष', 'मां', 'स्तर', '2', '3', '4']);
  });
});
