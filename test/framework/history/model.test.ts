import { expect } from 'chai';
import fc from 'fast-check';
import { newUser } from '../../support/accounts.js';
import { useCadre } from '../../support/cadre.js';
import { ok } from '../../support/checks.js';
import { pair, purge, variant } from '../../support/framework.js';
import { newProposal } from '../../support/proposals.js';
import { ReferenceModel } from './reference-model.js';

const codeOf = (letter) => fc.integer({ min: 1, max: 3 }).map((number) => letter + number);
const letter = fc.constantFrom(...'PRAC');
const code = letter.chain(codeOf);
const language = fc.constantFrom('en', 'hi', 'ta');
const name = fc.constantFrom('a', 'b', 'c');
const step = (weight, action, ...parts) => ({ weight, arbitrary: fc.tuple(fc.constant(action), ...parts) });

const WRITE = fc.oneof(
  step(6, 'create', code, language, name),
  step(3, 'update', code, language, name),
  step(2, 'delete', code, fc.option(language, { freq: 2 })),
  step(2, 'undoLast'),
  {
    weight: 2,
    arbitrary: letter.chain((each) =>
      fc.tuple(fc.constant('rename'), codeOf(each), fc.constantFrom(`${each}1`, `${each}4`)),
    ),
  },
  {
    weight: 9,
    arbitrary: fc
      .constantFrom('PR', 'RA', 'AC')
      .chain(([above, below]) =>
        fc.tuple(
          fc.constant('map'),
          codeOf(above),
          fc.array(codeOf(below), { minLength: 1, maxLength: 2 }),
          fc.subarray([1, 2, 5]),
          fc.constantFrom('replace', 'add', 'add', 'remove'),
        ),
      ),
  },
);

const INITIAL_WRITES = [
  ...['P1', 'R1', 'R2', 'A1', 'C1', 'C2'].map((each) => ['create', each, 'en', 'a']),
  ...[
    ['P1', 'R1', 'R2'],
    ['R1', 'A1'],
    ['R2', 'A1'],
    ['A1', 'C1', 'C2'],
  ].map(([parent, ...children]) => ['map', parent, children, [1], 'add']),
];

const outline = ({ entityCode, entityName, competencies, children }) =>
  `${entityCode}=${entityName}:${(competencies ?? []).map(({ levelNumber }) => levelNumber)}(${(children ?? []).map(outline).join(' ')})`;

