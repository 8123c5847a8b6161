import { readdirSync } from 'node:fs';
import { expect } from 'chai';
import { markMatches } from '../../src/console/search/highlight-matches.js';

describe("the console's words", () => {
  it('have the same gaps in Hindi as in English', async () => {
    const files = readdirSync('src/console', { recursive: true }).filter((file) =>
      file.endsWith('/messages.ts'),
    );
    const gaps = (text) => [...new Set(text.match(/\{\w+\}/g))].sort();
    expect(files).to.include('ui/messages.ts');
    for (const file of files) {
      for (const [key, { en, hi }] of Object.entries((await import(`../../src/console/${file}`)).words)) {
        expect(gaps(hi), `${file} ${key}`).to.eql(gaps(en));
        expect(hi, `${file} ${key}`).to.match(/\p{Script=Devanagari}/u);
      }
    }
  });

  it('are marked whole where a search matched them, typos and all', () => {
    const marked = (text, query) =>
      markMatches(text, query).flatMap((piece) => (piece.isMatch ? piece.text : []));
    expect(marked('Registered nurses, and régimes', 'registred nruses')).to.eql(['Registered', 'nurses']);
    expect(marked('Régimes of care, or car 12', 'regi 13 or')).to.eql(['Régimes', 'or']);
    expect([marked('टीकाकरण सत्र', 'टीका'), marked('مدير المكتبة', 'مكتبة')]).to.eql([
      ['टीकाकरण'],
      ['المكتبة'],
    ]);
  });
});
