import { readFileSync } from 'node:fs';
import { packageFile } from '../package-files.js';

/** Cypher from a file of `cypher/`. Nothing else reaches the driver, so users' text is always a parameter. */
export interface Statement<Row = never> {
  readonly name: string;
  readonly text: string;
  /** This field is never set. It only carries the type of the rows. */
  readonly row?: Row;
}

export function statement<Row = never>(name: string): Statement<Row> {
  const source = readFileSync(packageFile(`cypher/${name}.cypher`), 'utf8');
  // The text is sent with every run, and the driver makes a system call for each 1,400 bytes.
  return { name, text: source.replace(/^ *\/\/.*\n|^ +/gm, '') };
}
