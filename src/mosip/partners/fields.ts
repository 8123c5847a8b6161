import { normaliseText } from '../../platform/index.js';
import { refuse } from './refusals.js';

/** The normalised form in which names are compared. */
export const foldName = (name: string) =>
  normaliseText(name).normalize('NFKC').toLowerCase().replace(/\s+/g, ' ');

export const nameContains = (name: string, part: string | undefined) =>
  foldName(name).includes(foldName(part ?? ''));

export function requiredText(value: string | null | undefined, field: string): string {
  return normaliseText(value ?? '') || refuse('missing', `${field}: is required.`);
}

/** Describes an update for the audit log, such as `changed address, emailId`. */
export function changedFields<Value extends object>(before: Value, after: Partial<Value>): string {
  const isChanged = (field: string) =>
    JSON.stringify(before[field as keyof Value]) !== JSON.stringify(after[field as keyof Value]);
  return `changed ${Object.keys(after).filter(isChanged).join(', ') || 'nothing'}`;
}
