import { expect } from 'chai';
import { updateVariants } from '../../src/framework/entities/edit-entities.js';
import { readUpdate } from '../../src/framework/entities/requests.js';
import { readChildren } from '../../src/framework/hierarchy/children.js';
import { rowsInGraph } from '../../src/framework/hierarchy/rows.js';
import { subtreeAt } from '../../src/framework/history/past-entities.js';
import { itemInGraph } from '../../src/framework/questions/item.js';
import { searchGraph } from '../../src/framework/search/neo4j/search-graph.js';
import { planSearch } from '../../src/framework/search/plan.js';
import { Store } from '../../src/framework/store/store.js';
import { generateFramework } from '../bench/data/generate.js';
import { useCadre } from '../support/cadre.js';
import { ok } from '../support/checks.js';
import { draw } from '../support/framework.js';

const LANGUAGES = { language: 'hi', defaultLanguage: 'en' };

const storeOn = (run) =>
  new Store(
    { read: run, onLeader: run, transaction: (work) => work(run) },
    { defaultLanguage: 'en', review: {} },
  );

const edit = readUpdate({ code: 'R1', languageCode: 'en', name: 'Edited' });

/** Each budget is about a third above the measured hits, and far below a scan of the thousand other entities. */
const BUDGETS = [
  ['a tree', 300, (run) => rowsInGraph(run, 'P1', LANGUAGES)],
  ['a tree from the log', 55, (run) => subtreeAt(storeOn(run).log.past, 'P1', 2)],
  ['the children of an entity', 190, (run) => readChildren(run, 'P1', 'en')],
  ['an item', 145, (run) => itemInGraph(run, 'R1')],
  ['a search in Neo4j', 70, (run) => searchGraph(run, planSearch({ query: 'R1' }, 'en'))],
  ['the head of the log', 20, (run) => storeOn(run).log.head()],
  ['the check for direct edits', 2, (run) => storeOn(run).log.hasDirectEdits()],
  [
    'an edit',
    160,
    (run) => storeOn(run).write('update', { by: 'tester' }, (it) => updateVariants(it, [edit])),
  ],
];

describe('the hot statements', () => {
  const cadre = useCadre({ meilisearch: null });
  before(async () => {
    await draw(cadre, 'P1 > R1 R2', 'R1 > A1 A2', 'R2 > A2 A3', 'A1 > C1:1 C2:2', 'A2 > C1:3', 'A3 > C2:1,2');
    await ok(cadre.import(generateFramework({ prefix: 'OTHER-', scale: 0.05 })));
  });

  const hitsIn = ({ dbHits, children }) => children.reduce((sum, child) => sum + hitsIn(child), dbHits);

  for (const [what, budget, work] of BUDGETS) {
    it(`take at most ${budget} database hits for ${what}`, async () => {
      const session = cadre.driver.session({ database: 'neo4j' });
      const transaction = session.beginTransaction();
      let hits = 0;
      await work(async ({ text }, parameters) => {
        const { records, summary } = await transaction.run(`PROFILE ${text}`, parameters);
        hits += hitsIn(summary.profile);
        return records.map((record) => record.toObject());
      }).finally(() => session.close());
      expect(hits).to.be.within(1, budget);
    });
  }
});
