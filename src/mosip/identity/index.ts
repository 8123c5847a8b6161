import type { Access } from '../../access/index.js';
import type { Logger } from '../../platform/index.js';
import { MosipApi } from '../protocol/index.js';
import { IDA_CODES, IDA_DIALECT } from './authentication/envelope.js';
import { AUTHENTICATION_ROUTES } from './authentication/routes.js';
import { Matcher } from './biometrics/matcher.js';
import { detachedSignature } from './crypto/signatures.js';
import { esignetApi } from './esignet/api.js';
import { CadreAuthenticator } from './esignet/cadre-authenticator.js';
import { HISTORY_ROUTES } from './history/routes.js';
import { MessageSender } from './otp/message-sender.js';
import { OUTBOX_ROUTE } from './otp/outbox-route.js';
import { IMPORT_ROUTE } from './people/import.js';
import { PEOPLE_ROUTES } from './people/routes.js';
import { VID_ROUTES } from './people/vid-routes.js';
import type { Services } from './services.js';

export { esignetApi };
export type { ImportResult as PeopleImport } from './people/import.js';
export { IdentitySchema } from './people/schema.js';
export { IDENTITY_GRANTS } from './permissions.js';

const ERROR_NOTE = 'A rejected request gets the status 200, with the reason in `errors`.';

export const peopleApi = new MosipApi({
  name: 'people',
  title: 'People',
  description: `People's records, handles and virtual ids. ${ERROR_NOTE}`,
  codes: { missing: 'IDR-IDC-001', invalid: 'IDR-IDC-002', internal: 'IDR-IDC-004' },
  routes: [IMPORT_ROUTE, ...PEOPLE_ROUTES, ...VID_ROUTES, OUTBOX_ROUTE],
});

export const authenticationApi = new MosipApi({
  name: 'authentication',
  title: 'Authentication',
  description: `OTPs, authentication and eKYC, on the routes of MOSIP's ID Authentication. Requests are signed and encrypted. ${ERROR_NOTE}`,
  codes: IDA_CODES,
  dialect: IDA_DIALECT,
  routes: [...AUTHENTICATION_ROUTES, ...HISTORY_ROUTES],
});

type Dependencies = Omit<Services, 'audit' | 'callers' | 'rateLimiter' | 'messageSender' | 'matcher'> & {
  access: Access;
  logger: Logger;
};

export function startIdentity({ access: { audit, callers, rateLimiter }, logger, ...rest }: Dependencies) {
  const { delivery, biosdkUrl, esignet } = rest.settings;
  const matcher = biosdkUrl === undefined ? undefined : new Matcher(biosdkUrl, logger);
  const services = {
    ...rest,
    audit,
    callers,
    rateLimiter,
    matcher,
    messageSender: new MessageSender(delivery, logger),
  };
  const refusals = audit.refusalRecorder('person-refused');
  async function signer() {
    const key = await rest.ownKeys.current('SIGN');
    return (body: Buffer) => ({ 'response-signature': detachedSignature(key, body) });
  }
  return {
    services: [
      peopleApi.serve(services, refusals),
      { ...authenticationApi.serve(services, refusals), signer },
    ],
    /** These routes take no credentials, so they are served on a separate port. */
    esignet: esignet && {
      ...esignet,
      portSetting: 'CADRE_ESIGNET_PORT',
      service: esignetApi.serve(new CadreAuthenticator(services, esignet), refusals),
    },
  };
}
