import { v5 } from 'uuid';

/** A fixed random UUID namespace. Changing it would change every identifier that consumers have stored. */
const NAMESPACE = Buffer.from('6d1c0b7e43a94f52b0c8e7a15f92d364', 'hex');

const PREFIX = /^[0-9a-f]{8}-[0-9a-f]{4}-/;

export function identifierOf(...names: (string | number)[]): string {
  return v5(Buffer.from(JSON.stringify(names)), NAMESPACE);
}

/**
 * Returns the identifier of an item or an association. It shares its prefix with the uid of the entity that owns it, so
 * that the entity can be found from the identifier without a table of millions of identifiers.
 */
export function ownedIdentifier(uid: string, ...names: (string | number)[]): string {
  const identifier = identifierOf(uid, ...names);
  return identifier.replace(PREFIX, prefixOf(uid));
}

/** An analyst may have given an entity a uid that is not a UUID. The prefix then comes from a hash of the uid. */
export function prefixOf(uid: string): string {
  return (PREFIX.exec(uid) ?? PREFIX.exec(identifierOf(uid)))?.[0] ?? '';
}
