import { Type } from '@sinclair/typebox';
import { optional } from '../../protocol/index.js';
import { readField } from '../edits/requests.js';
import { type EditContext, save, saveInScope } from '../edits/save.js';
import { zone } from '../kinds/places.js';
import { user } from '../kinds/users.js';
import { invalidField, masterDataError, nounAndKey } from '../model/errors.js';
import { text } from '../model/field.js';
import { activeOnly, foldCase, type MasterRecord, nearestLanguage, rowsOf } from '../model/record.js';
import { INSPECT } from '../permissions.js';
import { readRoute, writeRoute } from './declare.js';
import { topDown } from './places.js';
import { rowSchema, TEXT } from './schemas.js';

const ASSIGNMENT = Type.Object({ userId: TEXT, zoneCode: TEXT, isActive: Type.Boolean() });

function zonesRoute(name: 'hierarchy' | 'leafs', summary: string) {
  return readRoute(zone, {
    endpoint: `GET /zones/${name}/{langCode}`,
    summary,
    permission: INSPECT,
    response: Type.Array(rowSchema(zone, { hierarchyPath: TEXT })),
    async handle({ params }, { records, scope }) {
      const all = topDown(await records.all(zone, params.langCode));
      const own = await scope.zones();
      const paths = new Map<unknown, string>();
      for (const { key, values } of all)
        paths.set(key, [paths.get(values.parentZoneCode) ?? [], key].flat().join('/'));
      const shown = activeOnly(all).filter(({ key }) => own?.includes(key) ?? true);
      const parents = new Set(name === 'leafs' ? shown.map(({ values }) => values.parentZoneCode) : []);
      const rows = rowsOf(
        zone,
        shown.filter(({ key }) => !parents.has(key)),
        params.langCode,
      );
      return rows.map((row) => ({ ...row, hierarchyPath: paths.get(row.code) }));
    },
  });
}

function assignmentRoute(method: 'POST' | 'PUT') {
  return writeRoute(user, {
    endpoint: `${method} /zoneuser`,
    summary: "Assign a zone to a user. If userId is an account's name, the account acts in that zone",
    request: Type.Object({ userId: TEXT, zoneCode: TEXT, isActive: optional(Type.Boolean()) }),
    response: ASSIGNMENT,
    async handle({ request }, edit) {
      const [id, zoneCode] = (['userId', 'zoneCode'] as const).map((name) => {
        const value = readField(name, text(256, { caseless: name === 'userId' }), request[name]);
        if (value === null) throw invalidField(name, 'is required.');
        return String(value);
      }) as [string, string];
      const isActive = request.isActive ?? (await edit.draft.find(user, id))?.isActive ?? true;
      await saveInScope(edit, user, { id, zoneCode, isActive });
      return { userId: id, zoneCode, isActive };
    },
  });
}

async function removeZone(edit: EditContext, id: string, zoneCode: string): Promise<MasterRecord> {
  const record = await edit.draft.find(user, id);
  if (record) await edit.scope.assertContains(user, record);
  if (record?.values.zoneCode !== zoneCode)
    throw masterDataError('391', `The ${nounAndKey(user, id)} is not in the ${nounAndKey(zone, zoneCode)}.`);
  return save(edit.draft, user, { id: record.key, zoneCode: null });
}

export const ZONE_ROUTES = [
  zonesRoute('hierarchy', "List the caller's zones"),
  zonesRoute('leafs', "List the caller's zones that have no child zones"),
  readRoute(zone, {
    endpoint: 'GET /zones/zonename',
    summary: "Get the name of a user's zone, or of the caller's",
    permission: INSPECT,
    query: Type.Object({ userID: Type.Optional(TEXT), langCode: Type.Optional(TEXT) }),
    response: Type.Object({ zoneCode: TEXT, zoneName: TEXT }),
    async handle({ caller, query }, { records, scope, languages: [primary] }) {
      const id = query.userID ?? caller.name;
      const record = await records.find(user, id);
      if (!record?.values.zoneCode) throw masterDataError('391', `The ${nounAndKey(user, id)} has no zone.`);
      await scope.assertContains(user, record);
      const found = await records.findOrThrow(zone, record.values.zoneCode);
      const langCode = nearestLanguage(found, foldCase(query.langCode ?? primary), primary) ?? primary;
      return { zoneCode: found.key, zoneName: String(found.texts[langCode]?.name) };
    },
  }),
  assignmentRoute('POST'),
  assignmentRoute('PUT'),
  writeRoute(user, {
    endpoint: 'DELETE /zoneuser/{id}/{zoneCode}',
    summary: 'Remove a user from a zone',
    response: Type.Object({ id: TEXT }),
    handle: async ({ params }, edit) => ({ id: (await removeZone(edit, params.id, params.zoneCode)).key }),
  }),
];
