import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect } from 'chai';
import { parse } from 'csv-parse/sync';
import { signedIn } from '../../support/accounts.js';
import { indexed, ok } from '../../support/checks.js';
import { bearer } from '../../support/client.js';
import { codesOf, idsFound, outline, treeOf } from '../../support/framework.js';
import { masterClient } from '../../support/masterdata.js';
import { answered } from '../../support/mosip.js';

// There is one backup for each data format, all of the same small registry, whose text is model-written. They are never
// regenerated. To add one for a new format, restore the latest, add a little data that uses what is new, and run `cadre
// backup` with the tests' secret key.

const FOLDER = resolve('test/faults/backups');

export const keptBackup = (format) => `${FOLDER}/format-${format}.backup`;

export const KEPT_FORMATS = readdirSync(FOLDER)
  .flatMap((name) => /^format-(\d+)\.backup$/.exec(name)?.[1] ?? [])
  .map(Number);

export async function expectKeptRegistry(anonymous, format) {
  const api = await signedIn(anonymous, 'admin');
  for (const part of ['entities', 'mappings']) {
    const { body } = await ok(api.export({ format: 'csv', part }));
    const kept = parse(readFileSync(`${FOLDER}/${part}.csv`), { bom: true });
    // Format 9 adds a column at the end, and a position that uses it.
    const rows = parse(body, { bom: true }).filter((row) => !row.includes('P9'));
    expect(rows.map((row) => row.slice(0, kept[0].length))).to.eql(kept);
  }
  expect(await treeOf(api, 'P1')).to.equal('P1(R2 R9(A1(C1:1,2)))');
  expect(outline((await ok(api.get('items/P1/hierarchy', { asOf: 2 }))).result)).to.equal(
    'P1(R2 R1(A1(C1:1,2)) R3)',
  );
  expect(codesOf([(await ok(api.get('items/R1'))).result])).to.eql(['R9']);
  const changes = (await ok(api.get('changes'))).result.entity;
  expect(changes.map(({ action, by }) => `${action} by ${by}`)).to.eql([
    'upload by editor',
    'mapping by editor',
    'rename by editor',
    'delete by admin',
    'update by admin',
    'revert by admin',
    'direct-edit by cypher',
    ...(format >= 9 ? ['create by admin'] : []),
  ]);
  expect((await ok((await signedIn(anonymous, 'editor')).me())).result.roles).to.eql(['EDITOR']);
  expect((await ok(api.send('GET', '/v1/audit?action=user-created'))).result.count).to.equal(2);
  if (format >= 7) {
    const master = masterClient(anonymous.url, bearer(api.token));
    expect(await answered(master.get('/zones/zonename?userID=editor'))).to.include({
      zoneName: 'Upper division',
    });
    expect((await answered(master.get('/zones/tree/eng')))[0]).to.include({ code: 'ALL', childCount: 1 });
    expect((await answered(master.get('/zones/history/UP/2999-01-01'))).history).to.have.length(1);
  }
  await indexed(api);
  expect(await idsFound(api, { query: 'tikakaran' })).to.eql(['C1_hi']);
  if (format >= 9) expect(await idsFound(api, { query: 'jab giver' })).to.eql(['P9_en']);
  expect((await ok(api.get('verify'))).result.faults).to.eql([]);
}
