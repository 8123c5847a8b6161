import { Type } from '@sinclair/typebox';
import { optional } from '../../protocol/index.js';
import type { WriteContext } from '../context.js';
import { checkLicence } from '../credentials/checks.js';
import { requiredText } from '../fields.js';
import { ADMINISTER, HOLD_LICENCE } from '../permissions.js';
import { PARTNER_API, routeFactories } from '../route-factories.js';
import { text, TEXT } from '../schemas.js';
import { readStatus } from '../status.js';
import { assertLicenceMatches, isRenewable, regenerateLicence } from './licences.js';
import { updateMisp } from './misps.js';
import { MISP, toMispResponse } from './responses.js';

const { readRoute, writeRoute } = routeFactories('Licences');

const KEY = Type.Object({ licenseKey: optional(text()), mispLicenseKey: optional(text()) });

const readLicenceKey = (request: { licenseKey?: string | null; mispLicenseKey?: string | null }) =>
  requiredText(request.licenseKey ?? request.mispLicenseKey, 'licenseKey');

export const LICENCE_ROUTES = [
  writeRoute(HOLD_LICENCE, {
    endpoint: `GET ${PARTNER_API}/misps/{id}/licenseKey`,
    summary: 'The licence key, which is regenerated if it has expired',
    response: MISP,
    async handle({ params }, context) {
      const misp = await context.scope.misp(params.id);
      return toMispResponse(isRenewable(misp) ? await regenerateLicence(context, misp) : misp);
    },
  }),
  writeRoute(HOLD_LICENCE, {
    endpoint: `POST ${PARTNER_API}/misps/{id}/licenseKey`,
    summary: 'Regenerate the licence key now, given the current one',
    request: KEY,
    response: MISP,
    async handle({ params, request }, context) {
      const misp = await context.scope.misp(params.id);
      assertLicenceMatches(misp, readLicenceKey(request));
      return toMispResponse(await regenerateLicence(context, misp));
    },
  }),
  readRoute(HOLD_LICENCE, {
    endpoint: `PATCH ${PARTNER_API}/misps/{id}/licenseKey`,
    summary: 'Check a licence key',
    request: KEY,
    response: Type.Object({ valid: Type.Boolean(), message: TEXT }),
    async handle({ params, request }, { scope, store }) {
      assertLicenceMatches(await scope.misp(params.id), readLicenceKey(request));
      await checkLicence(store, readLicenceKey(request));
      return { valid: true, message: 'The licence key is valid.' };
    },
  }),
  writeRoute(ADMINISTER, {
    endpoint: `PUT ${PARTNER_API}/misps/{id}/licenseKey`,
    summary: 'Deactivate or reactivate a licence key, and with `mispStatus` its MISP',
    request: Type.Object({
      mispLicenseKey: text(),
      mispLicenseKeyStatus: text(),
      mispStatus: optional(text()),
    }),
    response: MISP,
    handle: ({ params, request }, context) =>
      setStatus(
        context,
        params.id,
        readLicenceKey(request),
        request.mispLicenseKeyStatus,
        request.mispStatus,
      ),
  }),
  writeRoute(ADMINISTER, {
    endpoint: `PUT ${PARTNER_API}/misps`,
    summary: 'Deactivate or reactivate a licence key',
    request: Type.Object({ providerId: text(100), licenseKey: text(), licenseKeyStatus: text() }),
    response: MISP,
    handle: ({ request }, context) =>
      setStatus(context, request.providerId, readLicenceKey(request), request.licenseKeyStatus),
  }),
];

async function setStatus(
  context: WriteContext,
  id: string,
  key: string,
  status: string,
  mispStatus?: string | null,
) {
  const misp = await context.scope.misp(id);
  assertLicenceMatches(misp, key);
  const isActive = mispStatus ? readStatus(mispStatus, 'mispStatus') : undefined;
  return toMispResponse(
    await updateMisp(context, misp, { licenseKeyStatus: requiredText(status, 'licenseKeyStatus'), isActive }),
  );
}
