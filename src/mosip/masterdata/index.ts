import type { Audit } from '../../access/index.js';
import type { Graph, Vault } from '../../platform/index.js';
import { MosipApi } from '../protocol/index.js';
import { loadSample } from './import/sample.js';
import { ReferenceData } from './reference-data.js';
import { ROUTES } from './routes/all.js';
import type { MasterDataSettings } from './settings.js';
import { Store } from './store/store.js';
import { verify } from './verify.js';

export type { ImportResult as MasterDataImport } from './import/route.js';
export { MASTERDATA_GRANTS } from './permissions.js';
export type { ReferenceData };

export const masterDataApi = new MosipApi({
  name: 'masterdata',
  title: 'Master data',
  description:
    "Places, centres, machines, devices, documents, templates and lists, on the routes of MOSIP's master data service. " +
    'A rejected request gets the status 200, with the reasons in `errors`.',
  codes: { invalid: 'KER-MSD-999', internal: 'KER-MSD-500' },
  routes: ROUTES,
});

interface Dependencies {
  graph: Graph;
  vault: Vault;
  audit: Audit;
  settings: MasterDataSettings;
  withSample: boolean;
}

export async function startMasterData({ graph, vault, audit, settings, withSample }: Dependencies) {
  const store = new Store(graph, vault, audit, settings.languages);
  if (withSample) await loadSample(store);
  return {
    service: masterDataApi.serve(store, audit.refusalRecorder('masterdata-refused')),
    verify: () => verify(store),
    reference: new ReferenceData(store),
  };
}
