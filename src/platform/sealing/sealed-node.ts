import type { Keyring } from './keyring.js';

/**
 * The fields by which a record is listed and expires. The database sees `order` and `expiresAt` in the clear, and the
 * tags only as keyed hashes.
 */
export interface IndexFields {
  tags?: string[];
  order?: string;
  expiresAt?: string;
}

/**
 * What a record's box contains. It includes the name and the index fields, so the vault can seal the record with a new
 * key without help from the module that owns it.
 */
export interface SealedContents<Value = unknown> extends IndexFields {
  name: string;
  value: Value;
}

/** A node as read from the database. It is untrusted: anyone with the database password may have written it. */
export interface SealedNode {
  id: string;
  kind: string;
  keyId: string;
  box: string;
}

export const idsOf = (keyring: Keyring, kind: string, name: string) => keyring.hashes('record', kind, name);

export const tagHashes = (keyring: Keyring, kind: string, tag: string) => keyring.hashes('tag', kind, tag);

/** A row for `sealed-put.cypher`. */
export function sealNode(keyring: Keyring, kind: string, contents: SealedContents) {
  const { name, tags = [], order = '', expiresAt } = contents;
  const [id = '', ...replaced] = idsOf(keyring, kind, name);
  const box = keyring.current.seal(JSON.stringify(contents), `${kind}:${id}`);
  const hashed = tags.map((tag) => tagHashes(keyring, kind, tag)[0]);
  return { replaced, node: { id, kind, keyId: keyring.current.id, box, tags: hashed, order, expiresAt } };
}

export function openNode(keyring: Keyring, { id, kind, keyId, box }: SealedNode): SealedContents | undefined {
  const text = keyring.find(keyId)?.open(box, `${kind}:${id}`);
  return text === undefined ? undefined : (JSON.parse(text) as SealedContents);
}
