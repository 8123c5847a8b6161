import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { codeOf, messageOf } from '../../platform/index.js';
import { CommandFailure, EXIT } from './failure.js';

/**
 * Replaces control characters, line breaks included, so that stored text cannot send escape sequences to the terminal.
 */
export function stripControlCharacters(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ');
}

export function printLines(lines: readonly string[], print = console.log): void {
  if (lines.length > 0) print(lines.map(stripControlCharacters).join('\n'));
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}

/** Writes a temporary file and renames it, so that a failure leaves an existing file of that name intact. */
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
