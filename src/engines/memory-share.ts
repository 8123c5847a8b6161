import { execFile } from 'node:child_process';
import { totalmem } from 'node:os';
import { promisify } from 'node:util';

/** A share of this machine's memory, or of the container's, in megabytes. */
export function memoryShare(share: number, least: number, most: number): number {
  const limit = process.constrainedMemory();
  const megabytes = (limit ? Math.min(limit, totalmem()) : totalmem()) / 2 ** 20;
  return Math.round(Math.min(most, Math.max(least, megabytes * share)));
}

/** What a program prints, or undefined when it is missing or fails. */
export async function outputOf(command: string, ...args: string[]): Promise<string | undefined> {
  try {
    const { stdout, stderr } = await promisify(execFile)(command, args, { timeout: 30_000 });
    return stdout + stderr;
  } catch {
    return undefined;
  }
}
