import type { Schemas } from '../../contract/index.js';
import type { OutputSheet } from '../../platform/index.js';

/** The sheet has a row for each text, so that a translator fills in one column. `layouts/translator.ts` reads it. */
export const TRANSLATOR_HEADER = [
  'code',
  'text_of',
  'language',
  'source_text',
  'translation',
  'former_source_text',
  'still_right',
];

export function translatorSheet({ language, entity }: Schemas['TranslationList']): OutputSheet {
  const rows = entity.flatMap(({ entityCode, texts }) =>
    texts.map(({ field, source, target, formerSource }) => [
      entityCode,
      labelOf(field),
      language,
      source,
      target,
      formerSource ?? '',
      '',
    ]),
  );
  return { name: 'Translation', header: TRANSLATOR_HEADER, rows, choices: { still_right: ['yes'] } };
}

/** `level 2 name` for `competencyLevel2Name`. */
function labelOf(field: string): string {
  return field.replace(/^competencyLevel(\d)/, 'level $1 ').toLowerCase();
}
