import { Type } from '@sinclair/typebox';
import { parseDate, quoted } from '../../../platform/index.js';
import { centre } from '../kinds/centres.js';
import { device, machine } from '../kinds/equipment.js';
import { machineUser, user } from '../kinds/users.js';
import type { Kind } from '../model/declaration.js';
import { masterDataError, nounAndKey } from '../model/errors.js';
import { effectiveAt, keyOf, type MasterRecord, type Row, rowsOf, stampedRowOf } from '../model/record.js';
import { INSPECT } from '../permissions.js';
import { type Member, MEMBERS } from '../rules/members.js';
import { pathOf, readAddress } from './address.js';
import { type ReadContext, readRoute } from './declare.js';
import { listSchema, stampedSchema, TEXT } from './schemas.js';

/** Returns a record's versions up to a time, newest first. A date without a time means the end of that day, in UTC. */
async function versionsUntil(
  { records, scope }: ReadContext,
  kind: Kind,
  address: Row,
  time = '',
): Promise<MasterRecord[]> {
  const until = parseDate(time.includes(':') ? time : `${time}T23:59:59.999Z`);
  if (!until)
    throw masterDataError(
      kind === centre ? '043' : '033',
      `${quoted(time)} is not a time such as 2026-03-05T09:00:00.000Z.`,
    );
  const versions = await records
    .repositoryOf(kind)
    .versions(kind, keyOf(kind, readAddress(kind, kind.key, address)) ?? '');
  const untilThen = versions.filter((version) => effectiveAt(version) <= until);
  // Both the current version and the requested one must be in the caller's zones, because a deleted record's key can be
  // reused in another zone.
  for (const [newest] of [versions, untilThen]) if (newest) await scope.assertContains(kind, newest);
  return untilThen;
}

interface ResponseNames {
  list: string;
  /** The name of the response field that holds the time at which the version took effect. */
  since: string;
  notFound?: string;
}

function recordHistoryRoute(
  kind: Kind,
  path: string,
  { list, since, notFound = kind.codes.notFound }: ResponseNames,
) {
  return readRoute(kind, {
    endpoint: 'GET ' + path,
    summary: 'Get a record as it was at a given time',
    permission: INSPECT,
    response: listSchema(list, stampedSchema(kind, { [since]: TEXT })),
    async handle({ params }, context) {
      const [version] = await versionsUntil(context, kind, params, params.time);
      const rows = version ? rowsOf(kind, [version], params.langCode, stampedRowOf) : [];
      if (!version || rows.length === 0)
        throw masterDataError(
          notFound,
          `There was no ${nounAndKey(kind, keyOf(kind, params))} then${params.langCode ? ' in that language' : ''}.`,
        );
      return { [list]: rows.map((row) => ({ ...row, [since]: effectiveAt(version) })) };
    },
  });
}

export const historyRoute = (kind: Kind, path: string) =>
  recordHistoryRoute(kind, `${path}/history/${pathOf(kind.key)}/{time}`, {
    list: 'history',
    since: 'effectDateTime',
  });

/** The history of a member's mapping to a centre is derived from the versions of its `regCenterId`. */
function mappingHistoryRoute({ kind, codes }: Member, idField: string) {
  const details = `registrationCenter${kind.label}HistoryDetails`;
  const mapping = Type.Object({
    regCenterId: TEXT,
    [idField]: TEXT,
    isActive: Type.Boolean(),
    effectivetimes: TEXT,
  });
  return readRoute(kind, {
    endpoint: `GET /registrationcenter${kind.name}history/{regCenterId}/{id}/{time}`,
    summary: 'Get a mapping to a centre as it was at a given time',
    permission: INSPECT,
    response: Type.Object({ [details]: mapping }),
    async handle({ params: { regCenterId, id, time } }, context) {
      const versions = await versionsUntil(context, kind, { id }, time);
      const serves = (version?: MasterRecord) => version?.values.regCenterId === regCenterId;
      const lastChange = versions.find((version, index) => serves(version) !== serves(versions[index + 1]));
      if (!lastChange)
        throw masterDataError(
          codes.notMapped,
          `The ${nounAndKey(kind, id)} had not served the ${nounAndKey(centre, regCenterId)} by then.`,
        );
      return {
        [details]: {
          regCenterId,
          [idField]: id,
          isActive: serves(lastChange),
          effectivetimes: effectiveAt(lastChange),
        },
      };
    },
  });
}

export const HISTORY_ROUTES = [
  recordHistoryRoute(centre, '/registrationcentershistory/{id}/{langCode}/{time}', {
    list: 'registrationCentersHistory',
    since: 'effectivetimes',
  }),
  recordHistoryRoute(machine, '/machineshistories/{id}/{langCode}/{time}', {
    list: 'machineHistoryDetails',
    since: 'effectDateTime',
    notFound: '032',
  }),
  recordHistoryRoute(device, '/deviceshistories/{id}/{langCode}/{time}', {
    list: 'deviceHistoryDetails',
    since: 'effectDateTime',
    notFound: '129',
  }),
  recordHistoryRoute(user, '/users/{id}/{time}', { list: 'userResponseDto', since: 'effectDateTime' }),
  recordHistoryRoute(
    machineUser,
    '/getregistrationmachineusermappinghistory/{time}/{cntrId}/{machineId}/{usrId}',
    {
      list: 'registrationCenters',
      since: 'effectivetimes',
    },
  ),
  mappingHistoryRoute(MEMBERS.machine, 'machineId'),
  mappingHistoryRoute(MEMBERS.device, 'deviceId'),
  mappingHistoryRoute(MEMBERS.user, 'userId'),
];
