import { language } from '../kinds/lists.js';
import type { Kind } from '../model/declaration.js';
import type { MasterRecord, Row } from '../model/record.js';
import type { Draft } from '../store/draft.js';

/** The same for records that translate one another, and for no others. */
export function alikeIn({ alike }: Kind, { key, values }: Pick<MasterRecord, 'key' | 'values'>): string {
  return alike ? JSON.stringify(alike.map((field) => values[field])) : key;
}

/** The records that translate one with these values. */
export async function alikeTo(draft: Draft, kind: Kind, values: Row): Promise<MasterRecord[]> {
  const [first, ...others] = kind.alike ?? [];
  if (first === undefined) return [];
  const records = await draft.having(kind, first, values[first]);
  return records.filter((record) => others.every((field) => record.values[field] === values[field]));
}

/** The required languages that neither a record nor one alike has. */
export async function languagesLacking(
  draft: Draft,
  kind: Kind,
  record: Pick<MasterRecord, 'values' | 'texts'>,
) {
  const lacking = draft.languages.filter((langCode) => !record.texts[langCode]);
  const others = lacking.length > 0 ? await alikeTo(draft, kind, record.values) : [];
  return lacking.filter((langCode) => !others.some(({ texts }) => texts[langCode]));
}

export async function isDeclared(draft: Draft, langCode: string): Promise<boolean> {
  return draft.languages.includes(langCode) || (await draft.find(language, langCode))?.isActive === true;
}
