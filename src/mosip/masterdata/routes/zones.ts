import { Type } from '@sinclair/typebox';
import { optional } from '../../protocol/index.js';
import { readField } from '../edits/requests.js';
import { type Edit, save, saveWithin } from '../edits/save.js';
import { zone } from '../kinds/places.js';
import { user } from '../kinds/users.js';
import { invalid, named, refusal } from '../model/errors.js';
import { text } from '../model/field.js';
import { activeOnly, folded, type MasterRecord, nearestLanguage, rowsOf } from '../model/record.js';
import { INSPECT } from '../permissions.js';
import { change, question } from './declare.js';
import { topDown } from './places.js';
import { rowSchema, TEXT } from './schemas.js';

const ASSIGNMENT = Type.Object({ userId: TEXT, zoneCode: TEXT, isActive: Type.Boolean() });

function zonesRoute(name: 'hierarchy' | 'leafs', summary: string) {
  return question(zone, {
    endpoint: `GET /zones/${name}/{langCode}`,
    summary,
    permission: INSPECT,
    response: Type.Array(rowSchema(zone, { hierarchyPath: TEXT })),
    async handle({ params }, { records, reach }) {
      const [all, own] = [topDown(await records.all(zone, params.langCode)), await reach.zones()];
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
  return change(user, {
    endpoint: `${method} /zoneuser`,
    summary: "Give one a zone. With an account's name as its id, that is the zone in which the account acts",
    request: Type.Object({ userId: TEXT, zoneCode: TEXT, isActive: optional(Type.Boolean()) }),
    response: ASSIGNMENT,
    async handle({ request }, edit) {
      const [id, zoneCode] = (['userId', 'zoneCode'] as const).map((name) => {
        const value = readField(name, text(256, { caseless: name === 'userId' }), request[name]);
        if (value === null) throw invalid(name, 'is required.');
        return String(value);
      }) as [string, string];
      const isActive = request.isActive ?? (await edit.draft.find(user, id))?.isActive ?? true;
      await saveWithin(edit, user, { id, zoneCode, isActive });
      return { userId: id, zoneCode, isActive };
    },
  });
}

async function takeZoneAway(edit: Edit, id: string, zoneCode: string): Promise<MasterRecord> {
  const record = await edit.draft.find(user, id);
  if (record) await edit.reach.require(user, record);
  if (record?.values.zoneCode !== zoneCode)
    throw refusal('391', `The ${named(user, id)} is not in the ${named(zone, zoneCode)}.`);
  return save(edit.draft, user, { id: record.key, zoneCode: null });
}

export const ZONE_ROUTES = [
  zonesRoute('hierarchy', "The caller's zones"),
  zonesRoute('leafs', "The caller's zones that have none below them"),
  question(zone, {
    endpoint: 'GET /zones/zonename',
    summary: "The name of a user's zone, or of the caller's",
    permission: INSPECT,
    query: Type.Object({ userID: Type.Optional(TEXT), langCode: Type.Optional(TEXT) }),
    response: Type.Object({ zoneCode: TEXT, zoneName: TEXT }),
    async handle({ caller, query }, { records, reach, languages: [primary] }) {
      const id = query.userID ?? caller.name;
      const record = await records.find(user, id);
      if (!record?.values.zoneCode) throw refusal('391', `The ${named(user, id)} has no zone.`);
      await reach.require(user, record);
      const found = await records.require(zone, record.values.zoneCode);
      const langCode = nearestLanguage(found, folded(query.langCode ?? primary), primary) ?? primary;
      return { zoneCode: found.key, zoneName: String(found.texts[langCode]?.name) };
    },
  }),
  assignmentRoute('POST'),
  assignmentRoute('PUT'),
  change(user, {
    endpoint: 'DELETE /zoneuser/{id}/{zoneCode}',
    summary: 'Take its zone away',
    response: Type.Object({ id: TEXT }),
    handle: async ({ params }, edit) => ({ id: (await takeZoneAway(edit, params.id, params.zoneCode)).key }),
  }),
];
