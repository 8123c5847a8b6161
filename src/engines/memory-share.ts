import { totalmem } from 'node:os';

/** A share of this machine's memory, or of the container's, in megabytes. */
export function memoryShare(share: number, min: number, max: number): number {
  const limit = process.constrainedMemory();
  const megabytes = (limit ? Math.min(limit, totalmem()) : totalmem()) / 2 ** 20;
  return Math.round(Math.min(max, Math.max(min, megabytes * share)));
}
