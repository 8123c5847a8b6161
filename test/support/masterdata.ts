import { masterDataApi } from '../../src/mosip/masterdata/index.js';
import { newUser, useAccounts } from './accounts.js';
import { bearer } from './client.js';
import { answered, mosipClients } from './mosip.js';

const clientOf = await mosipClients(masterDataApi, '/v1/masterdata');

export function masterClient(url, headers) {
  const client = clientOf(url, headers);
  return {
    ...client,
    /** `files` maps each file's name to its content. */
    import(files, query = {}, more = {}) {
      const body = new FormData();
      for (const [name, content] of Object.entries(files)) body.append('sheet', new Blob([content]), name);
      return client.send('POST', `/import?${new URLSearchParams(query)}`, { body, headers: more });
    },
    /** Returns the rows whose fields equal the values in `wanted`, including inactive ones. */
    async rows(path, wanted = {}, languageCode = 'eng') {
      const filters = Object.entries(wanted).map(([columnName, value]) => ({
        columnName,
        type: 'equals',
        value,
      }));
      return (
        await answered(
          client.post(`${path}/search`, { filters, languageCode, pagination: { pageFetch: 100 } }),
        )
      ).data;
    },
    /** Creates a record in English and in French, and returns the second response. */
    async createBilingual(path, request, french = {}) {
      const { id, code, holidayId } = await answered(
        client.post(path, { langCode: 'eng', isActive: true, ...request }),
      );
      return answered(
        client.post(path, { id, code, holidayId, langCode: 'fra', isActive: true, ...request, ...french }),
      );
    },
  };
}

/**
 * Builds a sheet with each row in English and in French. A `~` is removed in English, and becomes " (fr)" in French.
 */
export const bilingual = (header, ...rows) =>
  [
    `lang_code,${header}`,
    ...rows.flatMap((row) => [`eng,${row.replaceAll('~', '')}`, `fra,${row.replaceAll('~', ' (fr)')}`]),
  ].join('\n');

export const CENTRE = {
  name: 'New centre',
  centerTypeCode: 'CT',
  addressLine1: '1 High Street',
  latitude: '12.3456',
  longitude: '-112.3456',
  locationCode: 'TOWN',
  holidayLocationCode: 'TOWN',
  zoneCode: 'NORTH',
  workingHours: '8',
  centerStartTime: '09:00:00',
  centerEndTime: '17:00:00',
  perKioskProcessTime: '00:15:00',
};

export const MACHINE = {
  name: 'Desk',
  machineSpecId: 'MS',
  zoneCode: 'NORTH',
  serialNum: 's',
  macAddress: 'm',
};
export const DEVICE = {
  name: 'Lens',
  deviceSpecId: 'DS',
  zoneCode: 'NORTH',
  serialNum: 's',
  macAddress: 'm',
};

//   places: LAND > EAST > TOWN, PORT      zones: ALL > NORTH > PEAK      centres: C1 in TOWN and PEAK
//                > WEST                              > SOUTH                      C2 in PORT and SOUTH
export const SMALL_COUNTRY = {
  'location.csv': bilingual(
    'code,name,hierarchy_level,hierarchy_level_name,parent_loc_code',
    'LAND,Land~,0,Country~,',
    'EAST,East~,1,Region~,LAND',
    'WEST,West~,1,Region~,LAND',
    'TOWN,Town~,2,City~,EAST',
    'PORT,Port~,2,City~,EAST',
  ),
  'zone.csv': bilingual(
    'code,name,hierarchy_level,hierarchy_level_name,parent_zone_code',
    'ALL,All~,0,Top,',
    'NORTH,North~,1,Half,ALL',
    'SOUTH,South~,1,Half,ALL',
    'PEAK,Peak~,2,Part,NORTH',
  ),
  'reg_center_type.csv': bilingual('code,name', 'CT,Ordinary~'),
  'registration_center.csv': bilingual(
    'id,name,cntrtyp_code,addr_line1,latitude,longitude,location_code,holiday_loc_code,zone_code,working_hours,center_start_time,center_end_time,per_kiosk_process_time,time_zone,is_active',
    'C1,Town hall~,CT,Square,10.0000,70.0000,TOWN,TOWN,PEAK,8,9:00,17:00,0:15,Asia/Kolkata,TRUE',
    'C2,Dock~,CT,Quay,10.0100,70.0000,PORT,PORT,SOUTH,8,15:00,23:30,0:15,(GTM+01:00) somewhere,TRUE',
  ),
  'daysofweek_list.csv': bilingual(
    'code,name,day_seq,is_global_working',
    ...['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'].map(
      (day, index) => `${101 + index},${day}~,${index + 1},${index % 6 > 0}`,
    ),
  ),
  'machine_type.csv': bilingual('code,name', 'MT,Laptop~'),
  'machine_spec.csv': bilingual('id,name,brand,model,mtyp_code,min_driver_ver', 'MS,Spec~,b,m,MT,1'),
  'device_type.csv': bilingual('code,name', 'DT,Camera~'),
  'device_spec.csv': bilingual('id,name,brand,model,dtyp_code,min_driver_ver', 'DS,Spec~,b,m,DT,1'),
};

/** Gives a suite a registry that requires English and French, holds `sheets`, and has a global administrator. */
export function useMasterData(sheets = SMALL_COUNTRY) {
  const cadre = useAccounts({ CADRE_MASTERDATA_LANGUAGES: 'eng,fra' }, { signIn: true });
  const master = {
    cadre,
    as: async (username, ...roles) =>
      masterClient(cadre.url, bearer((await newUser(cadre, username, ...roles)).token)),
  };
  before(async () => {
    Object.assign(master, masterClient(cadre.url, bearer(cadre.token)), {
      nobody: masterClient(cadre.url),
    });
    if (sheets) await answered(master.import(sheets));
  });
  return master;
}

export const pluck = (rows, field) => rows.map((row) => row[field]);
