import type { Access, Grants } from './access/index.js';
import { MASTERDATA_GRANTS, masterDataApi, startMasterData } from './masterdata/index.js';
import { PARTNERS_GRANTS, partnersApi, startPartners } from './partners/index.js';
import type { Contract, Graph, Service, Settings, Vault } from './platform/index.js';

// The part of the server's wiring that `CADRE_MODULES` decides.

const DECLARED: Record<string, { grants: Grants; apis: { contract: Contract }[] }> = {
  masterdata: { grants: MASTERDATA_GRANTS, apis: [masterDataApi] },
  partners: { grants: PARTNERS_GRANTS, apis: [partnersApi] },
};

/** What access must know of the modules before they start. */
export function declaredBy(modules: readonly string[]) {
  const declared = modules.flatMap((name) => DECLARED[name] ?? []);
  return {
    grants: declared.map(({ grants }) => grants),
    operations: declared.flatMap(({ apis }) => apis.flatMap(({ contract }) => contract.operations)),
  };
}

interface Dependencies {
  graph: Graph;
  vault: Vault;
  access: Access;
  settings: Settings;
}

export async function startModules({ graph, vault, access, settings }: Dependencies): Promise<Service[]> {
  const runs = (name: string) => settings.modules.includes(name);
  const masterData = runs('masterdata')
    ? await startMasterData({ graph, vault, settings, ...access })
    : undefined;
  const partners = runs('partners')
    ? startPartners({ vault, access, settings: settings.partners })
    : undefined;
  return [masterData, partners?.service].filter((service) => service !== undefined);
}
