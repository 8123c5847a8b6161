import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { authenticationApi, peopleApi } from '../../../src/mosip/identity/index.js';
import { masterDataApi } from '../../../src/mosip/masterdata/index.js';
import { partnersApi } from '../../../src/mosip/partners/index.js';

const MADE = {
  masterdata: masterDataApi,
  partners: partnersApi,
  people: peopleApi,
  authentication: authenticationApi,
};

export const CONTRACTS = ['openapi.yaml', ...Object.keys(MADE)];

/** What `default` stands for. Left in, it would let any status pass. */
const ANY_OPERATION_MAY_ANSWER = [408, 413, 415, 422, 431];
/** The contracts that are made from routes leave these to `default` too. */
const REFUSALS_OF_MODULES = [401, 403, 404, 405, 429];

export function operationsOf({ paths }) {
  return Object.values(paths)
    .flatMap(Object.values)
    .filter(({ operationId }) => operationId);
}

export function strictContract(file) {
  const contract = MADE[file]?.published() ?? parse(readFileSync(file, 'utf8'));
  for (const { responses } of operationsOf(contract)) {
    if (!responses.default) continue;
    for (const status of [...ANY_OPERATION_MAY_ANSWER, ...(MADE[file] ? REFUSALS_OF_MODULES : [])])
      responses[status] ??= responses.default;
    delete responses.default;
  }
  return contract;
}
