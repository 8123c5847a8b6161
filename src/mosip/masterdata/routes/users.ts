import { Type } from '@sinclair/typebox';
import { nullable } from '../../protocol/index.js';
import { assertNoErrors, saveInScope } from '../edits/save.js';
import { centre } from '../kinds/centres.js';
import { user } from '../kinds/users.js';
import { notFound } from '../model/errors.js';
import { foldCase, rowOf, stampedRowOf } from '../model/record.js';
import { INSPECT } from '../permissions.js';
import { MEMBERS, servesNoOtherCentre } from '../rules/members.js';
import { type ReadContext, readRoute, writeRoute } from './declare.js';
import { rowSchema, stampedSchema, TEXT } from './schemas.js';

async function userInScope({ records, scope }: ReadContext, id: string) {
  const record = await records.findOrThrow(user, id);
  await scope.assertContains(user, record);
  return record;
}

function userAtCentreRoute(method: 'POST' | 'PUT') {
  return writeRoute(user, {
    endpoint: `${method} /users/{id}/{langCode}/{regCenterId}`,
    summary: `${method === 'POST' ? 'Assign a new or existing user' : 'Assign a user'} to a centre, and to its zone if the user has none`,
    response: stampedSchema(user),
    async handle({ params: { id, regCenterId } }, edit) {
      const before = await edit.draft.find(user, id);
      const served = await edit.draft.find(centre, regCenterId);
      if (!served) throw notFound(centre, regCenterId);
      if (!before && (method === 'PUT' || id === '')) throw notFound(user, id);
      if (before) await edit.scope.assertContains(user, before);
      if (before && method === 'POST')
        await assertNoErrors(servesNoOtherCentre(edit.draft, MEMBERS.user, before, regCenterId));
      const zoneCode = before?.values.zoneCode ?? served.values.zoneCode;
      return stampedRowOf(
        user,
        await saveInScope(edit, user, {
          id: foldCase(id),
          regCenterId,
          zoneCode,
          isActive: before?.isActive ?? true,
        }),
      );
    },
  });
}

export const USER_ROUTES = [
  readRoute(user, {
    endpoint: 'GET /users/{id}',
    summary: 'Get a user',
    permission: INSPECT,
    response: rowSchema(user),
    handle: async ({ params }, context) => rowOf(user, await userInScope(context, params.id)),
  }),
  userAtCentreRoute('POST'),
  userAtCentreRoute('PUT'),
  readRoute(user, {
    endpoint: 'GET /v1/authmanager/rid/{appId}/{userId}',
    summary: "Get a user's registration id, which is the same for every application",
    permission: INSPECT,
    // A Java property `rId` is serialised as `rid` or `rId`, depending on the serialiser, so both are sent.
    response: Type.Object({ rId: nullable(TEXT), rid: nullable(TEXT) }),
    async handle({ params }, context) {
      const rid = (await userInScope(context, params.userId)).values.rid?.toString() ?? null;
      return { rId: rid, rid };
    },
  }),
];
