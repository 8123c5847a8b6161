import { writeFileSync } from 'node:fs';
import { expect } from 'chai';
import { readPackagedSheets, writeWorkbook } from '../../../src/platform/index.js';
import { withAccounts } from '../../support/accounts.js';
import { withCadre } from '../../support/cadre.js';
import { runCadre } from '../../support/commands.js';
import { scratchFolder } from '../../support/engines.js';
import { bilingual, masterClient, pluck, SMALL_COUNTRY, useMasterData } from '../../support/masterdata.js';
import { answered, declined } from '../../support/mosip.js';

const PLACES = 'code,name,hierarchy_level,hierarchy_level_name,parent_loc_code';

describe('importing master data', () => {
  const master = useMasterData(null);
  const countOf = async (label) =>
    (await master.cadre.cypher(`MATCH (node:${label}) RETURN count(node) AS count`))[0].count;
  const totals = ({ tables }) =>
    ['created', 'updated', 'unchanged'].map((what) =>
      pluck(tables, what).reduce((sum, count) => sum + count),
    );
  const warningsOf = async (files, query) => (await answered(master.import(files, query))).warnings;

  it('takes files and rows in any order, stores nothing on a dry run, and changes nothing the second time', async () => {
    const backwards = Object.entries(SMALL_COUNTRY).map(([name, text]) => [
      name,
      [text.split('\n')[0], ...text.split('\n').slice(1).reverse()].join('\n'),
    ]);
    const files = Object.fromEntries(backwards.reverse());
    expect(totals(await answered(master.import(files, { dryRun: true })))).to.eql([23, 0, 0]);
    expect(await countOf('Master')).to.equal(0);
    expect(await warningsOf(files)).to.eql([]);
    expect(totals(await answered(master.import(SMALL_COUNTRY)))).to.eql([0, 0, 23]);
    expect(await countOf('Revision {log: "masterdata"}')).to.equal(1);
  });

  it('lists every error with its position, and stores nothing', async () => {
    const good = { 'title.csv': bilingual('code,name', 'DR,Dr') };
    const errorsOf = async (files) =>
      pluck((await declined(master.import({ ...good, ...files }), '999')).body.errors, 'message').slice(1);
    expect(await errorsOf({ 'location.csv': `lang_code,${PLACES}\neng,A,A,one,x,\neng,B,,1,x,` })).to.eql([
      '"location.csv", row 2, hierarchy_level: must be a whole number from 0 to 32767, not "one".',
      '"location.csv", row 3, name: the cell is empty.',
    ]);
    const errors = await errorsOf({
      'location.csv': `lang_code,${PLACES}\neng,A,A,1,x,B\neng,B,B,2,x,A\neng,C,C,1,x,NONE\neng,D,D,1,x,\neng,D,E,1,x,`,
    });
    expect(errors.join('\n')).to.match(
      /row 6, code: .* row 5 too, with other values.*\n.*row 2, hierarchy_level: must be greater.*\n.*row 4, parent_loc_code: there is no location "NONE"/,
    );
    await declined(
      master.import({ ...good, 'titels.csv': 'code,name' }),
      '999',
      /"titels.csv" is not named after a table\. The tables are app_detail/,
    );
    await declined(
      master.import({ 'title.csv': 'lang_code,name\neng,Dr' }),
      '999',
      /Missing required attributes: code/,
    );
    expect(await countOf('Title')).to.equal(0);
  });

  it('names what a spreadsheet has damaged, and refuses it with strict=true', async () => {
    const titles = (...rows) => ({ 'title.csv': ['lang_code,code,name', ...rows].join('\n') });
    const { body } = await declined(master.import(titles('eng,MR,#N/A')), '999');
    expect(body.errors.at(-1).message).to.match(/row 2, name: the cell holds the error #N\/A/);
    const damaged = titles('eng,01-Mar,Mr', 'eng,SHRI,श्रीमान', 'eng,ME,MaÃ®tre');
    expect((await warningsOf(damaged, { dryRun: true })).join()).to.match(
      /date "01-Mar".*may be Hindi.*"Maître"/,
    );
    await declined(master.import(damaged, { strict: true }), '999');
    expect(await countOf('Title')).to.equal(0);
  });

  it('accepts irregular data with a warning', async () => {
    const long = 'n'.repeat(70);
    expect(
      await warningsOf({
        'NOTES.txt': 'Read me',
        'Titles (2).csv': `lang_code,code,name,cr_by\neng,A,${long},x\neng,B,b,x\neng,B,b,x\nkhm,B,b,x`,
        'location.csv': `lang_code,${PLACES}\nfra,X,Town (fr),2,x,WEST\neng,X,X,2,x,EAST`,
        'reg_working_nonworking.csv':
          'lang_code,regcntr_id,day_code,is_working,is_deleted\neng,C9,101,yes,f\neng,C1,101.0,yes,\neng,C1,102,no,t',
      }),
    ).to.have.members([
      '"NOTES.txt" is not a spreadsheet or named after a table, so it was left out.',
      '"Titles (2).csv", row 1: the column "cr_by" is not known, and was ignored.',
      '"Titles (2).csv", row 4, code: the title "B" is in "Titles (2).csv", row 3 too, and was loaded once.',
      '"Titles (2).csv", row 2, lang_code: the title "A" has no text in fra, and is inactive until it has. The same applies to 1 other row: 3.',
      '"Titles (2).csv", row 5, lang_code: "khm" is not among the languages. The row was kept.',
      '"Titles (2).csv", row 2, name: is longer than the limit of 64 characters. It was kept as it is.',
      '"location.csv", row 2, parent_loc_code: all languages share it, so "EAST" of "location.csv", row 3 was kept.',
      '"location.csv", row 2, name: the location "TOWN" on the same level is called "Town (fr)" too. It was kept as it is.',
      '"reg_working_nonworking.csv": the rows that are marked as deleted were left out: 4.',
      '"reg_working_nonworking.csv", row 2, regcntr_id: there is no centre "C9", so the row was left out.',
    ]);
    // What was imported can be edited, though a request could not have made it.
    await answered(
      master.put('/title', {
        code: 'A',
        titleName: long,
        titleDescription: 'Long',
        langCode: 'eng',
        isActive: true,
      }),
    );
    await warningsOf({ 'title.csv': 'code,name\nA,a' }, { language: 'fra' });
    expect(pluck((await answered(master.get('/title/eng'))).titleList, 'titleName')).to.eql([long]);
  });

  it('reads holidays with an id for each language or none, and dates with the month first', async () => {
    const header = 'lang_code,id,location_code,holiday_date,holiday_name';
    const files = {
      'loc_holiday.csv': `${header}\neng,7.0,LAND,1/11/2027,a\nfra,8,LAND,1/11/2027,a\neng,,LAND,5/31/2027,b\nfra,,LAND,5/31/2027,b`,
    };
    expect(await warningsOf(files)).to.eql([]);
    expect(totals(await answered(master.import(files)))).to.eql([0, 0, 3]);
    const { holidays } = await answered(master.get('/holidays'));
    expect(holidays.map(({ holidayId, holidayDate }) => `${holidayId} ${holidayDate}`)).to.eql([
      '7 2027-01-11',
      '8 2027-01-11',
      '2000001 2027-05-31',
      '2000001 2027-05-31',
    ]);
  });

  it('counts the machines of a sheet among the kiosks that a centre has, and follows one that moves', async () => {
    const machines = (...centres) => ({
      'machine_master.csv': bilingual(
        'id,name,mspec_id,zone_code,regcntr_id,serial_num,mac_address',
        ...centres.map((centre, index) => `M${index},m,MS,ALL,${centre},s,m`),
      ),
    });
    const kiosks = async () => pluck(await master.rows('/registrationcenters'), 'numberOfKiosks');
    const stated = SMALL_COUNTRY['registration_center.csv']
      .replace(/is_active$/m, '$&,number_of_kiosks')
      .replace(/TRUE$/gm, '$&,1');
    await warningsOf({ 'registration_center.csv': stated });
    await warningsOf(machines('C1', 'C1', 'C2'));
    expect(await kiosks()).to.eql([2, 1]);
    await warningsOf(machines('C1', 'C2', 'C2'));
    expect(await kiosks()).to.eql([1, 2]);
    await warningsOf({
      'registration_center.csv': stated.replace(/,1$/gm, ',5'),
      ...machines('C1', 'C1', 'C2'),
    });
    expect(await kiosks()).to.eql([5, 5]);
  });

  it('is done by the command, from a workbook whose sheets are named after their tables', async () => {
    const cwd = scratchFolder();
    const sheets = [
      {
        name: 'id_type',
        header: ['Lang code', 'Code', 'Name', 'Descr'],
        rows: ['eng', 'fra'].map((code) => [code, '007', 'Card', '=plain']),
      },
      { name: 'Read me', header: ['Notes'], rows: [] },
    ];
    writeFileSync(`${cwd}/lists.xlsx`, await writeWorkbook(sheets));
    writeFileSync(`${cwd}/gender.csv`, 'lang_code,code,name,is_active\neng,X,,1\neng,Y,y,maybe');
    const env = { CADRE_URL: master.cadre.url, CADRE_TOKEN: master.cadre.localToken };
    const good = runCadre(['import', '--masterdata', 'lists.xlsx'], { cwd, env });
    const bad = runCadre(['import', '--masterdata', 'gender.csv'], { cwd, env });
    expect([await good.exited, await bad.exited], good.output + bad.output).to.eql([0, 1]);
    expect(good.output).to.match(
      /Warning: "lists.xlsx", sheet "Read me" is not named after a table.*\n.*\nid_type +2 +1 +0 +0/,
    );
    expect(bad.output).to.match(/row 3, is_active: must be true or false/);
    expect((await answered(master.get('/idtypes/fra'))).idtypes[0]).to.include({
      code: '007',
      descr: '=plain',
    });
  });

  it('loads the sample only into a new registry, and without a warning', async () => {
    const options = withAccounts({ CADRE_SEED: 'sample' });
    const sampleCentre = ({ url }) => masterClient(url).get('/registrationcenters/9001/hin');
    await master.cadre.cypher('MATCH (node) WHERE node:Master OR node:MasterText DETACH DELETE node');
    await master.cadre.cypher('MATCH (log:Log {name: "framework"}) SET log.revision = 1');
    await withCadre(options, (instance) => declined(sampleCentre(instance), '042'));
    // A running instance would create the log again, and the registry would no longer be new.
    await master.cadre.stop();
    await master.cadre.reset();
    await withCadre(options, async (instance) => {
      expect((await answered(sampleCentre(instance))).registrationCenters[0]).to.include({
        numberOfKiosks: 1,
      });
      const files = Object.fromEntries(
        (await readPackagedSheets('seed/masterdata')).map(({ name, bytes }) => [name, bytes]),
      );
      const again = await answered(
        masterClient(instance.url, { authorization: `Bearer ${instance.localToken}` }).import(files),
      );
      expect([again.warnings, totals(again).slice(0, 2)]).to.eql([[], [0, 0]]);
    });
  });
});
