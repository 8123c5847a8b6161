import { Type } from '@sinclair/typebox';
import { runForRows, statement } from '../../../platform/index.js';
import { readField } from '../edits/requests.js';
import { centre } from '../kinds/centres.js';
import { location } from '../kinds/places.js';
import { invalid, someOf } from '../model/errors.js';
import { of } from '../model/field.js';
import { activeOnly, folded, type MasterRecord, rowsOf, uidOf } from '../model/record.js';
import { levelOf } from '../rules/hierarchies.js';
import { recordsOf, type Stored } from '../store/nodes.js';
import type { Records } from '../store/records.js';
import { NAME_KEY } from '../store/repository.js';
import { question } from './declare.js';
import { Page, PAGE_QUERY, pageSchema } from './paging.js';
import { listed, rowSchema, TEXT } from './schemas.js';

const WITHIN = statement<Stored>('mosip/masterdata/centres-within');
const NEAR = statement<Stored>('mosip/masterdata/centres-near');

const CENTRES = listed('registrationCenters', rowSchema(centre));

const activeIn = (langCode: string, found: MasterRecord[]) =>
  someOf(centre, rowsOf(centre, activeOnly(found), langCode));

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
  const level = readField('hierarchyLevel', of('integer'), hierarchyLevel);
  const places = (await records.having(location, NAME_KEY, names.map(folded))).filter(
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

function numberIn(field: string, text: string, [least, most]: [number, number]): number {
  if (text !== '' && Number(text) >= least && Number(text) <= most) return Number(text);
  throw invalid(field, `must be a number from ${least} to ${most}.`);
}

export const CENTRE_ROUTES = [
  question(centre, {
    endpoint: 'GET /getlocspecificregistrationcenters/{langCode}/{locationCode}',
    summary: 'Those in a place, or in any part of it',
    response: CENTRES,
    handle: async ({ params }, { records }) => ({
      registrationCenters: activeIn(params.langCode, await within(records, [params.locationCode])),
    }),
  }),
  question(centre, {
    endpoint: 'GET /registrationcenters/{langCode}/{hierarchyLevel}/{name}',
    summary: 'Those in the place that has a name on a level',
    response: CENTRES,
    handle: async ({ params }, { records }) => ({
      registrationCenters: await inPlacesNamed(records, params, [params.name]),
    }),
  }),
  question(centre, {
    endpoint: 'GET /registrationcenters/{langCode}/{hierarchyLevel}/names',
    summary: 'Those in the places that have some names on a level',
    query: Type.Object({ name: Type.Array(TEXT, { minItems: 1, maxItems: 1000, 'x-keeps-commas': true }) }),
    response: CENTRES,
    handle: async ({ params, query }, { records }) => ({
      // A comma may be part of a name, or stand between two.
      registrationCenters: await inPlacesNamed(
        records,
        params,
        query.name.flatMap((name) => [name, ...name.split(/ *, */)]),
      ),
    }),
  }),
  question(centre, {
    endpoint: 'GET /registrationcenters/page/{langCode}/{hierarchyLevel}/{name}',
    summary: 'A page of those in the place that has a name on a level',
    query: Type.Object(PAGE_QUERY),
    response: pageSchema(rowSchema(centre)),
    handle: async ({ params, query }, { records }) =>
      new Page(query.pageNumber, query.pageSize).cutFrom(await inPlacesNamed(records, params, [params.name])),
  }),
  question(centre, {
    endpoint: 'GET /getcoordinatespecificregistrationcenters/{langCode}/{longitude}/{latitude}/{metres}',
    summary: 'Those within a distance, nearest first',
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
