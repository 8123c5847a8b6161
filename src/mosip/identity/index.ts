import type { Access } from '../../access/index.js';
import { BackgroundJob, type Logger } from '../../platform/index.js';
import { MosipApi } from '../protocol/index.js';
import { IDA_CODES, IDA_DIALECT } from './authentication/envelope.js';
import { AUTHENTICATION_ROUTES } from './authentication/routes.js';
import { Matcher } from './biometrics/matcher.js';
import { COVERAGE_ROUTES } from './coverage/route.js';
import { detachedSignature } from './crypto/signatures.js';
import { esignetApi } from './esignet/api.js';
import { CadreAuthenticator } from './esignet/cadre-authenticator.js';
import { HISTORY_ROUTES } from './history/routes.js';
import { MessageSender } from './otp/message-sender.js';
import { OUTBOX_ROUTE } from './otp/outbox-route.js';
import { CHOICES_ROUTE } from './people/choices.js';
import { IMPORT_ROUTE } from './people/import.js';
import { LIST_ROUTE } from './people/list.js';
import { Roster } from './people/roster.js';
import { PEOPLE_ROUTES } from './people/routes.js';
import { loadSamplePeople } from './people/sample.js';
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
  routes: [
    IMPORT_ROUTE,
    LIST_ROUTE,
    CHOICES_ROUTE,
    ...PEOPLE_ROUTES,
    ...VID_ROUTES,
    ...COVERAGE_ROUTES,
    OUTBOX_ROUTE,
  ],
});

export const authenticationApi = new MosipApi({
  name: 'authentication',
  title: 'Authentication',
  description: `OTPs, authentication and eKYC, on the routes of MOSIP's ID Authentication. Requests are signed and encrypted. ${ERROR_NOTE}`,
  codes: IDA_CODES,
  dialect: IDA_DIALECT,
  routes: [...AUTHENTICATION_ROUTES, ...HISTORY_ROUTES],
});

type Dependencies = Omit<
  Services,
  'audit' | 'callers' | 'rateLimiter' | 'messageSender' | 'matcher' | 'roster'
> & {
  access: Access;
  logger: Logger;
  withSample: boolean;
};

export async function startIdentity({
  access: { audit, callers, rateLimiter },
  logger,
  withSample,
  ...rest
}: Dependencies) {
  const { delivery, biosdkUrl, esignet } = rest.settings;
  const matcher = biosdkUrl === undefined ? undefined : new Matcher(biosdkUrl, logger);
  const services = {
    ...rest,
    audit,
    callers,
    rateLimiter,
    matcher,
    roster: new Roster(rest.vault, rest.schema),
    messageSender: new MessageSender(delivery, logger),
  };
  // The sample's people have the fields of the default schema.
  if (withSample && rest.settings.schemaFile === undefined) await loadSamplePeople(services);
  // This keeps the roster warm, so that the first list or count after a start need not load it.
  const warming = new BackgroundJob('roster', 30_000, logger, () => services.roster.current());
  warming.start();
  const refusals = audit.refusalRecorder('person-refused');
  async function signer() {
    const key = await rest.ownKeys.current('SIGN');
    return (body: Buffer) => ({ 'response-signature': detachedSignature(key, body) });
  }
  return {
    stop: () => warming.stop(),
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
