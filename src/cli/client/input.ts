import { readFile } from 'node:fs/promises';
import { InvalidArgumentError } from 'commander';
import { codeOf, messageOf } from '../../platform/index.js';
import { CommandFailure, EXIT } from './failure.js';

export function readInputFile(path: string): Promise<Buffer<ArrayBuffer>> {
  return readFile(path).catch((error: unknown) => {
    throw new CommandFailure(EXIT.usage, `Cannot read ${path} (${codeOf(error) ?? messageOf(error)}).`);
  });
}

export function wholeNumber(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number.');
}
