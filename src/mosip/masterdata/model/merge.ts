import type { Kind } from './declaration.js';
import { isTranslated } from './kind.js';
import { keyOf, type MasterRecord, type Row, uidOf } from './record.js';

/** Returns the record with a row applied to it. A field that the row omits keeps its value, and null clears it. */
export function mergeRow(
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
