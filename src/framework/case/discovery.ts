import { readFile } from 'node:fs/promises';
import { parse } from 'yaml';
import { packageFile } from '../../platform/index.js';
import { CASE_PATH } from './snapshot.js';

interface OpenApi {
  openapi: string;
  paths: Record<string, unknown>;
  components: Record<string, Record<string, unknown>>;
}

/** Builds the CASE discovery document: the contract's CASE routes, with only the components that they refer to. */
export async function readDiscovery(): Promise<object> {
  const contract = parse(await readFile(packageFile('openapi.yaml'), 'utf8')) as OpenApi;
  const paths = Object.fromEntries(
    Object.entries(contract.paths)
      .filter(([path]) => path.startsWith(CASE_PATH))
      .map(([path, methods]) => [path.slice(CASE_PATH.length), methods]),
  );
  const components: OpenApi['components'] = { securitySchemes: contract.components.securitySchemes ?? {} };
  const collectReferences = (part: unknown) => {
    for (const [, kind = '', name = ''] of JSON.stringify(part).matchAll(/"#\/components\/(\w+)\/(\w+)"/g)) {
      const ofKind = (components[kind] ??= {});
      if (!(name in ofKind)) collectReferences((ofKind[name] = contract.components[kind]?.[name]));
    }
  };
  collectReferences(paths);
  return {
    openapi: contract.openapi,
    info: { title: 'Cadre: CASE 1.1', version: '1.1' },
    servers: [{ url: CASE_PATH }],
    paths,
    components,
  };
}
