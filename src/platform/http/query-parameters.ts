import { ApiError } from '../errors.js';
import { quoted } from '../wording.js';
import type { Operation } from './contract.js';

/**
 * Picks the query parameters that the operation declares. Unknown ones are ignored, as the old service ignored them.
 * Names therefore match in any letter case: if `dryrun` were ignored, an intended dry run would be a real write.
 */
export function declaredQuery(
  operation: Operation,
  sent: [string, string][],
): Record<string, string | string[]> {
  const query: Record<string, string | string[]> = {};
  const normalise = (name: string) => name.toLowerCase().replace(/[-_]/g, '');
  for (const { name, schema } of operation.parameters.filter((parameter) => parameter.in === 'query')) {
    // An empty value counts as absent, except where that would make a write real: a bare `?dryRun` must fail validation.
    const keepsEmpty = schema?.type === 'boolean' || schema?.['x-keeps-empty'];
    const isGiven = (value: string) => value.trim() !== '' || keepsEmpty;
    const given = sent.filter(([key, value]) => normalise(key) === normalise(name) && isGiven(value));
    if (schema?.type === 'array') {
      query[name] = given
        .flatMap(([, text]) => (schema['x-keeps-commas'] ? text : text.split(',')))
        .map((text) => text.trim());
      continue;
    }
    const [value, other] = new Set(given.map(([, text]) => text.trim()));
    if (value === undefined) continue;
    if (other !== undefined) {
      throw new ApiError(
        'INVALID_REQUEST',
        `${name} is given as both ${quoted(value)} and ${quoted(other)}. Send one.`,
      );
    }
    query[name] = value;
  }
  return query;
}

/**
 * A query parameter may declare its own `x-permission`. When it is sent, that replaces the operation's, and Cadre checks
 * it even behind a gateway, which knows nothing of it.
 */
export function withParameterPermission(operation: Operation, sent: [string, string][]): Operation {
  const guarded = operation.parameters.filter((parameter) => parameter['x-permission'] !== undefined);
  if (guarded.length === 0) return operation;
  const given = declaredQuery({ ...operation, parameters: guarded }, sent);
  const permission = guarded.find(({ name }) => name in given)?.['x-permission'];
  return permission === undefined
    ? operation
    : { ...operation, 'x-permission': permission, 'x-old-service': undefined };
}
