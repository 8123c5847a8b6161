import { expect } from 'chai';
import fc from 'fast-check';
import { pluck, useMasterData } from '../../support/masterdata.js';
import { answered, declined } from '../../support/mosip.js';

const NAMES = ['Ash', 'beech', 'Cedar', 'ash tree', "O'Pine .*", 'Élder', 'Birch', 'cedar'];
const rows = NAMES.map((name, index) => `aa${index},${name},${index % 3 ? name.length : ''},${index % 2}`);

describe('searching master data', () => {
  // Languages are searched by Neo4j, and users, which are sealed, by Cadre.
  const master = useMasterData({
    'language.csv': ['code,name,family,is_active', ...rows].join('\n'),
    'user_detail.csv': ['id,name,email,is_active', ...rows].join('\n'),
  });
  const search = (request) => master.post('/languages/search', request);
  const namesBy = async (filter) =>
    pluck(
      (
        await answered(
          search({
            filters: [{ columnName: 'name', ...filter }],
            sort: [{ sortField: 'name', sortType: 'ASC' }],
          }),
        )
      ).data,
      'name',
    );

  it('gives an empty page however far past the end it is', async () => {
    const { data, totalItems } = await answered(
      master.get('/languages/all?pageNumber=2147483647&pageSize=10000'),
    );
    expect([data, totalItems]).to.eql([[], NAMES.length]);
  });

  it('filters without regard to case, and treats special characters literally', async () => {
    expect(await namesBy({ type: 'equals', value: 'CEDAR' })).to.eql(['Cedar', 'cedar']);
    expect(await namesBy({ type: 'startsWith', value: 'ash' })).to.eql(['Ash', 'ash tree']);
    expect(await namesBy({ type: 'contains', value: '*CH*' })).to.eql(['beech', 'Birch']);
    expect(await namesBy({ type: 'contains', value: "'pine ." })).to.eql(["O'Pine .*"]);
    expect(await namesBy({ columnName: 'isActive', type: 'equals', value: 'true' })).to.have.length(4);
    const [{ createdDateTime }] = await master.rows('/languages');
    const today = createdDateTime.slice(0, 10);
    expect(
      await namesBy({ columnName: 'createdDateTime', type: 'between', fromValue: today, toValue: today }),
    ).to.have.length(8);
    expect(
      await namesBy({
        columnName: 'createdDateTime',
        type: 'between',
        fromValue: '2020-01-01',
        toValue: '2020-12-31',
      }),
    ).to.eql([]);
  });

  it('pages from 0', async () => {
    const { data, ...range } = await answered(search({ pagination: { pageStart: 2, pageFetch: 3 } }));
    expect([range, pluck(data, 'code')]).to.eql([
      { fromRecord: 7, toRecord: 8, totalRecord: 8 },
      ['aa6', 'aa7'],
    ]);
    const page = await answered(master.get('/languages/all?pageNumber=1&pageSize=3&sortBy=code'));
    expect({ ...page, data: pluck(page.data, 'code') }).to.eql({
      pageNo: 1,
      totalPages: 3,
      totalItems: 8,
      data: ['aa4', 'aa3', 'aa2'],
    });
  });

  it("lists a field's values", async () => {
    const values = async (type) =>
      pluck(
        (
          await answered(
            master.post('/languages/filtervalues', { filters: [{ columnName: 'family', type, text: '5' }] }),
          )
        ).filters,
        'fieldValue',
      );
    expect([await values('unique'), await values('all')]).to.eql([['5'], ['5', '5', '5', '5']]);
  });

  it('names what is wrong with a search', async () => {
    await declined(
      search({ filters: [{ columnName: 'x] OR true', type: 'equals' }] }),
      '310',
      /fields code, name/,
    );
    await declined(search({ filters: [{ type: 'equals' }] }), '311');
    await declined(search({ filters: [{ columnName: 'name', type: 'like' }] }), '312');
    await declined(search({ filters: [{ columnName: 'name', type: 'between', fromValue: 'a' }] }), '315');
    await declined(search({ sort: [{ sortField: 'size' }] }), '357');
    await declined(search({ sort: [{ sortField: 'name', sortType: 'up' }] }), '358');
    await declined(search({ pagination: { pageFetch: 10_001 } }), '999', /at most 10,000/);
  });

  it('gives the same results for sealed records as for those in the graph', async () => {
    const field = fc.constantFrom('name', 'family', 'isActive');
    const text = fc.constantFrom('a', 'ASH', 'e', 'é', '5', 'true', '', 'cedar');
    const filter = fc.record({
      columnName: field,
      type: fc.constantFrom('contains', 'startsWith', 'equals'),
      value: text,
    });
    const between = fc.constant({ columnName: 'name', type: 'between', fromValue: 'B', toValue: 'b' });
    const sort = fc.record({ sortField: field, sortType: fc.constantFrom('asc', 'desc') });
    const request = fc.record({
      filters: fc.array(fc.oneof(filter, between), { maxLength: 1 }),
      sort: fc.array(sort, { maxLength: 3 }),
    });
    const agrees = async (query) => {
      const sealed = await answered(
        master.post('/users/search', JSON.parse(JSON.stringify(query).replaceAll('family', 'email'))),
      );
      expect(pluck(sealed.data, 'id')).to.eql(pluck((await answered(search(query))).data, 'code'));
    };
    await fc.assert(fc.asyncProperty(request, agrees), { seed: 10, numRuns: 30 });
  });
});
