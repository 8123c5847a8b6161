import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

/** What a program prints, or undefined when it is missing or fails. */
export async function outputOf(command: string, ...args: string[]): Promise<string | undefined> {
  try {
    const { stdout, stderr } = await promisify(execFile)(command, args, { timeout: 180_000 });
    return stdout + stderr;
  } catch {
    return undefined;
  }
}
