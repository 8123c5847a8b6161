import { expect } from 'chai';
import fc from 'fast-check';
import { buildGraph, NO_FILTERS } from '../../src/console/explore/build-graph.js';
import { childrenOf, levelsText, openNodes, parentsOf } from '../../src/console/explore/graph.js';
import { layOut } from '../../src/console/explore/layout.js';
import { typeOf } from '../support/framework.js';

/** The server's answer for lines such as `A1 > C1:1,3 C2`. The first code is the root. */
function partOf(lines, { direction = 'down', types = {} } = {}) {
  const families = lines.map((line) => line.split(/[ >]+/).map((word) => word.split(':')));
  const nodes = [...new Set(families.flat().map(([code]) => code))].map((entityCode) => ({
    entityCode,
    entityType: typeOf(entityCode),
    type: types[entityCode],
    children: families
      .filter(([[parent]]) => parent === entityCode)
      .flatMap((family) => family.slice(1))
      .map(([code, levels]) => ({ entityCode: code, competencies: levels?.split(',').map(Number) ?? [] })),
  }));
  return { direction, nodes };
}

const childNumbers = fc.uniqueArray(fc.nat(11), { maxLength: 8 });
const arbitraryLines = fc
  .array(fc.array(childNumbers, { minLength: 12, maxLength: 12 }), { minLength: 3, maxLength: 3 })
  .map((layers) =>
    layers.flatMap((layer, depth) =>
      layer.map((numbers, own) =>
        [`${'PRA'[depth]}${own}`, ...numbers.map((number) => `${'RAC'[depth]}${number}`)].join(' '),
      ),
    ),
  );

const overlap = (a, b) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height - 0.01 && b.y < a.y + a.height - 0.01;

describe("the console's graph", () => {
  const codesIn = ({ nodes }) => [...nodes.keys()].join(' ');

  it('places each shown node within bounds and without overlap, and the neighbours within one screen', () => {
    const layoutIsValid = fc.property(
      arbitraryLines,
      fc.func(fc.boolean()),
      fc.func(fc.integer({ min: 5, max: 280 })),
      fc.nat(),
      fc.record({ width: fc.integer({ min: 460, max: 2500 }), height: fc.integer({ min: 550, max: 1200 }) }),
      (lines, isShut, lengthOf, pick, viewport) => {
        const graph = buildGraph([partOf(lines)], NO_FILTERS);
        const selected = [...graph.nodes.values()][pick % graph.nodes.size];
        const shut = [...graph.nodes.keys()].filter((code) => isShut(code));
        const opened = openNodes(graph, { open: [], shut, all: true }, selected);
        const linesOf = ({ entityCode }, width) => Math.ceil((7 * lengthOf(entityCode)) / width);
        const layout = layOut({ graph, opened, selected, viewport, maxLines: 3, linesOf });

        const linked = layout.edges.flatMap(({ from, to }) => [from, to]);
        const needed = [selected, ...parentsOf(selected), ...childrenOf(selected), ...linked];
        expect(needed.filter((node) => !layout.boxes.has(node))).to.eql([]);
        const boxes = [...layout.boxes.values()];
        boxes.forEach((box, index) => {
          expect(boxes.slice(0, index).filter((other) => overlap(box, other))).to.eql([]);
          expect(box.x).to.be.within(0, layout.width - box.width);
          expect(box.y).to.be.within(0, layout.height - box.height);
        });
        expect(layout.focus.height).to.be.at.most(viewport.height);
      },
    );
    fc.assert(layoutIsValid, { seed: 7 });
  });

  it('keeps only what leads to the competencies that a filter matches', () => {
    const part = partOf(['P1 > R1 R2 R3', 'R1 > A1', 'R2 > A2', 'A1 > C1:1,4 C2:2', 'A2 > C2:3'], {
      types: { C2: 'Domain' },
    });
    expect(codesIn(buildGraph([part], NO_FILTERS))).to.equal('P1 R1 A1 C1 C2 R2 A2 R3');
    expect(codesIn(buildGraph([part], { ...NO_FILTERS, level: 4 }))).to.equal('P1 R1 A1 C1');
    expect(codesIn(buildGraph([part], { ...NO_FILTERS, level: 3, type: 'domain' }))).to.equal('P1 R2 A2 C2');
  });

  it('turns the links around when it starts from a competency', () => {
    const part = partOf(['C1', 'A1 > C1:2', 'R1 > A1', 'P1 > R1', 'P2 > R1'], { direction: 'up' });
    const graph = buildGraph([part], NO_FILTERS);
    expect([codesIn(graph), levelsText(graph.root.children[0].levels)]).to.eql(['C1 A1 R1 P1 P2', '2']);
  });

  it('marks what two positions share, with the level of each', () => {
    const parts = [
      partOf(['P1 > R1', 'R1 > A1', 'A1 > C1:2 C2:1']),
      partOf(['P2 > R2', 'R2 > A2', 'A2 > C1:3,4']),
    ];
    const { nodes } = buildGraph(parts, NO_FILTERS);
    expect(['C1', 'C2', 'R2'].map((code) => nodes.get(code).mark.text)).to.eql(['A L2 + B L4', 'A L1', 'B']);
    expect(codesIn(buildGraph(parts, { ...NO_FILTERS, isSharedOnly: true }))).to.equal('P1 C1 P2');
  });

  it('writes runs of levels as ranges', () => {
    expect([[2], [1, 2, 3, 5], [1, 3, 4]].map(levelsText)).to.eql(['2', '1–3, 5', '1, 3–4']);
  });
});
