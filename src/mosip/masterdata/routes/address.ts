import { readField } from '../edits/requests.js';
import { type EditContext, findExisting } from '../edits/save.js';
import type { Kind } from '../model/declaration.js';
import { invalidField, notFound } from '../model/errors.js';
import { keyOf, type MasterRecord, type Row } from '../model/record.js';

/**
 * Returns a kind's address: the key fields that identify a record in a path or query. `langCode` is not among them,
 * because MOSIP deletes and activates a blocklisted word in all its languages at once.
 */
export const addressOf = ({ key }: Kind) => key.filter((field) => field !== 'langCode');

export const pathOf = (fields: readonly string[]) => fields.map((field) => `{${field}}`).join('/');

/** Parses the key fields in a path or query into their stored form. */
export function readAddress(kind: Kind, fields: readonly string[], given: Row): Row {
  const entries = Object.entries(kind.fields).filter(([name]) => fields.includes(name));
  return Object.fromEntries(
    entries.map(([name, field]) => {
      const value = readField(name, field, given[name] ?? null);
      if (value === null) throw invalidField(name, 'is required.');
      return [name, value];
    }),
  );
}

export async function findByAddress({ draft }: EditContext, kind: Kind, given: Row): Promise<MasterRecord[]> {
  const [first] = kind.key;
  const row = readAddress(kind, addressOf(kind), given);
  const key = keyOf(kind, row);
  const found =
    key === undefined
      ? await draft.findBy(kind, first, row[first])
      : [(await findExisting(draft, kind, row)) ?? []].flat();
  if (found.length === 0) throw notFound(kind, key ?? row[first]);
  return found;
}
