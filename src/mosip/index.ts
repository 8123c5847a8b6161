import type { Access, Grants } from '../access/index.js';
import type { Framework } from '../framework/index.js';
import {
  authenticationApi,
  IDENTITY_GRANTS,
  IdentitySchema,
  peopleApi,
  startIdentity,
} from './identity/index.js';
import { MASTERDATA_GRANTS, masterDataApi, startMasterData } from './masterdata/index.js';
import { PARTNERS_GRANTS, partnersApi, startPartners } from './partners/index.js';
import type { Contract, Graph, Logger, Settings, Vault } from '../platform/index.js';

// The part of the server's wiring that `CADRE_MODULES` decides.

const DECLARED: Record<string, { grants: Grants; apis: { contract: Contract }[] }> = {
  masterdata: { grants: MASTERDATA_GRANTS, apis: [masterDataApi] },
  partners: { grants: PARTNERS_GRANTS, apis: [partnersApi] },
  identity: { grants: IDENTITY_GRANTS, apis: [peopleApi, authenticationApi] },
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
  framework: Framework;
  settings: Settings;
  logger: Logger;
}

export async function startModules({ graph, vault, access, framework, settings, logger }: Dependencies) {
  const runs = (name: string) => settings.modules.includes(name);
  const schema = runs('identity') ? IdentitySchema.load(settings.identity.schemaFile) : undefined;
  const masterData = runs('masterdata')
    ? await startMasterData({ graph, vault, settings, ...access })
    : undefined;
  const moreAttributes = [...(schema?.fields.keys() ?? [])];
  const partners = runs('partners')
    ? startPartners({ vault, access, settings: settings.partners, moreAttributes })
    : undefined;
  const identity =
    schema &&
    masterData &&
    partners &&
    startIdentity({
      ...{ vault, access, logger, schema, settings: settings.identity },
      ...{
        framework: framework.directory,
        masterData: masterData.reference,
        gate: partners.gate,
        ownKeys: partners.ownKeys,
      },
    });
  const services = [masterData?.service, partners?.service, ...(identity?.services ?? [])];
  return { services: services.filter((service) => service !== undefined), apart: identity?.apart };
}
