import { readdirSync } from 'node:fs';
import { packageFile } from '../package-files.js';

export const MIGRATIONS = readdirSync(packageFile('cypher/migrations'))
  .flatMap((file) => /^(\d{3}-.+)\.cypher$/.exec(file)?.[1] ?? [])
  .sort();

/** The format of stored data is the number of the last migration that it has had. */
export function formatAfter(migration: string | null | undefined): number {
  return Number.parseInt(migration ?? '0', 10);
}

export const DATA_FORMAT = formatAfter(MIGRATIONS.at(-1));

export function tooNew(format: number): string {
  return `A newer Cadre has stored this data, in format ${format}; this one reads up to format ${DATA_FORMAT}. Upgrade Cadre.`;
}
