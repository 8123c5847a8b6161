import { csv } from '../support/framework.js';
import { identityWorld, texts } from '../support/identity.js';
import { answered } from '../support/mosip.js';
import { times } from '../support/times.js';
import { createRandom } from './data/random.js';
import { withInstance } from './rig/instance.js';
import { absolute, heading } from './rig/report.js';
import { inSeries, median, percentile, timed } from './rig/timing.js';

const SETTINGS = { CADRE_SEED: 'sample' };
const PLACES = 50_000;
const DISTRICTS = 100;
const CENTRES = 5000;
const FIRST_CENTRE = 10_000;
const SHEETS_OF_PEOPLE = 5;
const PEOPLE_IN_A_SHEET = 10_000;
const COVERAGE = '/idrepository/v1/coverage?position=CH-P1&location=CH-STATE';

/** Master data, people and authentication, on made-up records beside the sample. */
export async function modules(folder) {
  heading('The MOSIP modules', '', '');
  await withInstance(folder, SETTINGS, async (cadre) => {
    await masterData(cadre);
    await people(cadre);
    await authentication(cadre);
  });
  await withInstance(folder, SETTINGS, async (cadre) => {
    await cadre.credentials();
    absolute('Coverage just after a start', await timeRead(cadre, COVERAGE), { atMost: 2000 });
  });
}

/** MOSIP's routes report an error with the status 200, so the body is checked, after the clock has stopped. */
async function timeRequest(send) {
  let response;
  const time = await timed(async () => (response = await send()));
  const { errors } = JSON.parse(response.bytes);
  if (errors) throw new Error(JSON.stringify(errors).slice(0, 500));
  return time;
}

const timeRead = (cadre, path) => timeRequest(() => cadre.get(path));
const timeImport = async (cadre, path, files) =>
  timeRequest(await cadre.prepareFiles(path, 'sheet', files, false));

async function people(cadre) {
  const { next } = createRandom(1);
  const person = (number) => ({
    fullName: `Person ${number}`,
    fullName_hin: `व्यक्ति ${number}`,
    staffId: `S-${number}`,
    selectedHandles: 'staffId',
    phone: String(9_100_000_000 + Math.floor(number / 2)),
    position: next() < 0.75 ? 'CH-P1' : 'CH-P2',
    centre: String(FIRST_CENTRE + Math.floor(next() * CENTRES)),
    competencies: times(5, (index) => `CH-C${index + 1}:${1 + Math.floor(next() * 5)}`).join('; '),
  });
  const sheets = times(SHEETS_OF_PEOPLE, (sheet) =>
    csv(times(PEOPLE_IN_A_SHEET, (row) => person(sheet * PEOPLE_IN_A_SHEET + row))),
  );
  const load = (index) =>
    timeImport(cadre, '/idrepository/v1/identity/import', { 'people.csv': sheets[index] });
  absolute('Importing 10,000 people', median(await inSeries(SHEETS_OF_PEOPLE, load)));
  absolute('  the same sheet again', await load(0));
  absolute('Coverage of a position', median(await inSeries(9, () => timeRead(cadre, COVERAGE))), {
    atMost: 2000,
  });
  absolute('The first page of its holders', await timeRead(cadre, '/idrepository/v1/people?position=CH-P1'));
}

async function authentication(cadre) {
  const world = identityWorld({ url: cadre.url, token: cadre.engines.api.token });
  await world.setUp();
  // Signing and encrypting are the partner's work, and are done before the clock starts.
  const prepare = (number) =>
    world.partner.prepare('auth', `S-${number}@staffId`, {
      demographics: { name: texts(`Person ${number}`) },
    });
  const alone = await inSeries(300, (number) => {
    const send = prepare(number);
    return timed(() => answered(send()));
  });
  const warm = alone.slice(100);
  absolute('Demographic authentication by a handle', median(warm));
  absolute('  the 95th percentile', percentile(warm, 0.95));

  const requests = times(400, (number) => prepare(1000 + number));
  const client = (first) => inSeries(requests.length / 8, (turn) => answered(requests[first + 8 * turn]()));
  const time = await timed(() => Promise.all(times(8, client)));
  absolute('  by eight clients at once', (1000 * requests.length) / time, { unit: '/s' });
}

async function masterData(cadre) {
  const place = (code, level, levelName, parent) =>
    ['eng', 'hin'].map((language) => ({
      lang_code: language,
      code,
      name: `${language === 'eng' ? 'Place' : 'स्थान'} ${code}`,
      hierarchy_level: level,
      hierarchy_level_name: levelName[language],
      parent_loc_code: parent,
    }));
  const places = [
    ...times(DISTRICTS, (index) => place(`D${index}`, 1, { eng: 'District', hin: 'ज़िला' }, 'CH-STATE')),
    ...times(PLACES - DISTRICTS, (index) =>
      place(`B${index}`, 2, { eng: 'Block', hin: 'विकासखंड' }, `D${index % DISTRICTS}`),
    ),
  ];
  const centres = times(CENTRES, (index) => ({
    lang_code: 'eng',
    id: String(FIRST_CENTRE + index),
    name: `Centre ${index}`,
    cntrtyp_code: 'CH-PHC',
    location_code: `B${index}`,
    zone_code: 'CH-UPPER',
    holiday_loc_code: 'CH-HILLS',
    addr_line1: 'Main Road',
    latitude: (20 + (index % 100) / 20).toFixed(4),
    longitude: (75 + index / 2000).toFixed(4),
    working_hours: '08:00:00',
    center_start_time: '09:00:00',
    center_end_time: '17:00:00',
    per_kiosk_process_time: '00:15:00',
    time_zone: 'Asia/Kolkata',
    is_active: 'true',
  }));
  const files = { 'location.csv': csv(places.flat()), 'registration_center.csv': csv(centres) };
  absolute(
    'Importing 50,000 places and 5,000 centres',
    await timeImport(cadre, '/v1/masterdata/import', files),
  );

  const reads = {
    "A place's 499 children": (turn) => `locations/immediatechildren/D${turn}/eng`,
    "A place's hierarchy": (turn) => `locations/B${turn}/eng`,
    'The centres within 10 km': (turn) =>
      `getcoordinatespecificregistrationcenters/eng/76/${21 + turn / 20}/10000`,
  };
  for (const [work, route] of Object.entries(reads))
    absolute(work, median(await inSeries(30, (turn) => timeRead(cadre, `/v1/masterdata/${route(turn)}`))));
  absolute("The whole state's hierarchy", await timeRead(cadre, '/v1/masterdata/locations/CH-STATE/eng'));
}
