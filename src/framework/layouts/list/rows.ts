import { pluralise, type Sheet, type SheetRow, unique } from '../../../platform/index.js';
import { keyOf } from '../../model/codes.js';
import { LEVEL_NUMBERS, MAX_LENGTH } from '../../model/entity.js';
import { type EntityType, styleOf } from '../../model/entity-types.js';
import type { VariantPatch } from '../../model/variant-patch.js';
import * as cell from '../../sheets/cells.js';
import { levelColumn } from '../../sheets/entity-columns.js';
import { type EntityRow, patchReader, withoutStrayLevels } from '../../sheets/entity-sheet.js';
import { determines } from '../guessing/find-header.js';
import { parseHeading } from '../guessing/headings.js';
import { inLanguage, splitLanguage } from '../guessing/meanings.js';
import { FOOTNOTE } from '../guessing/vocabulary.js';
import type { LayoutContext } from '../layout.js';
import { readProperties, scopeByArea, valuesOf } from '../cell-values.js';
import type { Reading } from '../readings.js';

const URI = /^https?:\/\/\S+$/i;

/** Reads a list whose columns have been given their meanings. A row gives a variant for each language that it has. */
export async function readListRows(
  reading: Reading,
  context: LayoutContext,
  onRow: (row: EntityRow) => void,
): Promise<void> {
  const { sheet } = reading;
  const { report } = context;
  const variantsOf = variantReader(sheet, context.language);
  const codeOf = codeReader(sheet);
  const scopeOf = scopeByArea(sheet, 'name', 'area');
  let generated = 0;
  await sheet.eachRow({ ...context, needed: [] }, (row) => {
    if (reading.isTranslation && sheet.has('name') && !row.peek('name')) return;
    if (isNote(row, sheet)) {
      report.warnAt(row.place, undefined, 'the row is a heading or a note, and was skipped.', {
        kind: 'note',
      });
      return;
    }
    const errorCount = report.errors.length;
    const type = typeOf(row, reading.entityType);
    const given = codeOf(row);
    const variants = variantsOf(row).map((variant) => ({
      ...variant,
      patch: type ? withoutStrayLevels(variant.patch, type, row) : variant.patch,
    }));
    const properties = readProperties(row, sheet);
    const [first] = variants;
    if (report.errors.length > errorCount || !type || !first) {
      if (given) context.invalidKeys.add(keyOf(given));
      return;
    }
    const { name = '', area } = first.patch;
    const code = given ?? context.codes.of(type, name, scopeOf(name, area));
    if (given === undefined) generated += 1;
    for (const { language, patch } of variants) {
      if (URI.test(row.peek('code'))) patch.source ??= row.peek('code').slice(0, MAX_LENGTH.name);
      onRow({
        place: row.place,
        code,
        type,
        style: styleOf(undefined),
        language,
        patch,
        properties,
        ifStored: given === undefined ? 'update' : 'accept-same',
      });
    }
  });
  if (generated > 0)
    reading.notes.push(`Codes were made from the names, for ${pluralise(generated, 'row')} without one.`);
}

function typeOf(row: SheetRow, fallback: EntityType | undefined): EntityType | undefined {
  return fallback
    ? (row.optional('entity_type', cell.entityType) ?? fallback)
    : row.required('entity_type', cell.entityType);
}

/** A section's title is merged across its row, or stands alone in a column that is not the name's, as a footnote does. */
function isNote(row: SheetRow, sheet: Sheet): boolean {
  const filled = sheet.columns.filter((column) => column && row.peek(column));
  const [text = '', ...others] = unique(filled.map((column) => row.peek(column ?? '')));
  if (others.length > 0) return false;
  if (FOOTNOTE.test(text)) return true;
  const hasName = filled.some((column) => splitLanguage(column ?? '')[0] === 'name');
  return hasName
    ? filled.length > 2 || (filled.includes('code') && text.includes(' '))
    : !filled.includes('code') || text.includes(' ');
}

/** A URI is shortened to its last part, if that tells the rows apart. */
function codeReader(sheet: Sheet): (row: SheetRow) => string | undefined {
  const lastPart = (text: string) =>
    URI.test(text) ? (text.split(/[/#=]/).findLast(Boolean) ?? text) : text;
  const codes = valuesOf(sheet, 'code');
  const shorten = determines(codes.map(lastPart), codes) ? lastPart : String;
  return (row) => {
    row.checkCode('code');
    return row.optional('code', (text) => cell.identifier(shorten(text))) ?? undefined;
  };
}

function variantReader(sheet: Sheet, sheetLanguage: string | undefined) {
  const languages = sheet.columns.flatMap((column) => {
    const [name, language] = splitLanguage(column ?? '');
    return name === 'name' && language ? language : [];
  });
  const readPlain = patchReader(sheet);
  const readers = new Map(
    sheet.columns
      .flatMap((column) => splitLanguage(column ?? '')[1] ?? [])
      .map((language) => [language, patchReader(sheet, `@${language}`)]),
  );
  const named = levelNamer(sheet);
  const nameIn = (row: SheetRow, language: string | undefined) =>
    row.optional(inLanguage('name', language), cell.shortText) ?? undefined;

  return (row: SheetRow): { language: string; patch: VariantPatch }[] => {
    const plain = readPlain(row, nameIn(row, undefined));
    const { name, otherNames, description, levels, ...shared } = plain;
    const own = row.optional('language', cell.language) ?? sheetLanguage;
    // Text whose heading names no language belongs to the row's own language, or else to the first that is named.
    const main = sheet.has('name') || (own && languages.includes(own)) ? own : languages[0];
    if (main === undefined && name) row.required('language', cell.language);
    const variants = unique([main ?? [], languages].flat()).flatMap((language) => {
      const translated = readers.get(language)?.(row, nameIn(row, language));
      const base = language === main ? { name, otherNames, description, levels } : { levels: [] };
      const patch = {
        ...shared,
        ...base,
        ...withValues(translated),
        levels: [...base.levels, ...(translated?.levels ?? [])],
      };
      return patch.name ? { language, patch: named(patch) } : [];
    });
    const nameColumns = [undefined, ...languages]
      .map((language) => inLanguage('name', language))
      .filter((column) => sheet.has(column));
    if (!nameColumns.some((column) => row.peek(column))) row.required(nameColumns[0] ?? 'name', String);
    return variants;
  };
}

function withValues(patch: VariantPatch | undefined): Partial<VariantPatch> {
  return Object.fromEntries(Object.entries<unknown>(patch ?? {}).filter(([, value]) => value !== undefined));
}

/** Where a column such as `Awareness` is all that a level has, its heading is the level's name. */
function levelNamer(sheet: Sheet): (patch: VariantPatch) => VariantPatch {
  const nameOf = (number: number) => {
    const column = levelColumn(number, 'description');
    const heading = sheet.has(column) ? sheet.headingOf(column) : '';
    const isName =
      !sheet.has(levelColumn(number, 'name')) && (parseHeading(heading)?.part ?? 'level') === 'level';
    return isName && heading !== '' ? heading : undefined;
  };
  const names = LEVEL_NUMBERS.map(nameOf);
  return (patch) => ({
    ...patch,
    levels: patch.levels.map((level) => {
      const name = names[level.number - 1];
      return name === undefined || level.name !== undefined
        ? level
        : { ...level, name: level.description ? name : null };
    }),
  });
}
