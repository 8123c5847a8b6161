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
  return { name, text: readFileSync(packageFile(`cypher/${name}.cypher`), 'utf8') };
}
