import { expect } from 'chai';
import { CENTRE, pluck, useMasterData } from '../../support/masterdata.js';
import { answered, declined } from '../../support/mosip.js';

describe('languages and activation of master data', () => {
  const master = useMasterData();
  const gender = (more) => ({ code: 'X', genderName: 'Other', langCode: 'eng', isActive: true, ...more });

  it('keeps a record out of look-ups until it has every required language', async () => {
    await answered(master.post('/gendertypes', gender()));
    await declined(master.get('/gendertypes/eng'), '018');
    expect(await answered(master.get('/gendertypes/validate/other'))).to.eql({ status: 'Invalid' });
    await declined(master.patch('/gendertypes?isActive=true&code=X'), '303', /has text in fra/);
    expect(await answered(master.put('/gendertypes', gender({ genderName: 'Another' })))).to.include({
      isActive: false,
    });
    await answered(master.post('/gendertypes', gender({ langCode: 'FRA', genderName: 'Autre' })));
    expect(pluck((await answered(master.get('/gendertypes'))).genderType, 'genderName')).to.eql([
      'Another',
      'Autre',
    ]);
    expect(await answered(master.get('/gendertypes/validate/AUTRE'))).to.eql({ status: 'Valid' });
  });

  it('accepts the state that a record has already, except for the kinds whose requirements refuse it', async () => {
    await answered(master.patch('/gendertypes?isActive=true&code=X'));
    await answered(master.patch('/gendertypes?isActive=false&id=X'));
    await answered(master.patch('/gendertypes?isActive=false&code=X'));
    await declined(master.patch('/locations?isActive=true&code=LAND'), '998', /already active/);
    await declined(master.patch('/gendertypes?isActive=true'), '999', /^code: is required/);
  });

  it('refuses an update of a document type that asks for its present state, or activates it too soon', async () => {
    const type = (more) => ({ code: 'D', name: 'Deed', langCode: 'eng', isActive: true, ...more });
    await answered(master.post('/documenttypes', type()));
    await declined(master.put('/documenttypes', type()), '303');
    await declined(master.put('/documenttypes', type({ isActive: false })), '998');
    expect(await answered(master.put('/documenttypes', type({ langCode: 'fra' })))).to.include({
      isActive: true,
    });
    await declined(master.put('/documenttypes', type()), '998');
    await answered(master.put('/documenttypes', type({ name: 'Title deed' })));
    // The admin portal sends the new state once for each language.
    await answered(master.put('/documenttypes', type({ name: 'Title deed', isActive: false })));
    await answered(master.put('/documenttypes', type({ langCode: 'fra', isActive: false })));
  });

  it('accepts another language once it is declared, and refuses to delete it while it is in use', async () => {
    await declined(master.post('/gendertypes', gender({ langCode: 'hin' })), '382');
    await answered(master.post('/languages', { code: 'HIN', name: 'Hindi', isActive: true }));
    await answered(master.post('/gendertypes', gender({ langCode: 'hin', genderName: 'अन्य' })));
    expect((await master.rows('/gendertypes'))[0].isActive, 'as it was deactivated').to.equal(false);
    await declined(master.delete('/languages/hin'), '123', /"gender:X" is written in it/);
    await answered(master.delete('/gendertypes/X'));
    await answered(master.delete('/languages/hin'));
    await declined(master.get('/languages'), 'KER-MSD-24');
  });

  it('creates a new record under the key of a deleted one', async () => {
    await answered(master.post('/gendertypes', gender({ genderName: 'Anew' })));
    expect(await master.rows('/gendertypes', {}, 'all')).to.have.length(1);
    expect((await master.rows('/gendertypes'))[0]).to.include({
      genderName: 'Anew',
      updatedBy: null,
      deletedDateTime: null,
    });
  });

  it('lets no translation change what all languages share, and no update clear what it leaves out', async () => {
    const request = { ...CENTRE, langCode: 'eng', lunchStartTime: '12:00', addressLine2: 'Upstairs' };
    const { id } = await answered(master.post('/registrationcenters', request));
    await declined(
      master.post('/registrationcenters', { ...request, id, langCode: 'fra', latitude: '1.0000' }),
      '999',
      /^latitude: all languages share it/,
    );
    await answered(
      master.post('/registrationcenters', { ...request, id, langCode: 'fra', lunchStartTime: null }),
    );
    const editor = await master.as('editor', 'GLOBAL_ADMIN');
    const updated = await answered(
      editor.put('/registrationcenters', {
        ...CENTRE,
        id,
        langCode: 'eng',
        isActive: true,
        addressLine2: null,
      }),
    );
    expect(updated).to.include({
      lunchStartTime: '12:00:00',
      addressLine2: null,
      createdBy: 'tester',
      updatedBy: 'editor',
    });
    expect(updated.updatedDateTime > updated.createdDateTime).to.equal(true);
  });

  it("joins a holiday's translations though they come without an id", async () => {
    const day = {
      locationCode: 'LAND',
      holidayDate: '2027-05-01',
      holidayName: 'May Day',
      langCode: 'eng',
      isActive: true,
    };
    await declined(
      master.post('/holidays', { ...day, locationCode: 'NOWHERE' }),
      '026',
      /^locationCode: there is no location/,
    );
    await declined(
      master.post('/holidays', { ...day, holidayDate: '2027-02-30' }),
      '999',
      /^holidayDate: must be a date/,
    );
    const first = await answered(master.post('/holidays', day));
    expect(first).to.include({ holidayId: 2_000_001, isActive: false });
    expect(
      await answered(master.post('/holidays', { ...day, langCode: 'fra', holidayName: 'Premier mai' })),
    ).to.include({ holidayId: 2_000_001, isActive: true });
    await declined(master.post('/holidays', day), '994');
    await answered(master.put('/holidays', { ...day, id: '2000001', holidayDate: '2027-05-03' }));
    expect(pluck((await answered(master.get('/holidays/2000001'))).holidays, 'holidayDate')).to.eql([
      '2027-05-03',
      '2027-05-03',
    ]);
    await declined(master.delete('/holidays', day), '020');
    await answered(master.delete('/holidays', { ...day, holidayDate: '2027-05-03' }));
    await declined(master.get('/holidays'), '020');
  });

  it('activates all the languages of a holiday that has an id for each', async () => {
    const day = { locationCode: 'LAND', holidayDate: '2027-06-01', holidayName: 'June', isActive: true };
    await answered(master.post('/holidays', { ...day, holidayId: 1, langCode: 'eng' }));
    await answered(master.post('/holidays', { ...day, holidayId: 2, langCode: 'fra' }));
    expect(pluck((await answered(master.get('/holidays'))).holidays, 'langCode')).to.eql(['eng', 'fra']);
  });
});
