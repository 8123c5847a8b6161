import { expect } from 'chai';
import { CENTRE, DEVICE, MACHINE, pluck, useMasterData } from '../../support/masterdata.js';
import { answered, declined } from '../../support/mosip.js';

describe('a zonal administrator', () => {
  const master = useMasterData();
  let north;
  const eng = { langCode: 'eng', isActive: true };
  before(async () => {
    north = await master.as('Northern', 'ZONAL_ADMIN');
    await master.createBilingual('/machines', { ...MACHINE, id: 'far', zoneCode: 'SOUTH' });
    await master.createBilingual('/machines', { ...MACHINE, id: 'above', zoneCode: 'ALL' });
    await answered(master.post('/zoneuser', { userId: 'southern', zoneCode: 'SOUTH' }));
  });

  it('can do nothing in any zone until given one, and cannot assign one to themselves', async () => {
    await declined(north.post('/machines', { ...MACHINE, ...eng }), '339');
    await declined(north.post('/zoneuser', { userId: 'northern', zoneCode: 'ALL' }), '339');
    await declined(master.post('/zoneuser', { userId: 'northern', zoneCode: 'NOWHERE' }), '392');
    await answered(master.post('/zoneuser', { userId: 'NORTHERN', zoneCode: 'NORTH' }));
    expect(await answered(north.get('/zones/zonename?langCode=fra'))).to.eql({
      zoneCode: 'NORTH',
      zoneName: 'North (fr)',
    });
    expect(pluck(await answered(north.get('/zones/hierarchy/eng')), 'hierarchyPath')).to.eql([
      'ALL/NORTH',
      'ALL/NORTH/PEAK',
    ]);
    expect(pluck(await answered(north.get('/zones/leafs/eng')), 'code')).to.eql(['PEAK']);
    expect(pluck(await answered(master.get('/zones/leafs/eng')), 'code')).to.eql(['SOUTH', 'PEAK']);
  });

  it('writes in their zone and below it', async () => {
    const centre = await north.createBilingual('/registrationcenters', {
      ...CENTRE,
      zoneCode: 'PEAK',
      workingNonWorkingDays: { sat: true },
    });
    await north.createBilingual('/machines', { ...MACHINE, id: 'near' });
    await answered(north.get('/registrationcentermachine/map/C1/near'));
    await answered(north.post('/zoneuser', { userId: 'helper', zoneCode: 'PEAK' }));
    await answered(
      north.post('/registrationmachineusermappings', { cntrId: 'C1', machineId: 'near', usrId: 'helper' }),
    );
    await answered(north.put(`/registrationcenters/decommission/${centre.id}`));
  });

  it('writes nowhere else, and moves nothing in or out', async () => {
    for (const [request, code] of [
      [north.post('/registrationcenters', { ...CENTRE, ...eng, zoneCode: 'ALL' }), '441'],
      [north.put('/registrationcenters', { ...CENTRE, ...eng, id: 'C2' }), '441'],
      [north.put('/registrationcenters/decommission/C2'), '441'],
      [north.patch('/registrationcenters?isActive=false&id=C2'), '441'],
      [
        north.post('/exceptionalholidays', {
          ...eng,
          registrationCenterID: 'C2',
          holidayDate: '2027-01-01',
          holidayName: 'x',
        }),
        '441',
      ],
      [north.post('/devices', { ...DEVICE, ...eng, zoneCode: 'SOUTH' }), '439'],
      [north.put('/machines', { ...MACHINE, ...eng, id: 'far' }), '255'],
      [north.put('/machines', { ...MACHINE, ...eng, id: 'near', zoneCode: 'ALL' }), '255'],
      [north.put('/machines', { ...MACHINE, ...eng, id: 'near', regCenterId: 'C2' }), '416'],
      [north.put('/machines/decommission/far'), '255'],
      [north.get('/registrationcentermachine/map/C1/above'), '255'],
      [north.get('/registrationcentermachine/unmap/C2/near'), '441'],
      [
        north.post('/registrationmachineusermappings', { cntrId: 'C1', machineId: 'above', usrId: 'helper' }),
        '255',
      ],
      [north.post('/zoneuser', { userId: 'northern', zoneCode: 'ALL' }), '429'],
      [north.post('/zoneuser', { userId: 'southern', zoneCode: 'NORTH' }), '429'],
      [north.delete('/zoneuser/southern/SOUTH'), '429'],
      [north.post('/users/stranger/eng/C2'), '429'],
    ]) {
      await declined(request, code);
    }
  });

  it('sees no machine, user or history of another zone', async () => {
    expect(pluck((await answered(north.get('/machines/eng'))).machines, 'id')).to.eql(['near']);
    expect(pluck(await north.rows('/machines'), 'id')).to.eql(['near']);
    expect(pluck(await north.rows('/users'), 'id')).to.eql(['helper', 'northern']);
    expect(
      pluck(
        (await answered(north.post('/machines/filtervalues', { filters: [{ columnName: 'id' }] }))).filters,
        'fieldValue',
      ),
    ).to.eql(['near']);
    expect(pluck(await answered(north.get('/machines/missingids/tam')), 'id')).to.eql(['near']);
    await declined(north.get('/machines/far/eng'), '030');
    await declined(north.get('/machineshistories/far/eng/2999-01-01'), '255');
    await declined(north.get('/machines/mappedmachines/C2'), '441');
    for (const route of [
      '/users/southern',
      '/v1/authmanager/rid/app/southern',
      '/zones/zonename?userID=southern',
    ])
      await declined(north.get(route), '429');
  });

  it("cannot learn the centre of another zone's user, or read that user's history by reusing the id", async () => {
    await answered(master.post('/users/distant/eng/C2'));
    await declined(north.post('/users/distant/eng/C1'), '429');
    await answered(master.put('/registrationcenteruser/unmap/DISTANT/C2'));
    const { id, updatedDateTime } = (await master.rows('/users', { id: 'distant' }))[0];
    await answered(master.delete(`/users/${id}`));
    await answered(north.post('/zoneuser', { userId: id, zoneCode: 'NORTH' }));
    await declined(north.get(`/users/${id}/${updatedDateTime}`), '429');
    expect(id).to.equal('distant');
  });

  it('cannot exhaust the generated ids by choosing a large id', async () => {
    const create = async (id) => (await answered(north.post('/machines', { ...MACHINE, ...eng, id }))).id;
    for (const id of ['999999999', '1000000001', '999999999999999']) await create(id);
    expect([await create(), await create()]).to.eql(['1000000000', '1000000002']);
  });

  it('loses the zone at once when it is taken away', async () => {
    await declined(master.delete('/zoneuser/northern/SOUTH'), '391');
    await answered(master.delete('/zoneuser/northern/NORTH'));
    await declined(north.get('/machines'), '339');
  });
});
