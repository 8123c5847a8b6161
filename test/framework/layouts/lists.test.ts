import { expect } from 'chai';
import { useCadre } from '../../support/cadre.js';
import { ok, refused } from '../../support/checks.js';
import { treeOf, workbook } from '../../support/framework.js';
import { expectNoChange, lines, meaningsIn, stored } from '../../support/layouts.js';

describe('importing a list with its own headers', () => {
  const cadre = useCadre({ meilisearch: null });
  beforeEach(() => cadre.clear());
  const load = (text, query) => cadre.import({ 'list.csv': text }, query);
  const POSITIONS = { entityType: 'POSITION', language: 'en' };
  const fields = async (...names) =>
    (await stored(cadre)).map((variant) => names.map((name) => variant[name]));

  it('finds the header, the delimiter and the columns, and says what it read', async () => {
    const text = lines(
      'Posts of the district',
      'S.No;NCO2015_Code;NCO2004_Code;Title;Definition;Pay band',
      '1;2221.0100;2230.10;Nurse;Cares, and refers;7',
      'Source: the state cadre rules;;;;;',
    );
    const { result } = await ok(load(text, POSITIONS));
    expect(await fields('code', 'name', 'description', 'entityType')).to.eql([
      ['2221.0100', 'Nurse', 'Cares, and refers', 'POSITION'],
    ]);
    expect(meaningsIn(result.sheets[0])).to.eql([
      'ignore',
      'code',
      'ignore',
      'name',
      'description',
      'ignore',
    ]);
    expect(result.warnings.join())
      .to.include('"S.No", "NCO2004_Code", "Pay band"')
      .and.include('Row 4: the row is a heading or a note');
    await expectNoChange(cadre, { again: text }, POSITIONS);
    await refused(load(text.replace('Nurse', 'Midwife'), POSITIONS), 400, 'DUPLICATE_ENTRY', /mode=upsert/);
  });

  it('takes the end of a URI for a code, so that files in two languages meet', async () => {
    const file = (name) =>
      lines(
        'conceptType,conceptUri,preferredLabel,altLabels,definition,description',
        `Skill,http://example.org/skill/ab-12,${name},"x\ny",,About it`,
      );
    await ok(load(file('listen'), { entityType: 'competencies', language: 'en' }));
    await ok(load(file('écouter'), { entityType: 'COMPETENCY', language: 'fr' }));
    expect(await fields('id', 'description', 'source')).to.eql([
      ['ab-12_en', 'About it', undefined],
      ['ab-12_fr', 'About it', undefined],
    ]);
  });

  it('generates missing codes, guesses the type from a heading, and numbers columns of levels', async () => {
    const text = lines(
      'Skill Name,Skill Description,Awareness,Working,Practitioner,Expert',
      'Data entry,Types records,Knows the form,Fills it,,Designs it',
    );
    const { result } = await ok(load(text, { language: 'en' }));
    expect(result.sheets[0].notes.join()).to.match(/"Skill Name".*COMPETENCY.*Codes were made/);
    const [{ code, levels }] = await stored(cadre);
    expect([code, ...levels.map((level) => Object.values(level).join())]).to.eql([
      'C-DATA-ENTRY',
      '1,Awareness,Knows the form',
      '2,Working,Fills it',
      '4,Expert,Designs it',
    ]);
    await expectNoChange(cadre, { again: text }, { language: 'en' });
  });

  it('reads a column for each language, and no variant for an empty name', async () => {
    await ok(
      load(
        lines(
          'entity_type,code,name_en,Name (Hindi),description,description@hi,area',
          'Roles,W1,Visits,भेंट,Goes out,बाहर जाना,Field',
          'ROLE,W2,Stock,,,,',
        ),
      ),
    );
    expect(await fields('id', 'name', 'description', 'area')).to.eql([
      ['W1_en', 'Visits', 'Goes out', 'Field'],
      ['W1_hi', 'भेंट', 'बाहर जाना', 'Field'],
      ['W2_en', 'Stock', null, null],
    ]);
  });

  it("prefers the columns of the type asked for, and does not take another thing's code", async () => {
    const text = lines('SOC Code,Title,Task', '29-1,Nurse,Weigh infants', '29-1,Nurse,Give vaccines');
    await ok(load(text, { entityType: 'ACTIVITY', language: 'en' }));
    expect(await fields('code')).to.eql([['A-GIVE-VACCINES'], ['A-WEIGH-INFANTS']]);
  });

  it('takes the descriptions of a list of codes for their names', async () => {
    await ok(load(lines('ID\tCode\tDescription', '1\tN1\tNurse'), POSITIONS));
    expect(await fields('code', 'name', 'description')).to.eql([['N1', 'Nurse', null]]);
  });

  it('lets column= override a guess, in lists, template sheets and sheets of links', async () => {
    const query = [
      ['language', 'en'],
      ['entityType', 'ROLE'],
      ...['name:Kaam, poora', 'description:Title', 'property:Band', 'ignore:Notes'].map((each) => [
        'column',
        each,
      ]),
    ];
    const { result } = await ok(
      load(lines('Code,Title,"Kaam, poora",Band,Notes', 'R1,Long text,Outreach,7,x'), query),
    );
    expect([await fields('name', 'description', 'additionalProperties'), result.warnings]).to.eql([
      [['Outreach', 'Long text', { Band: '7' }]],
      [],
    ]);
    const files = {
      a: lines('entity_type,code,language,name,name_hi', 'POSITION,P1,en,Nurse,नर्स'),
      b: lines('Upper,Lower', 'P1,R1'),
    };
    await ok(
      cadre.import(
        files,
        ['name@hi:name_hi', 'parent_entity_code:Upper', 'child_entity_code:Lower'].map((each) => [
          'column',
          each,
        ]),
      ),
    );
    expect([await treeOf(cadre, 'P1'), (await stored(cadre, { language: 'hi' })).length]).to.eql([
      'P1(R1)',
      1,
    ]);
    await refused(
      load('Title\nNurse', { ...POSITIONS, column: 'name:Titel' }),
      400,
      'INVALID_REQUEST',
      /"Title".*No column is headed "Titel"/,
    );
    await refused(
      load('Title\nNurse', { ...POSITIONS, column: 'nom:Title' }),
      400,
      'INVALID_REQUEST',
      /The meanings are/,
    );
  });

  it("reads a workbook's lists by their sheets' names, and skips its notes", async () => {
    const book = await workbook({
      'Read me': [['Title', 'Our framework']],
      Roles: [
        ['Code', 'Title'],
        ['R1', 'Outreach'],
      ],
      'Roles (Hindi)': [
        ['Code', 'Title'],
        ['R1', 'पहुँच'],
      ],
      Positions: [
        ['Code', 'Title'],
        ['P1', 'Nurse'],
      ],
    });
    const { result } = await ok(cadre.import({ book }, { language: 'en' }));
    expect(await fields('id', 'entityType')).to.eql([
      ['P1_en', 'POSITION'],
      ['R1_en', 'ROLE'],
      ['R1_hi', 'ROLE'],
    ]);
    expect(result.warnings).to.eql([
      'Sheet "Read me" has the columns of neither entities nor mappings, and was skipped.',
    ]);
  });

  it('leaves template sheets as they were: other columns and other sheets are not guessed at', async () => {
    const book = await workbook({
      Data: [
        ['entity_type', 'code', 'name', 'Definition'],
        ['ROLE', 'R1', 'Outreach', 'x'],
      ],
      Ideas: [
        ['Skill Name', 'Definition'],
        ['Later', 'y'],
      ],
    });
    await ok(cadre.import({ book }, { language: 'en' }));
    expect(await fields('code', 'description')).to.eql([['R1', null]]);
    await refused(
      cadre.upload('Code,Title\nP1,Nurse', POSITIONS),
      400,
      'MISSING_COLUMNS',
      /Add a column for each/,
    );
  });

  it('says which columns it found on the likeliest sheet, what is lacking, and the option for it', async () => {
    const book = await workbook({
      Cover: [['Our framework']],
      Data: [
        ['Ref', 'Kaam', 'Remarks'],
        ['1', 'Outreach', 'x'],
        ['2', 'Stock', 'y'],
      ],
    });
    const { result, errmsg } = await refused(
      cadre.import({ book }),
      400,
      'MISSING_COLUMNS',
      /\(Sheet "Data"\)/,
    );
    expect(errmsg).to.match(/"Ref", "Kaam", "Remarks".*entityType=.*column=name:.*language=/);
    expect(result).to.deep.include({
      missingAttribute: ['entity_type', 'name', 'language'],
      columnsFound: ['Ref', 'Kaam', 'Remarks'],
    });
    expect(result.sheets[0].firstRows[0]).to.eql(['1', 'Outreach', 'x']);
    for (const send of [load, (text) => cadre.upload(text)])
      await refused(send(''), 400, 'MISSING_COLUMNS', /the file is empty/);
  });
});
