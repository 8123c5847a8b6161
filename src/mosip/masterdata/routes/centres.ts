import { Type } from '@sinclair/typebox';
import { runForRows, statement } from '../../../platform/index.js';
import { PAGE_QUERY } from '../../protocol/index.js';
import { readField } from '../edits/requests.js';
import { centre } from '../kinds/centres.js';
import { location } from '../kinds/places.js';
import { invalidField, nonEmpty } from '../model/errors.js';
import { ofType } from '../model/field.js';
import { activeOnly, foldCase, type MasterRecord, rowsOf, uidOf } from '../model/record.js';
import { levelOf } from '../rules/hierarchies.js';
import { recordsOf, type StoredRecord } from '../store/nodes.js';
import type { Records } from '../store/records.js';
import { NAME_KEY } from '../store/repository.js';
import { readRoute } from './declare.js';
import { Page, pageSchema } from './paging.js';
import { listSchema, rowSchema, TEXT } from './schemas.js';

const WITHIN = statement<StoredRecord>('mosip/masterdata/centres-within');
const NEAR = statement<StoredRecord>('mosip/masterdata/centres-near');

const CENTRES = listSchema('registrationCenters', rowSchema(centre));

const activeIn = (langCode: string, found: MasterRecord[]) =>
  nonEmpty(centre, rowsOf(centre, activeOnly(found), langCode));

async function within(records: Records, codes: readonly string[]): Promise<MasterRecord[]> {
  return recordsOf(
    centre,
    await runForRows(
      records.run,
      WITHIN,
      codes.map((code) => uidOf(location, code)),
    ),
  );
}

async function inPlacesNamed(
  records: Records,
  { langCode, hierarchyLevel }: Record<'langCode' | 'hierarchyLevel', string>,
  names: string[],
) {
  const level = readField('hierarchyLevel', ofType('integer'), hierarchyLevel);
  const places = (await records.findBy(location, NAME_KEY, names.map(foldCase))).filter(
    (place) => levelOf(place) === level,
  );
  return activeIn(
    langCode,
    await within(
      records,
      places.map(({ key }) => key),
    ),
  );
}

function numberIn(field: string, text: string, [min, max]: [number, number]): number {
  if (text !== '' && Number(text) >= min && Number(text) <= max) return Number(text);
  throw invalidField(field, `must be a number from ${min} to ${max}.`);
}

export const CENTRE_ROUTES = [
  readRoute(centre, {
    endpoint: 'GET /getlocspecificregistrationcenters/{langCode}/{locationCode}',
    summary: 'List the centres in a location or any part of it',
    response: CENTRES,
    handle: async ({ params }, { records }) => ({
      registrationCenters: activeIn(params.langCode, await within(records, [params.locationCode])),
    }),
  }),
  readRoute(centre, {
    endpoint: 'GET /registrationcenters/{langCode}/{hierarchyLevel}/{name}',
    summary: 'List the centres in a location, given its level and name',
    response: CENTRES,
    handle: async ({ params }, { records }) => ({
      registrationCenters: await inPlacesNamed(records, params, [params.name]),
    }),
  }),
  readRoute(centre, {
    endpoint: 'GET /registrationcenters/{langCode}/{hierarchyLevel}/names',
    summary: 'List the centres in several locations, given their level and names',
    query: Type.Object({ name: Type.Array(TEXT, { minItems: 1, maxItems: 1000, 'x-keeps-commas': true }) }),
    response: CENTRES,
    handle: async ({ params, query }, { records }) => ({
      // A comma may be part of a name or a separator between names, so both readings are tried.
      registrationCenters: await inPlacesNamed(
        records,
        params,
        query.name.flatMap((name) => [name, ...name.split(/ *, */)]),
      ),
    }),
  }),
  readRoute(centre, {
    endpoint: 'GET /registrationcenters/page/{langCode}/{hierarchyLevel}/{name}',
    summary: 'Page through the centres in a location, given its level and name',
    query: Type.Object(PAGE_QUERY),
    response: pageSchema(rowSchema(centre)),
    handle: async ({ params, query }, { records }) =>
      new Page(query.pageNumber, query.pageSize).slice(await inPlacesNamed(records, params, [params.name])),
  }),
  readRoute(centre, {
    endpoint: 'GET /getcoordinatespecificregistrationcenters/{langCode}/{longitude}/{latitude}/{metres}',
    summary: 'List the centres within a distance of a point, nearest first',
    response: CENTRES,
    async handle({ params }, { records }) {
      const near = await records.run(NEAR, {
        longitude: numberIn('longitude', params.longitude, [-180, 180]),
        latitude: numberIn('latitude', params.latitude, [-90, 90]),
        metres: numberIn('metres', params.metres, [0, 2 ** 31 - 1]),
      });
      return { registrationCenters: activeIn(params.langCode, recordsOf(centre, near)) };
    },
  }),
];
