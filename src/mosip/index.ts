import type { Access, Grants } from '../access/index.js';
import type { Framework } from '../framework/index.js';
import type { Contract, Graph, Logger, PlatformSettings, Vault } from '../platform/index.js';
import {
  authenticationApi,
  IDENTITY_GRANTS,
  IdentitySchema,
  peopleApi,
  startIdentity,
} from './identity/index.js';
import { MASTERDATA_GRANTS, masterDataApi, startMasterData } from './masterdata/index.js';
import { PARTNERS_GRANTS, partnersApi, startPartners } from './partners/index.js';
import type { MosipSettings } from './settings.js';

export type { PeopleImport } from './identity/index.js';
export type { MasterDataImport } from './masterdata/index.js';

const DECLARED: Record<string, { grants: Grants; apis: { contract: Contract }[] }> = {
  masterdata: { grants: MASTERDATA_GRANTS, apis: [masterDataApi] },
  partners: { grants: PARTNERS_GRANTS, apis: [partnersApi] },
  identity: { grants: IDENTITY_GRANTS, apis: [peopleApi, authenticationApi] },
};

/** The roles and operations of the modules that `CADRE_MODULES` enables. Access needs them before those start. */
export function mosipDeclarations(modules: readonly string[]) {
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
  settings: MosipSettings & Pick<PlatformSettings, 'seed'>;
  logger: Logger;
}

export async function startMosip({ graph, vault, access, framework, settings, logger }: Dependencies) {
  const runs = (name: string) => settings.modules.includes(name);
  const schema = runs('identity') ? IdentitySchema.load(settings.identity.schemaFile) : undefined;
  // A registry that is already in use gets no sample, even if it has no master data yet.
  const withSample = access.isNewRegistry && settings.seed === 'sample';
  const masterData = runs('masterdata')
    ? await startMasterData({ graph, vault, audit: access.audit, settings: settings.masterData, withSample })
    : undefined;
  const moreAttributes = [...(schema?.fields.keys() ?? [])];
  const partners = runs('partners')
    ? startPartners({ vault, access, settings: settings.partners, moreAttributes })
    : undefined;
  const identity =
    schema &&
    masterData &&
    partners &&
    (await startIdentity({
      withSample,
      vault,
      access,
      logger,
      schema,
      settings: settings.identity,
      framework: framework.directory,
      masterData: masterData.reference,
      verifier: partners.verifier,
      ownKeys: partners.ownKeys,
    }));
  const services = [masterData?.service, partners?.service, ...(identity?.services ?? [])];
  return {
    services: services.filter((service) => service !== undefined),
    esignet: identity?.esignet,
    verifyMasterData: async () => (await masterData?.verify()) ?? new Map<string, string[]>(),
    stop: async () => identity?.stop(),
  };
}
