import { expect } from 'chai';
import { useCadre } from '../../support/cadre.js';
import { ok } from '../../support/checks.js';
import { csv, idsFound, typeOf } from '../../support/framework.js';

describe('a listing', () => {
  const cadre = useCadre({ meilisearch: null });

  before(() => {
    const rows = [
      ['R10', 'zebra', 'Clinic'],
      ['R2', 'Étude 10', 'clinic'],
      ['P1', 'Etude 9', 'Field'],
      ['A1', 'Apple', ''],
    ];
    return ok(
      cadre.upload(csv(rows.map(([code, name, area]) => ({ entity_type: typeOf(code), code, name, area }))), {
        language: 'en',
      }),
    );
  });

  it('is sorted as a reader would, across its pages', async () => {
    const order = async (request) => (await idsFound(cadre, request)).join(' ').replaceAll('_en', '');
    expect(await order({ sort: 'name' })).to.equal('A1 P1 R2 R10');
    expect(await order({ sort: 'name', descending: true, offset: 1, limit: 2 })).to.equal('R2 P1');
    expect(await order({ sort: 'entityType' })).to.equal('P1 R2 R10 A1');
    expect(await order({ descending: true })).to.equal('R10 R2 P1 A1');
  });

  it('has facets to filter by', async () => {
    expect((await ok(cadre.get('facets'))).result).to.eql({
      status: [{ value: 'Active', count: 4 }],
      area: [
        { value: 'clinic', count: 2 },
        { value: 'Field', count: 1 },
      ],
    });
  });
});
