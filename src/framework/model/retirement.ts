import { keyOf } from './codes.js';

export const RETIRED = 'Retired';

interface WithStatus {
  status?: string | null;
}

export function hasRetiredStatus(variant: WithStatus | undefined): boolean {
  return typeof variant?.status === 'string' && keyOf(variant.status) === 'retired';
}

export function isRetired({ variants }: { variants: readonly WithStatus[] }): boolean {
  return variants.length > 0 && variants.every(hasRetiredStatus);
}

/** The field that marks a retired entity in a response. Any other entity has none. */
export function retiredMark(variant: WithStatus | undefined): { retired?: true } {
  return hasRetiredStatus(variant) ? { retired: true } : {};
}
