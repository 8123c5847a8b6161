import type { Keyring } from './keyring.js';

/** How a record can be listed, and when it ends. The database sees `order` and `expiresAt`, and the tags hashed. */
export interface IndexFields {
  tags?: string[];
  order?: string;
  expiresAt?: string;
}

/** All that is known of a record is inside its box, so it can be sealed again without its module's help. */
export interface Contents<Value = unknown> extends IndexFields {
  name: string;
  value: Value;
}

/** As read back. Anyone with the database password may have written it. */
export interface SealedNode {
  id: string;
  kind: string;
  keyId: string;
  box: string;
}

export const idsOf = (keyring: Keyring, kind: string, name: string) => keyring.hashes('record', kind, name);

export const tagHashes = (keyring: Keyring, kind: string, tag: string) => keyring.hashes('tag', kind, tag);

/** A row for `sealed-put.cypher`. */
export function sealNode(keyring: Keyring, kind: string, contents: Contents) {
  const { name, tags = [], order = '', expiresAt } = contents;
  const [id = '', ...replaced] = idsOf(keyring, kind, name);
  const box = keyring.current.seal(JSON.stringify(contents), `${kind}:${id}`);
  const hashed = tags.map((tag) => tagHashes(keyring, kind, tag)[0]);
  return { replaced, node: { id, kind, keyId: keyring.current.id, box, tags: hashed, order, expiresAt } };
}

export function openNode(keyring: Keyring, { id, kind, keyId, box }: SealedNode): Contents | undefined {
  const text = keyring.find(keyId)?.open(box, `${kind}:${id}`);
  return text === undefined ? undefined : (JSON.parse(text) as Contents);
}
