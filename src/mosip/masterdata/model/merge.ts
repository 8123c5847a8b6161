import type { Kind } from './declaration.js';
import { isTranslated } from './kind.js';
import { keyOf, type MasterRecord, type Row, uidOf } from './record.js';

/** A record with a row laid over it. What the row leaves out stays as it was, and null clears a field. */
export function merged(
  kind: Kind,
  before: Omit<MasterRecord, 'stamps'> | undefined,
  row: Row,
  { by, now }: { by: string; now: string },
): Omit<MasterRecord, 'stamps'> {
  const langCode = String(row.langCode);
  const values = { ...before?.values };
  const text: Row = { createdBy: by, createdDateTime: now, ...before?.texts[langCode] };
  for (const [name, { translated, computed }] of Object.entries(kind.fields)) {
    const part = translated ? text : values;
    part[name] = (row[name] === undefined ? part[name] : row[name]) ?? (computed ? 0 : null);
  }
  const key = keyOf(kind, values) ?? '';
  const texts = { ...before?.texts, ...(isTranslated(kind) && row.langCode && { [langCode]: text }) };
  const isActive = Boolean(row.isActive ?? before?.isActive);
  return { uid: uidOf(kind, key), key, isActive, isDeleted: false, values, texts };
}
