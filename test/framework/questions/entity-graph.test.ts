import { expect } from 'chai';
import { useCadre } from '../../support/cadre.js';
import { ok, refused } from '../../support/checks.js';
import { draw } from '../../support/framework.js';

describe('GET /items/{code}/graph', () => {
  const cadre = useCadre({ meilisearch: null });
  async function linesOf(code, query) {
    const { direction, nodes } = (await ok(cadre.get(`items/${code}/graph`, query))).result;
    const child = ({ entityCode, competencies }) => [entityCode, ...competencies].join(':');
    return [
      direction,
      ...nodes.map(({ entityCode, children }) => [entityCode, ...children.map(child)].join(' ')),
    ];
  }
  before(() => draw(cadre, 'P1 > R1 R2', 'P2 > R2', 'R1 > A1', 'R2 > A1 A2', 'A1 > C1:1,3', 'A2 > C2'));

  it('lists each entity below once, the root first', async () => {
    expect(await linesOf('p1')).to.eql([
      'down',
      'P1 R1 R2',
      'R1 A1',
      'R2 A1 A2',
      'A1 C1:1:3',
      'A2 C2',
      'C1',
      'C2',
    ]);
  });

  it('goes up from a competency, or when asked, with only the links that lead there', async () => {
    expect(await linesOf('C2')).to.eql(['up', 'C2', 'A2 C2', 'R2 A2', 'P1 R2', 'P2 R2']);
    expect(await linesOf('R1', { direction: 'up' })).to.eql(['up', 'R1', 'P1 R1']);
  });

  it('is 404 for an unknown code', () => refused(cadre.get('items/X/graph'), 404, 'NOT_FOUND', /"X"/));
});
