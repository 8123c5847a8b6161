import { expect } from 'chai';
import { useCadre } from '../../support/cadre.js';
import { ok } from '../../support/checks.js';
import { draw, variant } from '../../support/framework.js';

describe('GET /profile/{code}', () => {
  const cadre = useCadre({ meilisearch: null });
  const page = (path) => cadre.send('GET', `/profile/${path}`);
  const textOf = ({ body }) => body.replace(/<[^>]*>/g, ' ').replace(/\s+/g, ' ');
  let first;

  before(async () => {
    first = (await draw(cadre, 'P1 > R1', 'R1 > A1 A2', 'A1 > C1:1 C2', 'A2 > C1:2,3')).revision;
    const competencyLevels = [2, 3].map((levelNumber) => ({
      levelNumber,
      levelName: `Step ${levelNumber}`,
      levelDescription: `Meaning of ${levelNumber}`,
    }));
    await ok(
      cadre.update([
        { code: 'P1', languageCode: 'en', name: '<script>"Nurse"</script>', description: 'Cares & cures' },
        { code: 'C1', languageCode: 'en', competencyLevels },
      ]),
    );
    await ok(cadre.create(variant('P1', 'ar', { name: 'ممرضة' })));
  });

  it('gives the purpose, the duties, and each competency once with the meaning of its highest level', async () => {
    const response = await ok(page('p1'));
    const text = textOf(response);
    expect(text).to.match(/Purpose Cares &#38; cures .*R1 in en A1 in en A2 in en .*C1 in en .*C2 in en/);
    expect(text)
      .to.match(/Level 3 · Step 3 Meaning of 3/)
      .and.not.to.include('Meaning of 2');
    expect(text).to.match(new RegExp(`Revision ${response.revision} · \\d+ \\w+ 20\\d\\d`));
    expect(response.body).not.to.include('<script>"').and.not.to.include('class="fallback"');
  });

  it('runs right to left in Arabic, and marks each text that falls back', async () => {
    const { body } = await ok(page('P1?language=ar'));
    expect(body).to.match(/<html[^>]* lang="ar"[^>]* dir="rtl"/);
    expect(body).to.match(/<bdi lang="ar">ممرضة<\/bdi>\s*<\/h1>/);
    expect(body).to.match(/cures<\/span><abbr class="fallback" title="English">en</);
  });

  it('shows a past revision', async () => {
    expect(textOf(await ok(page(`P1?asOf=${first}`))))
      .to.include('P1 in en')
      .and.to.include(`Revision ${first} `);
  });

  it('says in a page why there is none', async () => {
    for (const [code, reason] of [
      ['A1', /an activity\. Only a position/],
      ['%3Cb%3E', /&#60;b&#62;/],
    ]) {
      const { status, headers, body } = await page(code);
      expect([status, headers.get('content-type')]).to.eql([404, 'text/html; charset=utf-8']);
      expect(body).to.match(reason);
    }
  });
});
