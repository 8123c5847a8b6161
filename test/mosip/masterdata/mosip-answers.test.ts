import { expect } from 'chai';
import { pluck, useMasterData } from '../../support/masterdata.js';
import { answered } from '../../support/mosip.js';

describe("master data, as MOSIP's current clients expect it", () => {
  const master = useMasterData();
  const codesOf = async (request) => pluck((await request).body.errors, 'errorCode');

  it("gives MOSIP's error code first, and Cadre's earlier one after it", async () => {
    const filters = [{ columnName: 'colour', type: 'equals', value: 'red' }];
    expect(await codesOf(master.post('/devices/search', { filters, languageCode: 'eng' }))).to.eql([
      'KER-MSD-317',
      'KER-MSD-310',
    ]);
    expect(await codesOf(master.get('/registrationcenters/NONE/eng'))).to.eql(['KER-MSD-215', 'KER-MSD-042']);
  });

  it('refuses to deactivate a type while an active record uses it', async () => {
    const deactivate = (path, key) => master.patch(`${path}?${key}&isActive=false`);
    expect(await codesOf(deactivate('/machinetypes', 'code=MT'))).to.eql(['KER-MSD-123']);
    await answered(deactivate('/machinespecifications', 'id=MS'));
    const done = { status: 'Status updated successfully for machineType' };
    expect(await answered(deactivate('/machinetypes', 'code=MT'))).to.eql(done);
    expect(await answered(deactivate('/machinetypes', 'code=MT'))).to.eql(done);
  });

  it('gives a long list whole, or a page of it', async () => {
    const path = '/locations/locationhierarchy/City';
    const { locations, ...rest } = await answered(master.get(path));
    expect([locations.length > 1, rest]).to.eql([true, {}]);
    expect(await answered(master.get(`${path}?pageNumber=1&pageSize=1`))).to.eql({
      locations: locations.slice(1, 2),
      totalItems: locations.length,
    });
  });

  it("takes the applicant's attributes under their newer names", async () => {
    const typeOf = async (values) => {
      const attributes = Object.entries(values).map(([attribute, value]) => ({ attribute, value }));
      return (await answered(master.post('/getApplicantType', { attributes }))).applicantType
        .applicantTypeCode;
    };
    const older = await typeOf({ individualTypeCode: 'NFR', genderCode: 'FLE', dateofbirth: '1990-01-01' });
    expect(await typeOf({ residenceStatus: 'NFR', gender: 'FLE', dateOfBirth: '1990/01/01' })).to.equal(
      older,
    );
    expect(await typeOf({ residenceStatus: 'NFR', gender: 'X', dateOfBirth: '1990/01/01' })).to.equal('000');
  });
});
