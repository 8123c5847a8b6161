import { expect } from 'chai';
import fc from 'fast-check';
import { graphOf, levelsText, openNodes } from '../../src/console/explore/graph.js';
import { layOut, NODE_HEIGHT } from '../../src/console/explore/layout.js';

/** Generates links: for each column but the last, the children of each of its twelve nodes. */
const arbitraryLinks = fc.array(
  fc.array(fc.uniqueArray(fc.nat(11), { maxLength: 8 }), { minLength: 12, maxLength: 12 }),
  { minLength: 3, maxLength: 3 },
);

function hierarchyOf(links, depth = 0, number = 0) {
  const children = links[depth]?.[number].map((child) => hierarchyOf(links, depth + 1, child));
  return { entityCode: `${depth}.${number}`, children };
}

describe("the console's graph", () => {
  it('places each shown node once, within bounds and without overlap, including the selected node', () => {
    const layoutIsValid = fc.property(
      arbitraryLinks,
      fc.func(fc.boolean()),
      fc.nat(),
      fc.integer({ min: 300, max: 2500 }),
      (links, isShut, pick, availableWidth) => {
        const graph = graphOf(hierarchyOf(links));
        const nodes = [...graph.nodes.values()];
        const selected = nodes[pick % nodes.length];
        const opened = openNodes(
          graph,
          { open: [], shut: [...graph.nodes.keys()].filter((code) => isShut(code)), all: true },
          selected,
        );
        const { points, columns, edges, width, height, nodeWidth } = layOut(
          graph.root,
          opened,
          4,
          availableWidth,
        );
        expect(
          [selected, ...edges.flatMap(({ from, to }) => [from, to])].every((node) => points.has(node)),
        ).to.equal(true);
        for (const column of columns) {
          const ys = [-NODE_HEIGHT, ...column.nodes.map((node) => points.get(node).y), height];
          expect(
            ys.slice(1).every((y, row) => y >= ys[row] + NODE_HEIGHT),
            ys.join(),
          ).to.equal(true);
          expect(column.x + nodeWidth).to.be.at.most(width);
        }
      },
    );
    fc.assert(layoutIsValid, { seed: 7 });
  });

  it('writes runs of levels as ranges', () => {
    const text = (...numbers) => levelsText({ levels: numbers.map((levelNumber) => ({ levelNumber })) });
    expect([text(2), text(1, 2, 3, 5), text(1, 3, 4)]).to.eql(['2', '1–3, 5', '1, 3–4']);
  });
});
