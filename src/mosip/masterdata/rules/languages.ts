import { language } from '../kinds/lists.js';
import type { Kind } from '../model/declaration.js';
import type { MasterRecord, Row } from '../model/record.js';
import type { Draft } from '../store/draft.js';

/** Returns a string that is equal for records that are translations of one another, and for no others. */
export function translationGroupOf(
  { translationKey }: Kind,
  { key, values }: Pick<MasterRecord, 'key' | 'values'>,
): string {
  return translationKey ? JSON.stringify(translationKey.map((field) => values[field])) : key;
}

/** Finds the records whose `translationKey` fields have these values. */
export async function findTranslations(draft: Draft, kind: Kind, values: Row): Promise<MasterRecord[]> {
  const [first, ...others] = kind.translationKey ?? [];
  if (first === undefined) return [];
  const records = await draft.findBy(kind, first, values[first]);
  return records.filter((record) => others.every((field) => record.values[field] === values[field]));
}

/** Returns the required languages that neither the record nor any of its translations has. */
export async function missingLanguages(
  draft: Draft,
  kind: Kind,
  record: Pick<MasterRecord, 'values' | 'texts'>,
) {
  const missing = draft.languages.filter((langCode) => !record.texts[langCode]);
  const others = missing.length > 0 ? await findTranslations(draft, kind, record.values) : [];
  return missing.filter((langCode) => !others.some(({ texts }) => texts[langCode]));
}

export async function isKnownLanguage(draft: Draft, langCode: string): Promise<boolean> {
  return draft.languages.includes(langCode) || (await draft.find(language, langCode))?.isActive === true;
}
