import { expect } from 'chai';
import { highlightMatches } from '../../src/console/search/highlight-matches.js';

describe("the console's search highlighting", () => {
  it('highlights whole words that match the query, allowing for typos', () => {
    const highlighted = (text, query) =>
      highlightMatches(text, query).flatMap((piece) => (piece.isMatch ? piece.text : []));
    expect(highlighted('Registered nurses, and régimes', 'registred nruses')).to.eql([
      'Registered',
      'nurses',
    ]);
    expect(highlighted('Régimes of care, or car 12', 'regi 13 or')).to.eql(['Régimes', 'or']);
    expect([highlighted('टीकाकरण सत्र', 'टीका'), highlighted('مدير المكتبة', 'مكتبة')]).to.eql([
      ['टीकाकरण'],
      ['المكتبة'],
    ]);
  });
});
