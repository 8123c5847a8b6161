import { v5 } from 'uuid';

/** Drawn once, at random. Changing it would change every identifier that a consumer holds. */
const NAMESPACE = Buffer.from('6d1c0b7e43a94f52b0c8e7a15f92d364', 'hex');

const PREFIX = /^[0-9a-f]{8}-[0-9a-f]{4}-/;

export function identifierOf(...names: (string | number)[]): string {
  return v5(Buffer.from(JSON.stringify(names)), NAMESPACE);
}

/**
 * The identifier of an item or an association. It starts as the uid of the entity that it belongs to does, so
 * that the entity can be found from it without a table of millions of identifiers.
 */
export function ownedIdentifier(uid: string, ...names: (string | number)[]): string {
  const identifier = identifierOf(uid, ...names);
  return identifier.replace(PREFIX, prefixOf(uid));
}

/** An analyst may have given an entity a uid that is no UUID. */
export function prefixOf(uid: string): string {
  return (PREFIX.exec(uid) ?? PREFIX.exec(identifierOf(uid)))?.[0] ?? '';
}
