import type { Key } from '../sealing/keyring.js';
import type { Properties } from './values.js';

// A backup is gzip over lines of JSON: a heading, the nodes, the edges, and an ending that vouches for them all.

/** Of the file. The data in it has a format of its own. */
export const LAYOUT = 1;

export interface Heading {
  cadreBackup: number;
  format: number;
  version: string;
  madeAt: string;
  keyId: string;
}

export interface NodeLine {
  /** Only for a node with edges. */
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

export interface Ending {
  nodes: number;
  edges: number;
  /** Of all lines before. */
  sha256: string;
  signature: string;
}

export type Summary = Heading & Pick<Ending, 'nodes' | 'edges'>;

export const signatureOf = (key: Key, sha256: string) => key.hash('backup', sha256);
