import { Type } from '@sinclair/typebox';
import { normaliseText } from '../../../platform/index.js';
import { nullable, optional } from '../../protocol/index.js';
import { assign, memberAndCentreInScope, unassign } from '../edits/assign.js';
import { centre } from '../kinds/centres.js';
import { device, deviceSpecification, machine } from '../kinds/equipment.js';
import type { Kind } from '../model/declaration.js';
import { nonEmpty } from '../model/errors.js';
import { inKeyOrder, rowsOf } from '../model/record.js';
import { INSPECT } from '../permissions.js';
import { type Member, MEMBERS } from '../rules/members.js';
import { readRoute, writeRoute } from './declare.js';
import { pageSchema, rangeSchema } from './paging.js';
import { listSchema, rowSchema, stampedSchema, STATUS, TEXT } from './schemas.js';
import { SORTED_PAGE_QUERY, sortedPage } from './searches.js';

/** Builds the routes of MOSIP's early releases, in which a mapping was a record of its own. */
function mappingRoutes(member: Member, idField: string, links: { map: string; unmap: string }) {
  const path = `/registrationcenter${member.kind.name}`;
  const pair = { regCenterId: TEXT, [idField]: TEXT };
  const link = (endpoint: string, summary: string, work: typeof assign) =>
    writeRoute(member.kind, {
      endpoint: endpoint.replace(' ', ` ${path}`),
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
    writeRoute(member.kind, {
      endpoint: `POST ${path}`,
      summary: `Map a ${member.kind.noun} to a centre`,
      request: Type.Object({ ...pair, isActive: optional(Type.Boolean()) }),
      response: Type.Object({ ...pair, isActive: Type.Boolean(), langCode: TEXT }),
      async handle({ request }, edit) {
        const id = normaliseText((request as Record<string, unknown>)[idField] as string);
        const regCenterId = normaliseText((request as Record<string, unknown>).regCenterId as string);
        const isActive = request.isActive ?? true;
        // An inactive mapping is equivalent to no mapping, so the request is checked but nothing is stored.
        await (isActive ? assign : memberAndCentreInScope)(edit, member, id, regCenterId);
        return { regCenterId, [idField]: id, isActive, langCode: edit.draft.languages[0] };
      },
    }),
    writeRoute(member.kind, {
      endpoint: `DELETE ${path}/{regCenterId}/{id}`,
      summary: `Unmap a ${member.kind.noun} from its centre`,
      response: Type.Object(pair),
      async handle({ params: { id, regCenterId } }, edit) {
        await unassign(edit, member, id, regCenterId);
        return { regCenterId, [idField]: id };
      },
    }),
    link(links.map, `Map a ${member.kind.noun} to a centre`, assign),
    link(links.unmap, `Unmap a ${member.kind.noun} from its centre`, unassign),
  ];
}

function centreMembersRoute(kind: Kind) {
  const row = stampedSchema(kind);
  return readRoute(kind, {
    endpoint: `GET ${kind.paths[0]}/mapped${kind.name}s/{regCenterId}`,
    summary: `Page through a centre's ${kind.noun}s`,
    permission: INSPECT,
    query: SORTED_PAGE_QUERY,
    // MOSIP's releases use two page formats here, so the response has the fields of both.
    response: Type.Composite([pageSchema(row), rangeSchema(row)]),
    async handle({ params, query }, context) {
      await context.scope.assertContains(
        centre,
        await context.records.findOrThrow(centre, params.regCenterId),
      );
      const { page, found } = await sortedPage(context, kind, query, [
        { field: 'regCenterId', operator: 'in', values: [params.regCenterId] },
      ]);
      return { ...page.numbered(...found), ...page.ranged(...found) };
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
  centreMembersRoute(machine),
  centreMembersRoute(device),
  readRoute(device, {
    endpoint: 'GET /devices/{langCode}/{deviceTypeCode}',
    summary: 'List the devices of a type',
    permission: INSPECT,
    response: listSchema(
      'devices',
      rowSchema(device, { deviceTypeCode: TEXT, validityEndDateTime: nullable(TEXT) }),
    ),
    async handle({ params: { langCode, deviceTypeCode } }, { records, scope }) {
      const specifications = await records.findBy(deviceSpecification, 'deviceTypeCode', [deviceTypeCode]);
      const devices = await scope.filter(
        device,
        await records.findBy(
          device,
          'deviceSpecId',
          specifications.map(({ key }) => key),
        ),
      );
      const rows = nonEmpty(device, rowsOf(device, inKeyOrder(devices), langCode));
      return {
        devices: rows.map((row) => ({ ...row, deviceTypeCode, validityEndDateTime: row.validityDateTime })),
      };
    },
  }),
];
