import { registrarOfPeople } from '../../support/identity.js';
import { sheet } from './rows.js';
import { accepted, underAndOver } from './trial.js';

/** MOSIP's routes report a refusal with the status 200. The trials know a refusal by its status. */
async function importPeople(api, file) {
  const { status, body, message } = await registrarOfPeople(api).import(file);
  return { status: status === 200 && body.errors ? 400 : status, body, errmsg: message };
}

export const PEOPLE = underAndOver(
  'People in one import: 10,000',
  [10_000, accepted()],
  [100_000, /10,000/],
  importPeople,
  (count) => sheet('fullName,staffId', count, (index) => `Person ${index},S-${index}`),
);
