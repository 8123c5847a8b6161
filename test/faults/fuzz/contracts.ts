import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { authenticationApi, peopleApi } from '../../../src/mosip/identity/index.js';
import { masterDataApi } from '../../../src/mosip/masterdata/index.js';
import { partnersApi } from '../../../src/mosip/partners/index.js';

const GENERATED = {
  masterdata: masterDataApi,
  partners: partnersApi,
  people: peopleApi,
  authentication: authenticationApi,
};

export const CONTRACTS = ['openapi.yaml', ...Object.keys(GENERATED)];

/**
 * The statuses that a contract's `default` response stands for. They replace it, since it would let any status pass.
 */
const COMMON_ERROR_STATUSES = [408, 413, 415, 422, 431];
/** The contracts that are generated from routes also leave these statuses to `default`. */
const MOSIP_ERROR_STATUSES = [401, 403, 404, 405, 429];

const TITLES_FILE = { schema: { type: 'string' }, example: 'form-data; filename="title.csv"' };

export function operationsOf({ paths }) {
  return Object.values(paths)
    .flatMap(Object.values)
    .filter(({ operationId }) => operationId);
}

export function strictContract(file) {
  const contract = GENERATED[file]?.published() ?? parse(readFileSync(file, 'utf8'));
  for (const { responses } of operationsOf(contract)) {
    if (!responses.default) continue;
    for (const status of [...COMMON_ERROR_STATUSES, ...(GENERATED[file] ? MOSIP_ERROR_STATUSES : [])])
      responses[status] ??= responses.default;
    delete responses.default;
  }
  // Master data takes a sheet's table from its file name, and Schemathesis takes that name from here.
  const form = contract.paths['/v1/masterdata/import']?.post.requestBody.content['multipart/form-data'];
  if (form) form.encoding = { sheet: { headers: { 'Content-Disposition': TITLES_FILE } } };
  return contract;
}
