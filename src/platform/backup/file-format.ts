import type { Key } from '../sealing/keyring.js';
import type { Properties } from './values.js';

// A backup is a gzipped file of JSON lines: a header, the nodes, the edges, and a trailer with a signed checksum.

/** The version of the file's structure. The version of the data in it is the header's `format`. */
export const FILE_VERSION = 1;

export interface Header {
  cadreBackup: number;
  format: number;
  version: string;
  madeAt: string;
  keyId: string;
}

export interface NodeLine {
  /** Set only for a node that has edges, which refer to it by this number. */
  id?: number;
  labels: string[];
  properties: Properties;
}

export interface EdgeLine {
  from: number;
  to: number;
  type: string;
  properties: Properties;
}

export interface Trailer {
  nodes: number;
  edges: number;
  /** The checksum of all preceding lines. */
  sha256: string;
  signature: string;
}

export type Summary = Header & Pick<Trailer, 'nodes' | 'edges'>;

export const signatureOf = (key: Key, sha256: string) => key.hash('backup', sha256);
