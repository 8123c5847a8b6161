import { Type } from '@sinclair/typebox';
import { normaliseText } from '../../../platform/index.js';
import { nullable, optional } from '../../protocol/index.js';
import { assign, bothInReach, unassign } from '../edits/assign.js';
import { refuseAny, saveWithin } from '../edits/save.js';
import { centre } from '../kinds/centres.js';
import { device, deviceSpecification, machine } from '../kinds/equipment.js';
import { user } from '../kinds/users.js';
import type { Kind } from '../model/declaration.js';
import { missing, someOf } from '../model/errors.js';
import { folded, inKeyOrder, rowOf, rowsOf, stampedRowOf } from '../model/record.js';
import { INSPECT } from '../permissions.js';
import { type Member, MEMBERS, servesNoOther } from '../rules/members.js';
import { change, question, type Reading } from './declare.js';
import { pageSchema, rangeSchema } from './paging.js';
import { listed, rowSchema, stampedSchema, STATUS, TEXT } from './schemas.js';
import { SORTED_PAGE_QUERY, sortedPage } from './searches.js';

/** The routes of MOSIP's early releases, for which a mapping was a record of its own. */
function mappingRoutes(member: Member, idField: string, links: { map: string; unmap: string }) {
  const path = `/registrationcenter${member.kind.name}`;
  const pair = { regCenterId: TEXT, [idField]: TEXT };
  const link = (at: string, summary: string, work: typeof assign) =>
    change(member.kind, {
      endpoint: at.replace(' ', ` ${path}`),
      summary,
      response: STATUS,
      async handle({ params: { id = '', regCenterId = '' } }, edit) {
        await work(edit, member, id, regCenterId);
        return {
          status: 'Success',
          message: work === assign ? 'The mapping is active.' : 'The mapping has ended.',
        };
      },
    });
  return [
    change(member.kind, {
      endpoint: `POST ${path}`,
      summary: 'Map one to a centre',
      request: Type.Object({ ...pair, isActive: optional(Type.Boolean()) }),
      response: Type.Object({ ...pair, isActive: Type.Boolean(), langCode: TEXT }),
      async handle({ request }, edit) {
        const [id = '', regCenterId = ''] = [idField, 'regCenterId'].map((field) =>
          normaliseText((request as Record<string, unknown>)[field] as string),
        );
        const isActive = request.isActive ?? true;
        // An inactive mapping is the same as none.
        await (isActive ? assign : bothInReach)(edit, member, id, regCenterId);
        return { regCenterId, [idField]: id, isActive, langCode: edit.draft.languages[0] };
      },
    }),
    change(member.kind, {
      endpoint: `DELETE ${path}/{regCenterId}/{id}`,
      summary: 'Unmap one from its centre',
      response: Type.Object(pair),
      async handle({ params: { id, regCenterId } }, edit) {
        await unassign(edit, member, id, regCenterId);
        return { regCenterId, [idField]: id };
      },
    }),
    link(links.map, 'Map one to a centre', assign),
    link(links.unmap, 'Unmap one from its centre', unassign),
  ];
}

function ofCentreRoute(kind: Kind) {
  const row = stampedSchema(kind);
  return question(kind, {
    endpoint: `GET ${kind.paths[0]}/mapped${kind.name}s/{regCenterId}`,
    summary: "A page of a centre's",
    permission: INSPECT,
    query: SORTED_PAGE_QUERY,
    // MOSIP's releases differ in the form of this page.
    response: Type.Composite([pageSchema(row), rangeSchema(row)]),
    async handle({ params, query }, reading) {
      await reading.reach.require(centre, await reading.records.require(centre, params.regCenterId));
      const { page, found } = await sortedPage(reading, kind, query, [
        { field: 'regCenterId', test: 'in', values: [params.regCenterId] },
      ]);
      return { ...page.numbered(...found), ...page.ranged(...found) };
    },
  });
}

async function userInReach({ records, reach }: Reading, id: string) {
  const record = await records.require(user, id);
  await reach.require(user, record);
  return record;
}

function userAtCentreRoute(method: 'POST' | 'PUT') {
  return change(user, {
    endpoint: `${method} /users/{id}/{langCode}/{regCenterId}`,
    summary: `${method === 'POST' ? 'Put one, new or not,' : 'Put one'} at a centre, and in its zone if it has none`,
    response: stampedSchema(user),
    async handle({ params: { id, regCenterId } }, edit) {
      const [before, served] = [await edit.draft.find(user, id), await edit.draft.find(centre, regCenterId)];
      if (!served) throw missing(centre, regCenterId);
      if (!before && (method === 'PUT' || id === '')) throw missing(user, id);
      if (before) await edit.reach.require(user, before);
      if (before && method === 'POST')
        await refuseAny(servesNoOther(edit.draft, MEMBERS.user, before, regCenterId));
      const zoneCode = before?.values.zoneCode ?? served.values.zoneCode;
      return stampedRowOf(
        user,
        await saveWithin(edit, user, {
          id: folded(id),
          regCenterId,
          zoneCode,
          isActive: before?.isActive ?? true,
        }),
      );
    },
  });
}

export const MEMBER_ROUTES = [
  ...mappingRoutes(MEMBERS.machine, 'machineId', {
    map: 'GET /map/{regCenterId}/{id}',
    unmap: 'GET /unmap/{regCenterId}/{id}',
  }),
  ...mappingRoutes(MEMBERS.device, 'deviceId', {
    map: 'GET /map/{regCenterId}/{id}',
    unmap: 'PUT /unmap/{id}/{regCenterId}',
  }),
  ...mappingRoutes(MEMBERS.user, 'userId', {
    map: 'PUT /map/{id}/{regCenterId}',
    unmap: 'PUT /unmap/{id}/{regCenterId}',
  }),
  ofCentreRoute(machine),
  ofCentreRoute(device),
  question(device, {
    endpoint: 'GET /devices/{langCode}/{deviceTypeCode}',
    summary: 'Those of a type',
    permission: INSPECT,
    response: listed(
      'devices',
      rowSchema(device, { deviceTypeCode: TEXT, validityEndDateTime: nullable(TEXT) }),
    ),
    async handle({ params: { langCode, deviceTypeCode } }, { records, reach }) {
      const specifications = await records.having(deviceSpecification, 'deviceTypeCode', [deviceTypeCode]);
      const devices = await reach.keep(
        device,
        await records.having(
          device,
          'deviceSpecId',
          specifications.map(({ key }) => key),
        ),
      );
      const rows = someOf(device, rowsOf(device, inKeyOrder(devices), langCode));
      return {
        devices: rows.map((row) => ({ ...row, deviceTypeCode, validityEndDateTime: row.validityDateTime })),
      };
    },
  }),
  question(user, {
    endpoint: 'GET /users/{id}',
    summary: 'Just the one',
    permission: INSPECT,
    response: rowSchema(user),
    handle: async ({ params }, reading) => rowOf(user, await userInReach(reading, params.id)),
  }),
  userAtCentreRoute('POST'),
  userAtCentreRoute('PUT'),
  question(user, {
    endpoint: 'GET /v1/authmanager/rid/{appId}/{userId}',
    summary: 'Its registration id, which is the same for every application',
    permission: INSPECT,
    // Java's `rId` is written `rid` or `rId`, as the serialiser pleases.
    response: Type.Object({ rId: nullable(TEXT), rid: nullable(TEXT) }),
    async handle({ params }, reading) {
      const rid = (await userInReach(reading, params.userId)).values.rid?.toString() ?? null;
      return { rId: rid, rid };
    },
  }),
];