describe('the framework and its reference model', () => {
  const cadre = useCadre({ meilisearch: null });
  const codes = [...'PRAC'].flatMap((each) => [1, 2, 3, 4].map((number) => each + number));

  const send = ([action, ...request], revision, query = {}) =>
    ({
      create: (code, language, name) => cadre.create(variant(code, language, { name }), query),
      update: (code, language, name) => cadre.update([variant(code, language, { name })], query),
      delete: (code, language) =>
        cadre.delete([{ ...purge(code), language, purgeAllLanguage: !language }], query),
      map: (parent, children, levels, mode) =>
        cadre.map(
          children.map((child) => pair(parent, child, levels)),
          { mode, ...query },
        ),
      rename: (code, newCode) =>
        cadre.json('POST', `/v1/entity/items/${code}/rename?${new URLSearchParams(query)}`, {
          code: newCode,
        }),
      undoLast: () => cadre.revert(revision || 1),
    })[action](...request);

  /** A former code gives the same tree as the present one, and so no entry of its own. */
  async function trees(query, roots = codes) {
    const responses = await Promise.all(
      roots.map((code) => cadre.get(`items/${code}/hierarchy`, { language: 'hi', ...query })),
    );
    return Object.fromEntries(
      responses.flatMap(({ result }) => (result ? [[result.entityCode, outline(result)]] : [])),
    );
  }

  it('give the same trees, now and at every past revision, and undo back to any of them', async () => {
    const model = new ReferenceModel();
    for (const write of [...INITIAL_WRITES, ...fc.sample(WRITE, { seed: 6, numRuns: 100 })]) {
      const { status, revision = model.revision } = await send(write, model.revision);
      expect([status < 300, revision], JSON.stringify(write)).to.eql([model.apply(write), model.revision]);
      if (status < 300 && revision % 16 === 0) expect(await trees()).to.eql(model.trees(revision));
    }
    const newest = model.revision;
    expect(newest).to.be.above(45);
    for (let asOf = 1; asOf <= newest; asOf += 1) {
      const expected = model.trees(asOf);
      // Only the top-level trees are requested, because they contain every other entity's tree.
      const tops = Object.entries(expected).filter(
        ([each]) => !Object.values(expected).some((tree) => tree.includes(`${each}=`, 1)),
      );
      expect(
        await trees(
          { asOf },
          tops.map(([each]) => each),
        ),
        `revision ${asOf}`,
      ).to.eql(Object.fromEntries(tops));
    }
    // Reverting from the newest revision backwards never meets a conflict.
    for (let revision = newest; revision > newest - 20; revision -= 1) {
      await ok(cadre.revert(revision));
      expect((await cadre.get('diff', { from: revision - 1 })).result.entity, `undoing ${revision}`).to.eql(
        [],
      );
    }
    expect(await trees()).to.eql(model.trees(newest - 20));
    // In any other order a revert may be refused, but must never leave the graph invalid.
    const statuses = new Set();
    for (const revision of fc.sample(fc.integer({ min: 1, max: newest }), { seed: 6, numRuns: 30 })) {
      const { status, result } = await cadre.revert(revision);
      statuses.add(status);
      if (status === 409) expect(result.conflicts, `undoing ${revision}`).to.not.eql([]);
    }
    expect([...statuses]).to.have.members([200, 409]);
    expect((await cadre.get('verify')).result.faults).to.eql([]);
  });

  it('agree on what a proposal shows, and on what is left when it is applied after other writes', async () => {
    const reviewer = await newUser(cadre, 'reviewer', 'REVIEWER');
    const writes = (minLength, maxLength) =>
      fc.array(
        WRITE.filter(([action]) => action !== 'undoLast'),
        { minLength, maxLength },
      );
    const rounds = fc.sample(fc.tuple(writes(10, 14), writes(6, 16), fc.func(fc.boolean())), {
      seed: 24,
      numRuns: 20,
    });
    // The model does not say where a merge puts each child.
    const unordered = (all) =>
      Object.values(all)
        .map((tree) =>
          tree
            .split(/[ ()]+/)
            .sort()
            .join(),
        )
        .sort();
    const outcomes = { merged: 0, settled: 0 };
    async function run(list, model, query) {
      for (const write of list)
        expect((await send(write, 0, query)).status < 300, JSON.stringify(write)).to.equal(
          model.apply(write),
        );
    }

    for (const [proposed, live, keepsLive] of rounds) {
      await cadre.clear();
      const model = new ReferenceModel();
      await run(INITIAL_WRITES, model);
      const [fork, proposal] = [model.fork(), await newProposal(cadre)];
      await run(proposed, fork, proposal.query);
      expect(await trees(proposal.query)).to.eql(fork.trees(fork.revision));
      await run(live, model);
      expect(await trees()).to.eql(model.trees(model.revision));
      if ((await proposal.read()).entities === 0) continue;

      const hasConflicts = async () => (await proposal.changes()).conflicts.length > 0;
      const isClean = !(await hasConflicts());
      while (await hasConflicts())
        await proposal.settle(({ field }) => (keepsLive(field) ? 'live' : 'proposed'));
      const shown = await trees(proposal.query);
      if ((await proposal.read()).entities === 0) continue;
      await proposal.submit();
      await ok(proposal.approve(reviewer));
      expect([await trees(), (await cadre.get('verify')).result.faults]).to.eql([shown, []]);
      outcomes[isClean ? 'merged' : 'settled'] += 1;
      if (!isClean) continue;
      model.merge(fork);
      expect(unordered(shown)).to.eql(unordered(model.trees(model.revision)));
    }
    expect(Math.min(outcomes.merged, outcomes.settled), JSON.stringify(outcomes)).to.be.at.least(4);
  });
});
