import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { codeOf, messageOf } from '../../platform/index.js';
import { CommandFailure, EXIT } from './failure.js';

/** On one line, and without the control characters by which stored text could drive the terminal. */
export function plain(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ');
}

export function printLines(lines: readonly string[], print = console.log): void {
  if (lines.length > 0) print(lines.map(plain).join('\n'));
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}

/** By a rename, so that a failure leaves an earlier file of that name whole. */
export function saveFile(path: string, bytes: Uint8Array): void {
  const partial = `${path}.${process.pid}.partial`;
  try {
    writeFileSync(partial, bytes);
    renameSync(partial, path);
  } catch (error) {
    rmSync(partial, { force: true });
    throw new CommandFailure(EXIT.usage, `Cannot write ${path} (${codeOf(error) ?? messageOf(error)}).`);
  }
}
