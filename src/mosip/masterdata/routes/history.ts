import { Type } from '@sinclair/typebox';
import { parseDate, quoted } from '../../../platform/index.js';
import { centre } from '../kinds/centres.js';
import { device, machine } from '../kinds/equipment.js';
import { machineUser, user } from '../kinds/users.js';
import type { Kind } from '../model/declaration.js';
import { named, refusal } from '../model/errors.js';
import { effectiveAt, keyOf, type MasterRecord, type Row, rowsOf, stampedRowOf } from '../model/record.js';
import { INSPECT } from '../permissions.js';
import { type Member, MEMBERS } from '../rules/members.js';
import { question, type Reading } from './declare.js';
import { listed, stampedSchema, TEXT } from './schemas.js';
import { pathOf, readAddress } from './writes.js';

/** A record's versions up to a time, newest first. A bare date stands for the end of that day, in UTC. */
async function versionsUntil(
  { records, reach }: Reading,
  kind: Kind,
  address: Row,
  time = '',
): Promise<MasterRecord[]> {
  const until = parseDate(time.includes(':') ? time : `${time}T23:59:59.999Z`);
  if (!until)
    throw refusal(
      kind === centre ? '043' : '033',
      `${quoted(time)} is not a time such as 2026-03-05T09:00:00.000Z.`,
    );
  const versions = await records
    .shelfOf(kind)
    .versions(kind, keyOf(kind, readAddress(kind, kind.key, address)) ?? '');
  const then = versions.filter((version) => effectiveAt(version) <= until);
  // Both, since a deleted key can be used again in another zone.
  for (const [newest] of [versions, then]) if (newest) await reach.require(kind, newest);
  return then;
}

interface Names {
  list: string;
  /** Of the field that says since when the record had been so. */
  since: string;
  missing?: string;
}

function asItStood(kind: Kind, path: string, { list, since, missing = kind.codes.missing }: Names) {
  return question(kind, {
    endpoint: 'GET ' + path,
    summary: 'As it stood at a time',
    permission: INSPECT,
    response: listed(list, stampedSchema(kind, { [since]: TEXT })),
    async handle({ params }, reading) {
      const [version] = await versionsUntil(reading, kind, params, params.time);
      const rows = version ? rowsOf(kind, [version], params.langCode, stampedRowOf) : [];
      if (!version || rows.length === 0)
        throw refusal(
          missing,
          `There was no ${named(kind, keyOf(kind, params))} then${params.langCode ? ' in that language' : ''}.`,
        );
      return { [list]: rows.map((row) => ({ ...row, [since]: effectiveAt(version) })) };
    },
  });
}

export const historyRoute = (kind: Kind, path: string) =>
  asItStood(kind, `${path}/history/${pathOf(kind.key)}/{time}`, { list: 'history', since: 'effectDateTime' });

/** A member's mapping to a centre has the history of its `regCenterId`. */
function mappingAsItStood({ kind, codes }: Member, idField: string) {
  const details = `registrationCenter${kind.label}HistoryDetails`;
  const mapping = Type.Object({
    regCenterId: TEXT,
    [idField]: TEXT,
    isActive: Type.Boolean(),
    effectivetimes: TEXT,
  });
  return question(kind, {
    endpoint: `GET /registrationcenter${kind.name}history/{regCenterId}/{id}/{time}`,
    summary: 'Its mapping to a centre, as that stood at a time',
    permission: INSPECT,
    response: Type.Object({ [details]: mapping }),
    async handle({ params: { regCenterId, id, time } }, reading) {
      const versions = await versionsUntil(reading, kind, { id }, time);
      const serves = (version?: MasterRecord) => version?.values.regCenterId === regCenterId;
      const turn = versions.find((version, newer) => serves(version) !== serves(versions[newer + 1]));
      if (!turn)
        throw refusal(
          codes.notMapped,
          `The ${named(kind, id)} had not served the ${named(centre, regCenterId)} by then.`,
        );
      return {
        [details]: { regCenterId, [idField]: id, isActive: serves(turn), effectivetimes: effectiveAt(turn) },
      };
    },
  });
}

export const HISTORY_ROUTES = [
  asItStood(centre, '/registrationcentershistory/{id}/{langCode}/{time}', {
    list: 'registrationCentersHistory',
    since: 'effectivetimes',
  }),
  asItStood(machine, '/machineshistories/{id}/{langCode}/{time}', {
    list: 'machineHistoryDetails',
    since: 'effectDateTime',
    missing: '032',
  }),
  asItStood(device, '/deviceshistories/{id}/{langCode}/{time}', {
    list: 'deviceHistoryDetails',
    since: 'effectDateTime',
    missing: '129',
  }),
  asItStood(user, '/users/{id}/{time}', { list: 'userResponseDto', since: 'effectDateTime' }),
  asItStood(machineUser, '/getregistrationmachineusermappinghistory/{time}/{cntrId}/{machineId}/{usrId}', {
    list: 'registrationCenters',
    since: 'effectivetimes',
  }),
  mappingAsItStood(MEMBERS.machine, 'machineId'),
  mappingAsItStood(MEMBERS.device, 'deviceId'),
  mappingAsItStood(MEMBERS.user, 'userId'),
];
