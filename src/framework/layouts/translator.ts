import {
  type LabelledTable,
  normaliseHeader,
  type Place,
  quoted,
  Sheet,
  type SheetRow,
} from '../../platform/index.js';
import { noSuchCode } from '../model/errors.js';
import type { LevelPatch, VariantPatch } from '../model/variant-patch.js';
import * as cell from '../sheets/cells.js';
import type { SlimEntity } from '../snapshot/slim-entity.js';
import { TRANSLATOR_HEADER } from '../translations/translator-sheet.js';
import type { Layout, LayoutContext } from './layout.js';
import { entityRow } from './rows.js';

interface Translation {
  place: Place;
  entity: SlimEntity;
  language: string;
  patch: VariantPatch;
}

/** The sheet that Cadre writes for a translator. Rows that are still empty are left for later. */
export const readTranslatorSheets: Layout = async (tables, context) => {
  const left: LabelledTable[] = [];
  for (const table of tables) {
    const candidate = new Sheet(table.table, table.label, TRANSLATOR_HEADER);
    if (candidate.has('text_of') && candidate.has('translation'))
      await read(context.readings.add(table, 'translation', TRANSLATOR_HEADER).sheet, context);
    else left.push(table);
  }
  return left;
};

async function read(sheet: Sheet, context: LayoutContext): Promise<void> {
  const translations = new Map<string, Translation>();
  await sheet.eachRow({ ...context, needed: ['code', 'language'] }, (row) => {
    if (!row.peek('translation')) return;
    const code = row.required('code', cell.identifier);
    const language = row.required('language', cell.language);
    const entity = code === undefined ? undefined : context.stored.find(code);
    if (code !== undefined && !entity) row.addError('code', noSuchCode(code));
    if (!entity || !language) return;
    const key = `${entity.uid} ${language}`;
    const translation = translations.get(key) ?? {
      place: row.place,
      entity,
      language,
      patch: { levels: [] },
    };
    translations.set(key, translation);
    addText(translation.patch, row, entity);
  });
  for (const { place, entity, language, patch } of translations.values()) {
    if (patch.name !== undefined || entity.variants.some((variant) => variant.language === language))
      context.entities.add(entityRow(place, entity, language, patch, 'update'));
    else
      context.report.addError(
        place,
        'translation',
        `the name of ${quoted(entity.code)} must be translated too.`,
      );
  }
}

function addText(patch: VariantPatch, row: SheetRow, { type }: SlimEntity): void {
  const [, number, part] =
    /^(?:level([1-5]))?(name|description)$/.exec(normaliseHeader(row.peek('text_of'))) ?? [];
  if (part === undefined || (number !== undefined && type !== 'COMPETENCY')) {
    row.addError(
      'text_of',
      `${quoted(row.peek('text_of'))} is not one of this entity's texts, such as name or description.`,
    );
    return;
  }
  const text = { [part]: row.required('translation', part === 'name' ? cell.shortText : cell.longText) };
  if (number === undefined) Object.assign(patch, text);
  else patch.levels.push({ number: Number(number), ...text } satisfies LevelPatch);
  if (/^(y|true|x|1|हा|✓)/i.test(row.peek('still_right'))) patch.reviewedAt = new Date().toISOString();
}
