import { expect } from 'chai';
import { bilingual, CENTRE, pluck, SMALL_COUNTRY, useMasterData } from '../../support/masterdata.js';
import { answered, declined } from '../../support/mosip.js';

describe('centres', () => {
  const master = useMasterData({
    ...SMALL_COUNTRY,
    'loc_holiday.csv': bilingual(
      'id,location_code,holiday_date,holiday_name',
      '1,LAND,2027-03-02,National~',
      '2,PORT,2027-03-03,Regatta~',
      '3,TOWN,2028-01-01,Later~',
    ),
    'reg_exceptional_holiday.csv': 'lang_code,regcntr_id,hol_date,hol_name\neng,C1,2027-03-04,Flood',
  });
  const idsAt = async (route) => pluck((await answered(master.nobody.get(route))).registrationCenters, 'id');
  const create = (more) => master.post('/registrationcenters', { ...CENTRE, langCode: 'eng', ...more });
  const update = (more) =>
    master.put('/registrationcenters', { ...CENTRE, id: '10001', langCode: 'eng', isActive: true, ...more });

  it('need precise coordinates and times in order', async () => {
    await declined(create({ latitude: '12.345' }), '307', /^latitude/);
    await declined(create({ longitude: '12' }), '307', /^longitude/);
    await declined(create({ latitude: '90.0001' }), '999', /^latitude: must be degrees from -90 to 90/);
    await declined(create({ centerEndTime: '08:59:59' }), '309');
    await declined(create({ lunchStartTime: '13:00:00', lunchEndTime: '12:00:00' }), '308');
    await declined(create({ centerStartTime: '24:00:00' }), '999', /^centerStartTime: must be a time of day/);
    await declined(create({ centerTypeCode: 'x' }), '120');
  });

  it('start inactive and without kiosks, and are looked up only once active', async () => {
    const created = await master.createBilingual('/registrationcenters', {
      ...CENTRE,
      numberOfKiosks: 5,
      timeZone: 'the usual one',
    });
    expect(created).to.include({ id: '10001', isActive: false, numberOfKiosks: 0, langCode: 'fra' });
    await declined(master.get('/registrationcenters/10001/eng'), '042');
    expect(await idsAt('/getlocspecificregistrationcenters/eng/TOWN')).to.eql(['C1']);
    await declined(master.patch('/registrationcenters?isActive=false&id=10001'), '380');
    await answered(update());
    await declined(master.patch('/registrationcenters?isActive=true&id=10001'), '379');
    expect(await idsAt('/registrationcenters/10001/eng')).to.eql(['10001']);
    expect(await answered(create())).to.include({ id: '10002' });
    await declined(master.patch('/registrationcenters?isActive=true&id=10002'), '378');
    expect(await answered(update({ id: '10002' }))).to.include({ isActive: false });
  });

  it('are found by place, by its name and by distance', async () => {
    expect(await idsAt('/getlocspecificregistrationcenters/fra/EAST')).to.eql(['10001', 'C1', 'C2']);
    expect(await idsAt('/registrationcenters/eng/2/port')).to.eql(['C2']);
    expect(await idsAt('/registrationcenters/eng/2/names?name=Port&name=Town')).to.eql(['10001', 'C1', 'C2']);
    const port = {
      code: 'PORT',
      langCode: 'fra',
      name: 'Port, Le',
      hierarchyLevel: 2,
      hierarchyName: 'City (fr)',
      isActive: true,
    };
    await answered(master.put('/locations', port));
    expect(await idsAt('/registrationcenters/fra/2/names?name=Port,%20Le')).to.eql(['C2']);
    expect(await idsAt('/registrationcenters/eng/2/names?name=Nowhere,Port')).to.eql(['C2']);
    const page = await answered(master.get('/registrationcenters/page/eng/0/Land?pageNumber=1&pageSize=2'));
    expect({ ...page, data: pluck(page.data, 'id') }).to.eql({
      pageNo: 1,
      totalPages: 2,
      totalItems: 3,
      data: ['C2'],
    });
    for (const route of ['/registrationcenters/eng/1/Port', '/getlocspecificregistrationcenters/eng/WEST'])
      await declined(master.get(route), '042');
    // C2 is a hundredth of a degree north of C1: 1,113 m.
    const near = '/getcoordinatespecificregistrationcenters/eng/70';
    expect(await idsAt(`${near}/10/1100`)).to.eql(['C1']);
    expect(await idsAt(`${near}/10.01/1120`)).to.eql(['C2', 'C1']);
    await declined(master.get(`${near}/11/2000`), '042');
    await declined(master.get(`${near}/91/2000`), '999', /^latitude/);
  });

  it('observe the holidays of their location and of its ancestors', async () => {
    const { registrationCenter, holidays } = await answered(
      master.get('/getregistrationcenterholidays/fra/C2/2027'),
    );
    expect([registrationCenter.name, ...pluck(holidays, 'holidayName')]).to.eql([
      'Dock (fr)',
      'National (fr)',
      'Regatta (fr)',
    ]);
    expect(
      pluck((await answered(master.get('/getregistrationcenterholidays/eng/C1/2027'))).holidays, 'holidayId'),
    ).to.eql([1]);
    await declined(master.get('/getregistrationcenterholidays/eng/C1/soon'), '443');
    const [flood] = (await answered(master.get('/exceptionalholidays/C1/fra'))).exceptionalHolidayList;
    expect(flood).to.include({
      holidayName: 'Flood',
      langCode: 'eng',
      holidayDay: '4',
      holidayMonth: '3',
      holidayYear: '2027',
      registrationCenterID: 'C1',
    });
  });

  it('follow the global week unless they override it, and accept their calendar in a write', async () => {
    const days = async (route) => pluck((await answered(master.get(route))).workingdays, 'order').join('');
    const closures = async () =>
      pluck(
        (await answered(master.get('/exceptionalholidays/10001/eng'))).exceptionalHolidayList,
        'holidayDate',
      );
    const closure = (exceptionHolidayDate) => ({ exceptionHolidayDate, exceptionHolidayName: 'Repairs' });
    expect(await days('/workingdays/10001/eng')).to.equal('23456');
    await answered(
      update({
        workingNonWorkingDays: { sun: true, mon: false },
        exceptionalHolidayPutPostDto: ['2027-06-01', '2027-06-02'].map(closure),
      }),
    );
    expect([await days('/workingdays/10001/fra'), await days('/workingdays/fra')]).to.eql(['13456', '23456']);
    expect((await answered(master.get('/weekdays/10001/fra'))).weekdays[0]).to.eql({
      name: 'Sun (fr)',
      dayCode: '101',
      order: 1,
      languagecode: 'fra',
      working: true,
      globalWorking: false,
    });
    await declined(update({ name: 'Half done', exceptionalHolidayPutPostDto: [closure('June')] }), '999');
    expect((await master.rows('/registrationcenters', { id: '10001' }))[0].name).to.equal(CENTRE.name);
    await answered(update({ exceptionalHolidayPutPostDto: [closure('2027-06-02')] }));
    expect(await closures()).to.eql(['2027-06-02']);
    await declined(master.get('/workingdays/nowhere/eng'), '042');
    await declined(
      master.post('/daysofweek', {
        code: '108',
        name: 'Extra',
        daySeq: 1,
        isGlobalWorking: true,
        langCode: 'eng',
        isActive: true,
      }),
      '999',
      /^daySeq/,
    );
  });

  for (const [why, id, time, status] of [
    ['at the opening itself', 'C1', '2027-03-01T03:30:00.000Z', 'Invalid'],
    ['just after the opening, in its own zone', 'C1', '2027-03-01T03:30:01.000Z', 'Valid'],
    ['at the end of the hour of grace', 'C1', '2027-03-01T12:30:00.000Z', 'Valid'],
    ['a minute later', 'C1', '2027-03-01T12:31:00.000Z', 'Invalid'],
    ['at a time without a zone, which is its own', 'C1', '2027-03-01T17:59', 'Valid'],
    ["on the country's holiday", 'C1', '2027-03-02T06:00:00Z', 'Invalid'],
    ["on another town's holiday", 'C1', '2027-03-03T06:00:00Z', 'Valid'],
    ['on an exceptional holiday', 'C1', '2027-03-04T06:00:00Z', 'Invalid'],
    ['when the grace runs past midnight, into a holiday', 'C2', '2027-03-01T23:30:00Z', 'Valid'],
    ['when it would run on from a holiday', 'C2', '2027-03-03T23:15:00Z', 'Invalid'],
  ]) {
    it(`are ${status.toLowerCase()} ${why}`, async () =>
      expect(await answered(master.nobody.get(`/registrationcenters/validate/${id}/eng/${time}`))).to.eql({
        status,
      }));
  }

  it('reject a time or a time zone that cannot be parsed', async () => {
    await declined(master.get('/registrationcenters/validate/C1/eng/noon'), '043');
    await declined(master.get('/registrationcenters/validate/10001/eng/2027-03-01T10:00:00Z'), '703');
  });

  it('are decommissioned with their calendar, permanently, and keep their history', async () => {
    const [{ updatedDateTime }] = await master.rows('/registrationcenters', { id: '10001' });
    expect(await answered(master.put('/registrationcenters/decommission/10001'))).to.eql({ id: '10001' });
    expect(await master.rows('/registrationcenterworkingdays', { regCenterId: '10001' })).to.eql([]);
    await declined(master.put('/registrationcenters/decommission/10001'), '042');
    await declined(create({ id: '10001' }), '996', /decommissioned/);
    const versionAt = async (time) =>
      (await answered(master.get(`/registrationcentershistory/10001/eng/${time}`)))
        .registrationCentersHistory[0];
    expect(await versionAt(updatedDateTime)).to.include({
      isActive: true,
      isDeleted: false,
      effectivetimes: updatedDateTime,
    });
    expect(await versionAt(new Date(Date.parse(updatedDateTime) - 1).toISOString())).to.include({
      isActive: false,
      isDeleted: false,
    });
    expect(await versionAt('2999-01-01')).to.include({ isActive: false, isDeleted: true });
    await declined(master.get('/registrationcentershistory/10001/eng/2020-01-01'), '042');
    await declined(master.get('/registrationcentershistory/10001/eng/yesterday'), '043');
  });
});
