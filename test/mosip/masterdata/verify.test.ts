import { expect } from 'chai';
import { ok } from '../../support/checks.js';
import { MACHINE, useMasterData } from '../../support/masterdata.js';
import { answered } from '../../support/mosip.js';

describe('verifying master data', () => {
  const master = useMasterData();
  const verified = async () => (await ok(master.cadre.get('verify'))).result;

  it('finds no fault in what the API has created, changed and deleted', async () => {
    const { id } = await master.createBilingual('/machines', { ...MACHINE, regCenterId: 'C1' });
    await answered(
      master.put('/machines', { ...MACHINE, id, langCode: 'eng', isActive: false, name: 'Old' }),
    );
    await answered(master.delete('/locations/WEST'));
    await answered(master.delete('/devicespecifications/DS'));
    await answered(master.delete('/devicetypes/DT'));
    expect(await verified()).to.deep.include({ ok: true, faults: [] });
  });

  it('reports each kind of edit in Cypher', async () => {
    await master.cadre.cypher(`
      MATCH (town:Location {code: 'TOWN'}), (:Location {code: 'PORT'})-[edge:PART_OF]->(), (type:MachineType)
      SET town.hierarchyLevel = 1
      DELETE edge DETACH DELETE type
      CREATE (:Master:Gender {uid: 'gender:X', kind: 'gender', code: 'X', isActive: true, isDeleted: false})`);
    const { ok: isSound, faults } = await verified();
    expect(isSound).to.equal(false);
    expect(faults.map(({ area, problem, examples }) => `${area}: ${problem}: ${examples}`)).to.have.members([
      'masterdata: a place or a zone is not below its parent: location:TOWN',
      'masterdata: a record differs from its last logged state: location:TOWN',
      "masterdata: a record's edges differ from its references: location:PORT,machineSpecification:MS",
      'masterdata: a logged record is not in the graph: machineType:MT',
      'masterdata: a record refers to one that does not exist: machineSpecification:MS',
      'masterdata: a record is not in the log: gender:X',
    ]);
  });
});
