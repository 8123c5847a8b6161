import { peopleApi } from '../../src/mosip/identity/index.js';
import { withAccounts } from './accounts.js';
import { useCadre } from './cadre.js';
import { certificate, keyPair } from './certificates.js';
import { bearer } from './client.js';
import { idaClient, newTransaction, sender } from './ida-client.js';
import { masterClient } from './masterdata.js';
import { answered, mosipClients } from './mosip.js';
import { MANY_REGISTRATIONS, partnersAdmin, policyFile } from './partners.js';

// All people here are model-written.

const peopleClient = await mosipClients(peopleApi, '/idrepository/v1');

/** `texts({eng: 'Asha', hin: 'आशा'})`, or `texts('Asha')` for English. */
export const texts = (values) =>
  Object.entries(typeof values === 'string' ? { eng: values } : values).map(([language, value]) => ({
    language,
    value,
  }));

export const NAME = { eng: 'Asha Kumari Devi', hin: 'आशा कुमारी देवी' };

/** A request block that authenticates anyone registered with the default name. */
export const BY_NAME = { demographics: { name: texts(NAME.eng) } };

/** `allowing('demo', 'otp!', 'bio-IRIS')`, where `!` is mandatory. */
export const allowing = (...names) => ({
  allowedAuthTypes: names.map((name) => {
    const [authType, authSubType] = name.replace('!', '').split(/(?<=^bio)-/);
    return { authType, authSubType, mandatory: name.endsWith('!') };
  }),
});

export const releasing = (...names) => ({
  allowedKycAttributes: names.map((attributeName) => ({ attributeName })),
});

let phones = 0;
export const newPhone = () => `+9155501${String((phones += 1)).padStart(5, '0')}`;

export const withIdentity = (env) =>
  withAccounts({ ...MANY_REGISTRATIONS, CADRE_OTP_OUTBOX: 'true', ...env }, { signIn: true });

export function registrarOfPeople(cadre) {
  const client = peopleClient(cadre.url, bearer(cadre.token));
  // The outbox accepts only the local token, and no user's.
  const outbox = () => peopleClient(cadre.url, bearer(cadre.localToken)).get('/outbox');
  return {
    ...client,
    outbox,
    async register(fields, more) {
      const identity = { fullName: texts(NAME), dateOfBirth: '1990/11/25', phone: newPhone(), ...fields };
      return (await answered(client.post('/identity', { identity, ...more }))).UIN;
    },
    change: (UIN, fields, more) => client.patch('/identity', { identity: { UIN, ...fields }, ...more }),
    read: (id, query = '') => client.get(`/identity/idvid/${encodeURIComponent(id)}${query}`),
    vid: async (UIN, vidType = 'Perpetual', more) =>
      (await answered(client.post('/vid', { UIN, vidType, ...more }))).VID,
    import(content, query = {}, name = 'people.csv') {
      const body = new FormData();
      body.append('sheet', new Blob([content]), name);
      return client.send('POST', `/identity/import?${new URLSearchParams(query)}`, { body });
    },
    lastOtp: async () => /\d{6}/.exec((await answered(outbox()))[0].text)[0],
  };
}

/**
 * Gives a suite a Cadre with a trusted authority, and `world.partner`, whose policy is the default merged with
 * `policy`.
 */
export function useIdentity({ env = () => ({}), policy } = {}) {
  const world = identityWorld(useCadre(async () => withIdentity(await env())));
  before(() => world.setUp(policy));
  return world;
}

export function identityWorld(cadre) {
  const world = {
    cadre,
    async setUp(policy) {
      const admin = bearer(cadre.token);
      Object.assign(world, { pm: partnersAdmin(cadre), people: registrarOfPeople(cadre) });
      Object.assign(world, { master: masterClient(cadre.url, admin), ida: idaClient(cadre.url, admin) });
      await answered(world.pm.trust((world.authority = await certificate('Authority'))));
      world.partner = await world.onboard(policy);
    },
    certificateOf: async (name) =>
      (
        await answered(
          idaClient(cadre.url).get(`/internal/getCertificate?applicationId=IDA&referenceId=${name}`),
        )
      ).certificate,
    async onboard(more, { key = keyPair('leaf'), isCertified = true, pm = world.pm } = {}) {
      const onboarded = await pm.onboard({ policies: policyFile(more) });
      const signer = await certificate('College', { issuer: world.authority, key });
      if (isCertified) await answered(pm.upload(onboarded.partnerId, signer));
      const pem = await world.certificateOf('PARTNER');
      return { ...onboarded, signer, ...sender({ url: cadre.url, signer, pem, ...onboarded }) };
    },
    /** Requests an OTP, and returns the last two arguments of a call that uses it. */
    async otpFor(id, partner = world.partner) {
      const fields = { transactionID: newTransaction() };
      await answered(partner.otp(id, fields));
      return [{ otp: await world.people.lastOtp() }, fields];
    },
    history: async (id, query = '') =>
      (await world.ida.get(`/internal/authTransactions/individualId/${id}${query}`)).body.response
        .authTransactions,
  };
  return world;
}
