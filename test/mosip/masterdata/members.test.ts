import { expect } from 'chai';
import fc from 'fast-check';
import { CENTRE, DEVICE, MACHINE, pluck, useMasterData } from '../../support/masterdata.js';
import { answered, declined } from '../../support/mosip.js';

describe("a centre's machines, devices and users", () => {
  const master = useMasterData();
  const kiosksOf = async (id) => (await master.rows('/registrationcenters', { id }))[0].numberOfKiosks;
  before(async () => {
    for (const id of ['M1', 'M2'])
      await master.createBilingual('/machines', { ...MACHINE, id, zoneCode: 'ALL' });
    await master.createBilingual('/devices', { ...DEVICE, id: 'D1', zoneCode: 'ALL' });
    await answered(
      master.post('/users', {
        id: 'U1',
        name: 'Private Name',
        email: 'private@example.org',
        rid: '2027',
        zoneCode: 'ALL',
        isActive: true,
      }),
    );
  });

  for (const [kind, id, map, unmap, codes] of [
    [
      'machine',
      'M1',
      'get /map/CENTRE/M1',
      'get /unmap/CENTRE/M1',
      { holds: '351', inUse: '256', elsewhere: '419', not: '435' },
    ],
    [
      'device',
      'D1',
      'get /map/CENTRE/D1',
      'put /unmap/D1/CENTRE',
      { holds: '350', inUse: '438', elsewhere: '419', not: '435' },
    ],
    [
      'user',
      'U1',
      'put /map/U1/CENTRE',
      'put /unmap/U1/CENTRE',
      { holds: '352', inUse: '352', elsewhere: '432', not: '423' },
    ],
  ]) {
    const path = `/registrationcenter${kind}`;
    const link = (route, centre) =>
      master[route.slice(0, 3)](path + route.slice(4).replace('CENTRE', centre));
    const history = (time) => master.get(`${path}history/C1/${id}/${time}`);

    it(`a ${kind} serves one centre at a time, and neither can be deleted while it does`, async () => {
      await declined(history('2999-01-01'), codes.not);
      await answered(master.post(path, { regCenterId: 'C1', [`${kind}Id`]: id, isActive: true }));
      const [began] = Object.values(await answered(history('2999-01-01')));
      await declined(link(map, 'C1'), '426');
      await declined(link(map, 'C2'), codes.elsewhere, /serves the centre "C1"/);
      await declined(link(unmap, 'C2'), codes.not);
      await declined(master.put('/registrationcenters/decommission/C1'), codes.holds);
      await declined(master.delete(`/${kind}s/${id}`), codes.inUse, /serves the centre/);
      await answered(master.delete(`${path}/C1/${id}`));
      await answered(link(map, 'C2'));
      await answered(link(unmap, 'C2'));
      expect(Object.values(await answered(history(began.effectivetimes)))).to.eql([
        { ...began, isActive: true },
      ]);
      expect(Object.values(await answered(history('2999-01-01')))[0].isActive).to.equal(false);
    });
  }

  it('the centre lies in their zone or below it, whether the member, the centre or the zone is moved', async () => {
    const { id } = await master.createBilingual('/machines', MACHINE);
    const machine = (more) =>
      master.put('/machines', { ...MACHINE, id, langCode: 'eng', isActive: true, ...more });
    await declined(master.get(`/registrationcentermachine/map/C2/${id}`), '416');
    await answered(machine({ regCenterId: 'C1' }));
    await declined(machine({ zoneCode: 'SOUTH' }), '416');
    await declined(
      master.put('/registrationcenters', {
        ...CENTRE,
        id: 'C1',
        zoneCode: 'SOUTH',
        langCode: 'eng',
        isActive: true,
      }),
      '416',
    );
    const peak = {
      code: 'PEAK',
      name: 'Peak',
      hierarchyLevel: 2,
      hierarchyName: 'Part',
      langCode: 'eng',
      isActive: true,
    };
    await declined(master.put('/zones', { ...peak, parentZoneCode: 'SOUTH' }), '416');
    expect(
      pluck((await answered(master.get('/machines/mappedmachines/C1?sortBy=langCode'))).data, 'langCode'),
    ).to.eql(['fra', 'eng']);
    await answered(machine({ regCenterId: '' }));
    await answered(master.put(`/machines/decommission/${id}`));
    await declined(master.get(`/registrationcentermachine/map/C1/${id}`), '418');
    expect(
      (await answered(master.get(`/machineshistories/${id}/fra/2999-01-01`))).machineHistoryDetails[0],
    ).to.include({ isDeleted: true, isActive: false });
  });

  it('a centre has a kiosk for each active machine, whatever is done to them', async () => {
    const step = fc.record({
      id: fc.constantFrom('M1', 'M2'),
      regCenterId: fc.constantFrom('C1', 'C2', null),
      isActive: fc.boolean(),
    });
    const machines = {};
    for (const steps of [
      ...fc.sample(fc.array(step, { minLength: 2, maxLength: 2 }), { seed: 10, numRuns: 8 }),
      ['M1', 'M2'].map((id) => ({ id, regCenterId: null, isActive: true })),
    ]) {
      for (const each of steps)
        machines[each.id] = await answered(
          master.put('/machines', { ...MACHINE, zoneCode: 'ALL', langCode: 'eng', ...each }),
        );
      for (const centre of ['C1', 'C2'])
        expect(await kiosksOf(centre)).to.equal(
          Object.values(machines).filter(({ isActive, regCenterId }) => isActive && regCenterId === centre)
            .length,
        );
    }
  });

  it('of two requests that map one machine at once, one wins', async () => {
    const responses = await Promise.all(
      ['C1', 'C2'].map((centre) => master.get(`/registrationcentermachine/map/${centre}/M2`)),
    );
    expect(pluck(responses, 'errorCode')).to.have.members([undefined, 'KER-MSD-419']);
    expect((await kiosksOf('C1')) + (await kiosksOf('C2'))).to.equal(1);
  });

  it('a three-way mapping binds its members to its centre, and ends when one of them leaves', async () => {
    const mapping = { cntrId: 'C1', machineId: 'M1', usrId: 'U1', isActive: true };
    await answered(master.post('/registrationmachineusermappings', mapping));
    await declined(
      master.post('/registrationcentermachinedevice', { regCenterId: 'C2', machineId: 'M1', deviceId: 'D1' }),
      '419',
    );
    await declined(master.put('/registrationcenteruser/map/U1/C2'), '432');
    await answered(master.get('/registrationcentermachine/map/C1/M1'));
    const latestVersion = async () =>
      (await answered(master.get('/getregistrationmachineusermappinghistory/2999-01-01/C1/M1/U1')))
        .registrationCenters[0];
    expect(await latestVersion()).to.include({ ...mapping, usrId: 'u1' });
    await answered(master.get('/registrationcentermachine/unmap/C1/M1'));
    expect(await latestVersion()).to.include({ isActive: false });
    await answered(master.post('/registrationmachineusermappings', mapping));
  });

  it('devices are listed by their type', async () => {
    expect((await answered(master.get('/devices/fra/DT'))).devices[0]).to.include({
      id: 'D1',
      deviceTypeCode: 'DT',
      validityEndDateTime: null,
    });
    await declined(master.get('/devices/fra/other'), '010');
    await declined(master.get('/deviceshistories/D1/eng/2020-01-01'), '129');
    await declined(master.get('/deviceshistories/D1/eng/never'), '033');
  });

  it('a user has a RID and a history, and the database shows nothing of either', async () => {
    expect(await answered(master.get('/v1/authmanager/rid/registrationclient/U1'))).to.eql({
      rId: '2027',
      rid: '2027',
    });
    await declined(master.get('/v1/authmanager/rid/registrationclient/nobody'), 'KER-USR-007');
    await declined(master.put('/users/newcomer/eng/C1'), 'KER-USR-007');
    const { createdDateTime } = await answered(master.post('/users/newcomer/eng/C2'));
    await declined(master.post('/users/newcomer/eng/C1'), '432');
    await answered(master.put('/users', { id: 'newcomer', name: 'Private Newcomer', isActive: false }));
    expect((await answered(master.get(`/users/newcomer/${createdDateTime}`))).userResponseDto[0]).to.include({
      name: null,
      isActive: true,
      zoneCode: 'SOUTH',
      regCenterId: 'C2',
    });
    const dump = JSON.stringify(await master.cadre.cypher('MATCH (node) RETURN properties(node)'));
    expect(dump)
      .to.include('Town hall')
      .and.not.to.match(/Private N|private@|newcomer|usrId/i);
  });

  it("a three-way mapping also keeps its centre within its members' zones", async () => {
    await master.createBilingual('/machines', { ...MACHINE, id: 'M3' });
    await master.createBilingual('/devices', { ...DEVICE, id: 'D3', zoneCode: 'ALL' });
    const { id } = await master.createBilingual('/registrationcenters', CENTRE);
    await answered(
      master.post('/registrationcentermachinedevice', {
        regCenterId: id,
        machineId: 'M3',
        deviceId: 'D3',
        langCode: 'eng',
        isActive: true,
      }),
    );
    const south = { zoneCode: 'SOUTH', langCode: 'eng', isActive: true };
    await declined(master.put('/machines', { ...MACHINE, ...south, id: 'M3' }), '416');
    await declined(master.put('/registrationcenters', { ...CENTRE, ...south, id }), '416');
    await answered(master.put('/registrationcenters', { ...CENTRE, ...south, id, zoneCode: 'PEAK' }));
  });
});
