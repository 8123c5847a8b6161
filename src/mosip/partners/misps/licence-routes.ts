import { Type } from '@sinclair/typebox';
import { optional } from '../../protocol/index.js';
import { PM, routesOf, type WritingDesk } from '../context.js';
import { checkLicence } from '../credentials/checks.js';
import { given, readStatus, text, TEXT } from '../fields.js';
import { ADMINISTER, HOLD_LICENCE } from '../permissions.js';
import { isRenewable, regenerateLicence, requireLicenceOf } from './licences.js';
import { updateMisp } from './misps.js';
import { MISP, presentMisp } from './responses.js';

const { question, change } = routesOf('Licences');

const KEY = Type.Object({ licenseKey: optional(text()), mispLicenseKey: optional(text()) });

const keyIn = (request: { licenseKey?: string | null; mispLicenseKey?: string | null }) =>
  given(request.licenseKey ?? request.mispLicenseKey, 'licenseKey');

export const LICENCE_ROUTES = [
  change(HOLD_LICENCE, {
    endpoint: `GET ${PM}/misps/{id}/licenseKey`,
    summary: 'The licence key, which is regenerated if it has expired',
    response: MISP,
    async handle({ params }, desk) {
      const misp = await desk.scope.misp(params.id);
      return presentMisp(isRenewable(misp) ? await regenerateLicence(desk, misp) : misp);
    },
  }),
  change(HOLD_LICENCE, {
    endpoint: `POST ${PM}/misps/{id}/licenseKey`,
    summary: 'Regenerate the licence key now, given the present one',
    request: KEY,
    response: MISP,
    async handle({ params, request }, desk) {
      const misp = await desk.scope.misp(params.id);
      requireLicenceOf(misp, keyIn(request));
      return presentMisp(await regenerateLicence(desk, misp));
    },
  }),
  question(HOLD_LICENCE, {
    endpoint: `PATCH ${PM}/misps/{id}/licenseKey`,
    summary: 'Check a licence key',
    request: KEY,
    response: Type.Object({ valid: Type.Boolean(), message: TEXT }),
    async handle({ params, request }, { scope, books }) {
      requireLicenceOf(await scope.misp(params.id), keyIn(request));
      await checkLicence(books, keyIn(request));
      return { valid: true, message: 'The licence key is valid.' };
    },
  }),
  change(ADMINISTER, {
    endpoint: `PUT ${PM}/misps/{id}/licenseKey`,
    summary: 'Deactivate or reactivate a licence key, and with `mispStatus` its MISP',
    request: Type.Object({
      mispLicenseKey: text(),
      mispLicenseKeyStatus: text(),
      mispStatus: optional(text()),
    }),
    response: MISP,
    handle: ({ params, request }, desk) =>
      setStatus(desk, params.id, keyIn(request), request.mispLicenseKeyStatus, request.mispStatus),
  }),
  change(ADMINISTER, {
    endpoint: `PUT ${PM}/misps`,
    summary: 'Deactivate or reactivate a licence key',
    request: Type.Object({ providerId: text(100), licenseKey: text(), licenseKeyStatus: text() }),
    response: MISP,
    handle: ({ request }, desk) =>
      setStatus(desk, request.providerId, keyIn(request), request.licenseKeyStatus),
  }),
];

async function setStatus(
  desk: WritingDesk,
  id: string,
  key: string,
  status: string,
  mispStatus?: string | null,
) {
  const misp = await desk.scope.misp(id);
  requireLicenceOf(misp, key);
  const isActive = mispStatus ? readStatus(mispStatus, 'mispStatus') : undefined;
  return presentMisp(
    await updateMisp(desk, misp, { licenseKeyStatus: given(status, 'licenseKeyStatus'), isActive }),
  );
}
