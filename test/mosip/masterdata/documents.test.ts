import { expect } from 'chai';
import { bilingual, pluck, useMasterData } from '../../support/masterdata.js';
import { answered, declined } from '../../support/mosip.js';

describe('documents and lists', () => {
  const master = useMasterData({
    'doc_category.csv': bilingual('code,name', 'WHO,Identity~', 'WHERE,Address~'),
    'doc_type.csv': bilingual('code,name', 'CARD,Card~', 'BILL,Bill~'),
    'applicant_valid_document.csv':
      'apptyp_code,doccat_code,doctyp_code,is_active\n002,WHO,CARD,1\n002,WHERE,BILL,1\n002,WHERE,CARD,0',
    'reason_category.csv': bilingual('code,name,descr', 'R,Review~,d'),
    'reason_list.csv': bilingual('code,name,descr,rsncat_code', 'BLUR,Blurred~,d,R'),
  });
  const outline = (categories, list) =>
    categories.map((category) => `${category.name}: ${pluck(category[list], 'name')}`);

  it('maps a type to a category once, unmaps it once, and maps it again', async () => {
    await declined(master.put('/validdocuments/unmap/WHO/CARD'), '016');
    await declined(master.put('/validdocuments/map/WHO/NOTHING'), '118');
    expect(
      await answered(master.post('/validdocuments', { docCategoryCode: 'WHO', docTypeCode: 'CARD' })),
    ).to.include({ isActive: true, langCode: 'eng' });
    await declined(master.put('/validdocuments/map/WHO/CARD'), '360');
    await answered(master.put('/validdocuments/unmap/WHO/CARD'));
    await declined(master.put('/validdocuments/unmap/WHO/CARD'), '363');
    await declined(master.get('/documenttypes/WHO/eng'), '118');
    await answered(master.put('/validdocuments/map/WHO/CARD'));
    expect(pluck((await answered(master.get('/documenttypes/WHO/fra'))).documents, 'name')).to.eql([
      'Card (fr)',
    ]);
    expect((await answered(master.get('/validdocuments/WHO/eng')))[0]).to.include({
      docTypeCode: 'CARD',
      docCategoryCode: 'WHO',
      docTypeName: 'Card',
    });
    expect(
      outline((await answered(master.get('/validdocuments/eng'))).documentcategories, 'documenttypes'),
    ).to.eql(['Identity: Card']);
  });

  it("lists an applicant type's documents, and checks whether a document is valid for it", async () => {
    const { documentCategories } = await answered(
      master.get('/applicanttype/002/languages?languages=fra&languages=eng'),
    );
    expect(outline(documentCategories, 'documentTypes')).to.eql([
      'Address: Bill',
      'Address (fr): Bill (fr)',
      'Identity: Card',
      'Identity (fr): Card (fr)',
    ]);
    expect(
      (await answered(master.get('/applicanttype/002/documentcategories'))).documentcategories,
    ).to.have.length(4);
    await declined(master.get('/applicanttype/002/languages'), '999');
    await declined(master.get('/applicanttype/099/languages?languages=eng'), '147');
    const validityOf = async (names) => (await answered(master.get(`/applicanttype/002/${names}`))).status;
    expect(
      await Promise.all(['identity/card (fr)', 'WHERE/BILL', 'WHERE/CARD', 'WHO/BILL'].map(validityOf)),
    ).to.eql(['Valid', 'Valid', 'Invalid', 'Invalid']);
    await declined(master.patch('/documenttypes?isActive=false&code=BILL'), '119', /uses it/);
    await answered(master.import({ 'doc_type.csv': bilingual('code,name,is_active', 'BILL,Bill~,FALSE') }));
    expect(await validityOf('WHERE/BILL')).to.equal('Invalid');
  });

  it('determines the applicant type from the attributes in a request', async () => {
    const requestType = (values) =>
      master.nobody.post('/getApplicantType', {
        attributes: Object.entries(values).map(([attribute, value]) => ({ attribute, value })),
      });
    const adult = {
      individualTypeCode: '102',
      genderCode: 102,
      dateofbirth: '1990/11/25',
      biometricAvailable: true,
      fullName: [{}],
    };
    expect(await answered(requestType(adult))).to.eql({ applicantType: { applicantTypeCode: '014' } });
    await declined(requestType({ ...adult, genderCode: null }), '999', /^genderCode: is required/);
    await declined(requestType({ ...adult, genderCode: 'constructor' }), '147');
    await declined(requestType({ ...adult, dateofbirth: '2999-01-01' }), '999', /^dateofbirth/);
  });

  it('nests reasons in their category', async () => {
    const nested = async (route) =>
      outline((await answered(master.get(route))).reasonCategories, 'reasonList');
    expect(await nested('/packetrejectionreasons')).to.eql(['Review: Blurred', 'Review (fr): Blurred (fr)']);
    expect(await nested('/packetrejectionreasons/R/fra')).to.eql(['Review (fr): Blurred (fr)']);
    await declined(master.get('/packetrejectionreasons/other/fra'), '036');
  });

  it('keeps blocklisted words in lower case, under both of their names', async () => {
    const test = async (...blacklistedwords) =>
      (await answered(master.post('/blacklistedwords/words', { blacklistedwords }))).code;
    for (const langCode of ['fra', 'eng'])
      await answered(
        master.post('/blacklistedwords', {
          word: 'Zut/Alors',
          description: 'Mild',
          langCode,
          isActive: true,
        }),
      );
    expect([await test('fine', 'ZUT/alors'), await test('fine')]).to.eql(['Invalid', 'Valid']);
    await answered(
      master.put('/blocklistedwords', {
        oldWord: 'zut/alors',
        word: 'Drat',
        langCode: 'eng',
        isActive: true,
      }),
    );
    expect((await answered(master.get('/blocklistedwords/eng'))).blocklistedwords).to.eql([
      { word: 'drat', description: 'Mild', langCode: 'eng', isActive: true },
    ]);
    await declined(
      master.put('/blocklistedwords', {
        oldWord: 'zut/alors',
        word: 'Bother',
        langCode: 'eng',
        isActive: true,
      }),
      '008',
    );
    await answered(master.delete('/blacklistedwords/zut%2Falors'));
    expect(await test('zut/alors')).to.equal('Valid');
  });

  it('groups the values of a dynamic field', async () => {
    const add = (langCode, code, value) =>
      answered(
        master.post('/dynamicfields', {
          name: 'blood',
          dataType: 'string',
          langCode,
          fieldVal: { code, value },
        }),
      );
    const { id } = await add('eng', 'B', 'Bee');
    await add('eng', 'A', 'Ay');
    expect(await add('fra', 'B', 'Bé')).to.include({ id });
    await answered(
      master.put(`/dynamicfields?id=${id}`, {
        name: 'blood',
        langCode: 'eng',
        fieldVal: { code: 'B', value: 'B group' },
      }),
    );
    const values = [
      { code: 'A', value: 'Ay' },
      { code: 'B', value: 'B group' },
    ];
    const page = await answered(master.nobody.get('/dynamicfields?pageSize=1'));
    expect([page.totalPages, page.data[0].fieldVal]).to.eql([2, values]);
    expect(await answered(master.get('/dynamicfields/blood/eng?withValue=true'))).to.eql({
      name: 'blood',
      description: null,
      values,
    });
    await declined(master.get('/dynamicfields/other/eng'), 'KER-SCH-003');
  });
});
