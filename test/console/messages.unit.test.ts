import { readdirSync } from 'node:fs';
import { expect } from 'chai';

describe("the console's messages", () => {
  it('have the same placeholders in Hindi as in English', async () => {
    const files = readdirSync('src/console', { recursive: true }).filter((file) =>
      file.endsWith('/messages.ts'),
    );
    const placeholders = (text) => [...new Set(text.match(/\{\w+\}/g))].sort();
    expect(files).to.include('ui/messages.ts');
    for (const file of files) {
      for (const [key, { en, hi }] of Object.entries((await import(`../../src/console/${file}`)).messages)) {
        expect(placeholders(hi), `${file} ${key}`).to.eql(placeholders(en));
        expect(hi, `${file} ${key}`).to.match(/\p{Script=Devanagari}/u);
      }
    }
  });
});
