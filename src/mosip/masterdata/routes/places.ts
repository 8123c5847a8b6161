import { Type } from '@sinclair/typebox';
import { statement } from '../../../platform/index.js';
import { location, locationLevel, zone } from '../kinds/places.js';
import type { Kind } from '../model/declaration.js';
import { nonEmpty, notFound } from '../model/errors.js';
import {
  activeOnly,
  foldCase,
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
import { readRoute } from './declare.js';
import { lookUp } from './look-ups.js';
import { COUNT, listSchema, rowSchema, TEXT, VALIDITY, validity } from './schemas.js';

const LEVELS_IN_USE = statement<{ level: number; name: string }>('mosip/masterdata/levels-in-use');

const LOCATIONS = listSchema('locations', rowSchema(location));

export const topDown = (records: readonly MasterRecord[]) =>
  inKeyOrder(records).sort((one, other) => levelOf(one) - levelOf(other));

export function nameExistsRoute(kind: Kind) {
  return readRoute(kind, {
    endpoint: `GET ${kind.paths[0]}/validate/{name}`,
    summary: 'Check whether an active record has this name, in any language',
    response: VALIDITY,
    handle: async ({ params }, { records }) =>
      validity(activeOnly(await records.findBy(kind, NAME_KEY, [foldCase(params.name)])).length > 0),
  });
}

function treeRoute(kind: Kind) {
  return readRoute(kind, {
    endpoint: `GET ${kind.paths[0]}/tree/{langCode}`,
    summary: 'List the roots or the children of parentCode, including inactive ones, with language fallback',
    permission: INSPECT,
    query: Type.Object({ parentCode: Type.Optional(TEXT) }),
    response: Type.Array(rowSchema(kind, { childCount: COUNT })),
    async handle({ params, query }, { records, languages }) {
      const children = inKeyOrder(
        await records.findBy(kind, parentFieldOf(kind), [query.parentCode ?? null]),
      );
      return (await records.withChildCounts(children)).map(({ record, childCount }) => ({
        ...rowOf(kind, record, nearestLanguage(record, params.langCode, languages[0])),
        childCount,
      }));
    },
  });
}

export const PLACE_ROUTES = [
  readRoute(location, {
    endpoint: 'GET /locations/{code}/{langCode}',
    summary: 'Get a location with its ancestors and descendants',
    response: LOCATIONS,
    async handle({ params: { code, langCode } }, { records }) {
      const ancestors = (await records.withAncestors(location, code)).filter(({ key }) => key !== code);
      const rows = rowsOf(
        location,
        topDown(activeOnly([...ancestors, ...(await records.withDescendants(location, [code], langCode))])),
        langCode,
      );
      if (!rows.some((row) => row.code === code)) throw notFound(location, code, langCode);
      return { locations: rows };
    },
  }),
  readRoute(location, {
    endpoint: 'GET /locations/info/{code}/{langCode}',
    summary: 'Get a location',
    response: rowSchema(location),
    async handle({ params }, context) {
      const [row] = await lookUp(context, location, params);
      if (!row) throw notFound(location, params.code, params.langCode);
      return row;
    },
  }),
  readRoute(location, {
    endpoint: 'GET /locations/immediatechildren/{parentLocCode}',
    summary: "List a location's direct children, in several languages",
    query: Type.Object({ languageCodes: Type.Optional(Type.Array(TEXT)) }),
    response: LOCATIONS,
    async handle({ params, query }, context) {
      return {
        locations: nonEmpty(
          location,
          inLanguages(await lookUp(context, location, params), query.languageCodes),
        ),
      };
    },
  }),
  readRoute(location, {
    endpoint: 'GET /locations/{langCode}',
    summary: 'List the hierarchy levels that are declared or in use',
    response: listSchema(
      'locations',
      Type.Object({ locationHierarchylevel: COUNT, locationHierarchyName: TEXT, isActive: Type.Boolean() }),
    ),
    async handle({ params }, context) {
      const names = new Map(
        (await context.records.run(LEVELS_IN_USE, params)).map(({ level, name }) => [level, name]),
      );
      for (const row of await lookUp(context, locationLevel, params))
        names.set(Number(row.hierarchyLevel), String(row.hierarchyLevelName));
      const levels = [...names]
        .sort(([one], [other]) => one - other)
        .map(([locationHierarchylevel, locationHierarchyName]) => ({
          locationHierarchylevel,
          locationHierarchyName,
          isActive: true,
        }));
      return { locations: nonEmpty(locationLevel, levels) };
    },
  }),
  nameExistsRoute(location),
  treeRoute(location),
  treeRoute(zone),
];
