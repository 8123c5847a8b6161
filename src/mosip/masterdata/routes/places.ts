import { Type } from '@sinclair/typebox';
import { runForRows, statement } from '../../../platform/index.js';
import { location, locationLevel, zone } from '../kinds/places.js';
import type { Kind } from '../model/declaration.js';
import { missing, someOf } from '../model/errors.js';
import {
  activeOnly,
  folded,
  inKeyOrder,
  inLanguages,
  type MasterRecord,
  nearestLanguage,
  rowOf,
  rowsOf,
} from '../model/record.js';
import { INSPECT } from '../permissions.js';
import { levelOf, parentFieldOf } from '../rules/hierarchies.js';
import { NAME_KEY } from '../store/repository.js';
import { question } from './declare.js';
import { lookUp } from './look-ups.js';
import { COUNT, listed, rowSchema, TEXT, VALIDITY, validity } from './schemas.js';

const LEVELS_IN_USE = statement<{ level: number; name: string }>('mosip/masterdata/levels-in-use');
const CHILD_COUNTS = statement<{ uid: string; children: number }>('mosip/masterdata/child-counts');

const LOCATIONS = listed('locations', rowSchema(location));

export const topDown = (records: readonly MasterRecord[]) =>
  inKeyOrder(records).sort((one, other) => levelOf(one) - levelOf(other));

export function nameExistsRoute(kind: Kind) {
  return question(kind, {
    endpoint: `GET ${kind.paths[0]}/validate/{name}`,
    summary: 'Whether an active one has a name, in any language',
    response: VALIDITY,
    handle: async ({ params }, { records }) =>
      validity(activeOnly(await records.having(kind, NAME_KEY, [folded(params.name)])).length > 0),
  });
}

function treeRoute(kind: Kind) {
  return question(kind, {
    endpoint: `GET ${kind.paths[0]}/tree/{langCode}`,
    summary: 'The roots, or the children of one: inactive ones too, each in the nearest language',
    permission: INSPECT,
    query: Type.Object({ parentCode: Type.Optional(TEXT) }),
    response: Type.Array(rowSchema(kind, { childCount: COUNT })),
    async handle({ params, query }, { records, languages }) {
      const children = inKeyOrder(
        await records.having(kind, parentFieldOf(kind), [query.parentCode ?? null]),
      );
      const counts = await runForRows(
        records.run,
        CHILD_COUNTS,
        children.map(({ uid }) => uid),
      );
      const countOf = new Map(counts.map(({ uid, children: count }) => [uid, count]));
      return children.map((child) => ({
        ...rowOf(kind, child, nearestLanguage(child, params.langCode, languages[0])),
        childCount: countOf.get(child.uid),
      }));
    },
  });
}

export const PLACE_ROUTES = [
  question(location, {
    endpoint: 'GET /locations/{code}/{langCode}',
    summary: 'Its whole hierarchy: all that it is part of, itself, and all that is part of it',
    response: LOCATIONS,
    async handle({ params: { code, langCode } }, { records }) {
      const above = (await records.above(location, code)).filter(({ key }) => key !== code);
      const rows = rowsOf(
        location,
        topDown(activeOnly([...above, ...(await records.below(location, [code], langCode))])),
        langCode,
      );
      if (!rows.some((row) => row.code === code)) throw missing(location, code, langCode);
      return { locations: rows };
    },
  }),
  question(location, {
    endpoint: 'GET /locations/info/{code}/{langCode}',
    summary: 'Just the one',
    response: rowSchema(location),
    async handle({ params }, reading) {
      const [row] = await lookUp(reading, location, params);
      if (!row) throw missing(location, params.code, params.langCode);
      return row;
    },
  }),
  question(location, {
    endpoint: 'GET /locations/immediatechildren/{parentLocCode}',
    summary: 'Its direct children, in several languages',
    query: Type.Object({ languageCodes: Type.Optional(Type.Array(TEXT)) }),
    response: LOCATIONS,
    async handle({ params, query }, reading) {
      return {
        locations: someOf(
          location,
          inLanguages(await lookUp(reading, location, params), query.languageCodes),
        ),
      };
    },
  }),
  question(location, {
    endpoint: 'GET /locations/{langCode}',
    summary: 'The levels of the hierarchy: those declared, and those in use',
    response: listed(
      'locations',
      Type.Object({ locationHierarchylevel: COUNT, locationHierarchyName: TEXT, isActive: Type.Boolean() }),
    ),
    async handle({ params }, reading) {
      const names = new Map(
        (await reading.records.run(LEVELS_IN_USE, params)).map(({ level, name }) => [level, name]),
      );
      for (const row of await lookUp(reading, locationLevel, params))
        names.set(Number(row.hierarchyLevel), String(row.hierarchyLevelName));
      const levels = [...names]
        .sort(([one], [other]) => one - other)
        .map(([locationHierarchylevel, locationHierarchyName]) => ({
          locationHierarchylevel,
          locationHierarchyName,
          isActive: true,
        }));
      return { locations: someOf(locationLevel, levels) };
    },
  }),
  nameExistsRoute(location),
  treeRoute(location),
  treeRoute(zone),
];
