import { type BackupSummary, codeOf, pluralise } from '../platform/index.js';
import { CommandFailure, EXIT } from './client/failure.js';

export function describeBackup({ nodes, edges, format, madeAt }: BackupSummary): string {
  return `${pluralise(nodes, 'node')} and ${pluralise(edges, 'edge')} in format ${format}, as at ${madeAt}`;
}

/** Turns a file system error into a usage failure that names the file. Other errors pass through. */
export async function withFileErrors<Value>(
  verb: 'read' | 'write',
  file: string,
  work: Promise<Value>,
): Promise<Value> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new CommandFailure(EXIT.usage, `Cannot ${verb} ${file} (${codeOf(error) ?? error.message}).`);
  }
}
