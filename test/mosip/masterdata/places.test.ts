import { expect } from 'chai';
import { pluck, useMasterData } from '../../support/masterdata.js';
import { answered, declined } from '../../support/mosip.js';

describe('places', () => {
  const master = useMasterData();
  const codesAt = async (route) => pluck((await answered(master.nobody.get(route))).locations, 'code');
  const place = (more) => ({
    code: 'FARM',
    name: 'Farm',
    hierarchyLevel: 2,
    hierarchyName: 'City',
    parentLocCode: 'WEST',
    langCode: 'eng',
    isActive: true,
    ...more,
  });

  it('are nodes with texts, joined by edges', async () => {
    const rows = await master.cadre.cypher(`
      MATCH (centre:Centre {code: 'C1'})-[:LOCATED_IN]->(:Location)-[:PART_OF*]->(top:Location {hierarchyLevel: 0})-[:HAS_TEXT]->(text {langCode: 'fra'})
      RETURN centre.name AS centre, centre.point.latitude AS latitude, text.name AS top, valueType(top.hierarchyLevel) AS level`);
    expect(rows).to.eql([{ centre: 'Town hall', latitude: 10, top: 'Land (fr)', level: 'INTEGER NOT NULL' }]);
  });

  it('give their whole hierarchy, their children, their levels, and whether a name exists', async () => {
    expect(await codesAt('/locations/EAST/fra')).to.eql(['LAND', 'EAST', 'PORT', 'TOWN']);
    expect(await codesAt('/locations/immediatechildren/LAND/eng')).to.eql(['EAST', 'WEST']);
    expect(await codesAt('/locations/immediatechildren/EAST?languageCodes=fra,eng')).to.eql([
      'PORT',
      'PORT',
      'TOWN',
      'TOWN',
    ]);
    expect(await codesAt('/locations/locationhierarchy/region')).to.eql(['EAST', 'WEST']);
    expect(await answered(master.get('/locations/info/TOWN/fra'))).to.include({
      name: 'Town (fr)',
      parentLocCode: 'EAST',
    });
    for (const route of [
      '/locations/NOWHERE/eng',
      '/locations/EAST/tam',
      '/locations/immediatechildren/TOWN/eng',
      '/locations/info/x/eng',
    ])
      await declined(master.get(route), '026');
    await master.createBilingual('/locationHierarchyLevels', {
      hierarchyLevel: 1,
      hierarchyLevelName: 'Province',
    });
    expect(pluck((await answered(master.get('/locations/eng'))).locations, 'locationHierarchyName')).to.eql([
      'Country',
      'Province',
      'City',
    ]);
    await declined(master.delete('/locationHierarchyLevels/1'), '123', /is on that level/);
    await declined(master.get('/locations/tam'), '028');
    expect(await answered(master.get('/locations/validate/port (FR)'))).to.eql({ status: 'Valid' });
    expect(await answered(master.get("/locations/validate/x' OR 1=1"))).to.eql({ status: 'Invalid' });
  });

  it('need a parent that exists, on a higher level, so that none can be its own ancestor', async () => {
    await declined(master.post('/locations', place({ parentLocCode: 'NOWHERE' })), '389');
    await declined(
      master.post('/locations', place({ hierarchyLevel: 1 })),
      '999',
      /greater than that of its parent/,
    );
    await declined(
      master.post('/locations', place({ parentLocCode: 'FARM' })),
      '999',
      /greater than that of its parent/,
    );
    await declined(
      master.put(
        '/locations',
        place({ code: 'EAST', name: 'East', hierarchyLevel: 3, parentLocCode: 'TOWN' }),
      ),
      '999',
      /less than that of its child/,
    );
  });

  it('cannot share a name on one level', async () => {
    await declined(master.post('/locations', place({ name: 'TOWN' })), '385', /"TOWN" on the same level/);
    await answered(master.post('/locations', place({ name: 'West' })));
    await declined(master.put('/locations', place({ name: 'Port', isActive: false })), '385');
    await declined(master.put('/locations', place()), '384');
    await answered(master.post('/locations', place({ name: 'Town', langCode: 'fra' })));
  });

  it('get a new edge when their parent changes', async () => {
    await answered(master.put('/locations', place({ parentLocCode: 'EAST' })));
    expect(await codesAt('/locations/FARM/eng')).to.eql(['LAND', 'EAST', 'FARM']);
    await answered(master.put('/locations', place()));
  });

  it('cannot be deactivated while any descendant is active', async () => {
    await declined(master.patch('/locations?isActive=false&code=WEST'), '300', /"FARM"/);
    await answered(master.patch('/locations?isActive=false&code=FARM'));
    await master.createBilingual(
      '/locations',
      { ...place({ code: 'BARN', name: 'Barn', hierarchyLevel: 3, parentLocCode: 'FARM' }) },
      { langCode: 'fra' },
    );
    await declined(
      master.put(
        '/locations',
        place({ code: 'WEST', name: 'West', hierarchyLevel: 1, parentLocCode: 'LAND', isActive: false }),
      ),
      '300',
      /"BARN"/,
    );
    await answered(master.delete('/locations/BARN'));
    await answered(master.patch('/locations?isActive=false&code=WEST'));
    expect(await codesAt('/locations/LAND/eng')).to.eql(['LAND', 'EAST', 'PORT', 'TOWN']);
    await declined(master.delete('/locations/WEST'), '123', /parentLocCode of 1 record/);
  });

  it('show administrators a tree, with inactive ones and a language to fall back on', async () => {
    expect((await answered(master.get('/locations/tree/tam')))[0]).to.include({
      code: 'LAND',
      langCode: 'eng',
      childCount: 2,
    });
    expect(pluck(await answered(master.get('/locations/tree/fra?parentCode=LAND')), 'isActive')).to.eql([
      true,
      false,
    ]);
  });
});
