import { expect } from 'chai';
import { useCadre } from '../../support/cadre.js';
import { indexed, ok } from '../../support/checks.js';
import { csv } from '../../support/framework.js';

const STORED = {
  P1: ['en', 'zh-CN', 'zh-TW'],
  P2: ['zh-Hans', 'zh-Hant', 'sr-Cyrl', 'sr-Latn'],
  P3: ['da', 'en', 'nb', 'he'],
  P4: ['ar', 'sr', 'sr-ME', 'zh'],
};

const SHOWN = {
  'zh-Hant-TW': 'zh-TW zh-Hant en zh',
  zh: 'zh-CN zh-Hans en zh',
  'sr-Latn-RS': 'en sr-Latn en sr-ME',
  no: 'en sr-Cyrl nb ar',
  iw: 'en sr-Cyrl he ar',
};

for (const engine of ['meilisearch', 'neo4j']) {
  describe(`the language fallback, with ${engine}`, () => {
    const cadre = useCadre(engine === 'neo4j' ? { meilisearch: null } : {});
    const codes = Object.keys(STORED);

    before(async () => {
      const rows = codes.flatMap((code) =>
        STORED[code].map((language) => ({ entity_type: 'POSITION', code, language, name: 'Nurse' })),
      );
      await ok(cadre.upload(csv(rows)));
      if (engine === 'meilisearch') await indexed(cadre);
    });

    for (const [language, shown] of Object.entries(SHOWN)) {
      it(`keeps the script of ${language} in trees, items, listings, searches and GraphQL`, async () => {
        const ofEach = async (read) =>
          (await Promise.all(codes.map((code) => ok(read(code))))).map(({ result }) => result.language);
        const found = async (query) =>
          (await ok(cadre.search({ query, language, fallback: true }))).result.entity.map(
            (each) => each.languageCode,
          );
        const query = `{ positions { text(language: "${language}") { language } } }`;
        const { body } = await cadre.graphql(query);
        for (const languages of [
          await ofEach((code) => cadre.hierarchy(code, language)),
          await ofEach((code) => cadre.get(`items/${code}`, { language })),
          await found(''),
          await found('nurse'),
          body.data.positions.map(({ text }) => text.language),
        ])
          expect(languages.join(' ')).to.equal(shown);
      });
    }
  });
}
