import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { useCadre } from '../../support/cadre.js';
import { ok, refused } from '../../support/checks.js';
import { draw, variant, workbook } from '../../support/framework.js';
import { cellsOf } from '../../support/sheets.js';

const level = (levelNumber, levelName) => ({ levelNumber, levelName });

describe('the list of translations', () => {
  const cadre = useCadre({ meilisearch: null });
  const list = async (query) => (await ok(cadre.get('translations', { language: 'hi', ...query }))).result;
  const states = async (query) =>
    (await list(query)).entity.map(({ entityCode, state }) => `${entityCode} ${state}`);
  const save = (items, headers) =>
    cadre.json(
      'PUT',
      '/v1/entity/translations',
      items.map((item) => ({ languageCode: 'hi', ...item })),
      headers,
    );
  const update = async (code, languageCode, fields) => {
    // Staleness compares times in milliseconds.
    await sleep(3);
    return ok(cadre.update([{ code, languageCode, ...fields }]));
  };

  beforeEach(async () => {
    await draw(cadre, 'P1 > R2 R1', 'R2 > A1', 'A1 > C1', 'P2');
    await update('C1', 'en', { competencyLevels: [level(1, 'Reads'), level(2, 'Packs')] });
    await ok(cadre.create(variant('C1', 'hi', { competencyLevels: [level(1, 'पढ़ता है')] })));
    for (const code of ['R1', 'R2']) await ok(cadre.create(variant(code, 'hi')));
    await update('R2', 'en', { name: 'Outreach' });
  });

  it('has what is missing, partly done or out of date, in the order of the outline, with what changed', async () => {
    expect(await states({ root: 'P1' })).to.eql(['P1 missing', 'R2 stale', 'A1 missing', 'C1 partial']);
    expect(await list({ limit: 0 })).to.include({ entities: 6, done: 1, total: 5 });
    expect((await list({ entityType: 'ROLE' })).entity[0].texts).to.eql([
      { field: 'name', source: 'Outreach', target: 'R2 in hi', formerSource: 'R2 in en' },
    ]);
    const { result } = await ok(cadre.get('quality'));
    expect(result.partlyTranslated.entity[0]).to.deep.include({ entityCode: 'C1', incomplete: ['hi'] });
    expect(result.coverage.at(-1)).to.include({ translated: 1, partly: 1 });
  });

  it('stays out of date through a change of status, until it is marked as still right', async () => {
    await update('R2', 'hi', { status: 'Draft' });
    expect(await states({ entityType: 'ROLE' })).to.eql(['R2 stale']);
    const { revision } = await ok(save([{ code: 'R2', reviewed: true }]));
    expect(await states({ entityType: 'ROLE' })).to.eql([]);
    await ok(cadre.revert(revision));
    expect(await states({ entityType: 'ROLE' })).to.eql(['R2 stale']);
  });

  it('adds and updates variants in one revision, but not over what a colleague has written', async () => {
    const { revision } = await cadre.get('items/P1');
    await ok(
      save(
        [
          { code: 'P1', name: 'नर्स' },
          { code: 'C1', competencyLevels: [level(2, 'भरता है')] },
        ],
        { 'If-Match': String(revision) },
      ),
    );
    expect(await states({ root: 'P1' })).to.eql(['R2 stale', 'A1 missing']);
    await refused(
      save([{ code: 'P1', name: 'परिचारिका' }], { 'If-Match': String(revision) }),
      409,
      'EDIT_CONFLICT',
      /name of "P1" in hi/,
    );
    await refused(
      save([{ code: 'A1', description: 'विवरण' }]),
      400,
      'INVALID_REQUEST',
      /"A1" needs a name in hi/,
    );
  });

  it('goes out as a sheet, and comes back however much of it is filled in', async () => {
    const { body } = await ok(cadre.get('translations/sheet', { language: 'hi' }));
    const [[header, ...rows]] = await cellsOf(body);
    const unchanged = await ok(cadre.import({ 'back.xlsx': body }));
    expect(unchanged.result).to.deep.include({ created: 0, updated: 0, warnings: [] });

    const typed = { 'P1 name': 'नर्स', 'C1 level 2 name': 'भरता है' };
    const filled = rows.map(([code, field, language, source, text]) => [
      code,
      field,
      language,
      source,
      typed[`${code} ${field}`] ?? text,
      '',
      code === 'R2' ? 'Yes' : '',
    ]);
    await ok(cadre.import({ 'back.xlsx': await workbook({ Translation: [header, ...filled] }) }));
    expect(await states()).to.eql(['P2 missing', 'A1 missing']);

    const wrong = `${header}\nA1,description,hi,,विवरण\nA9,name,hi,,नाम\nR1,level 1 name,hi,,स्तर`;
    const { result } = await refused(cadre.import({ 'back.csv': wrong }), 400, 'INVALID_SHEET', /3 faults/);
    expect(result.problems.join())
      .to.match(/"A9"/)
      .and.match(/not one of this entity's texts/)
      .and.match(/name of "A1" must be translated/);
  });
});

describe('PUT /update with If-Match', () => {
  const cadre = useCadre({ meilisearch: null });

  it('conflicts only where someone else has changed the same field, and then gives both values', async () => {
    const { revision } = await draw(cadre, 'C1', 'C2');
    const { headers } = await cadre.get('items/C1');
    const update = (fields, ifMatch = headers.get('etag')) =>
      cadre.update([{ code: 'C1', languageCode: 'en', ...fields }], {}, { 'If-Match': ifMatch });
    await ok(update({ name: 'Theirs', competencyLevels: [level(1, 'One')] }));
    await ok(update({ name: 'Theirs', area: 'Mine', competencyLevels: [level(2, 'Two')] }));
    const { result } = await refused(
      update({ name: 'Mine', type: 'Core' }, String(revision)),
      409,
      'EDIT_CONFLICT',
      /name of "C1"/,
    );
    expect(result.conflicts).to.eql([
      { entityCode: 'C1', field: 'name', language: 'en', theirs: 'Theirs', yours: 'Mine' },
    ]);
    expect((await cadre.get('items/C1')).result.variants[0]).to.include({
      name: 'Theirs',
      area: 'Mine',
      type: null,
    });
    await refused(update({ name: 'Mine' }, '999'), 409, 'EDIT_CONFLICT', /revision 999/);
  });
});
