import { expect } from 'chai';
import { masterDataApi } from '../../../src/mosip/masterdata/index.js';

describe("the permissions of master data's routes", () => {
  it('give anonymous callers no write, no history, and nothing about machines, devices or users', () => {
    const open = masterDataApi.routes.filter(({ permission }) => permission === 'masterdata:read');
    const closed =
      /machines\b|devices\b|user|registrationcenter(machine|device)|histor|zones|authmanager|missingids|\/(all|search|filtervalues|tree)\b/;
    expect(
      open.filter(({ endpoint, writes }) => writes || closed.test(endpoint)).map(({ endpoint }) => endpoint),
    ).to.eql([]);
  });

  it('let zonal administrators write only the kinds that belong to zones', () => {
    const zonal = masterDataApi.routes.filter(
      ({ writes, permission }) => writes && permission !== 'masterdata:write',
    );
    expect([...new Set(zonal.map(({ endpoint }) => endpoint.split('/')[3]))]).to.have.members(
      `registrationcenters registrationcenterworkingdays exceptionalholidays machines devices users zoneuser registrationcentermachine
        registrationcenterdevice registrationcenteruser registrationcentermachinedevice registrationmachineusermappings`.split(
        /\s+/,
      ),
    );
  });
});
