import { groupBy, type LabelledTable, quoted } from '../../../platform/index.js';
import { keyOf } from '../../model/codes.js';
import * as cell from '../../sheets/cells.js';
import type { EntityRow } from '../../sheets/entity-sheet.js';
import { valuesOf } from '../cell-values.js';
import { withoutLanguage } from '../guessing/headings.js';
import { type LayoutContext, titleOf } from '../layout.js';
import type { Reading } from '../readings.js';
import { entityRow, languageOfText, mappingRow, type Node } from '../rows.js';
import { findCompetencies, findLines, findPosition, type Found } from './codes.js';
import { type CompetencySheet, readCompetencies } from './competency-sheet.js';
import { POSTING, referenceKey } from './format.js';
import { type Line, type OutlineSheet, readOutline } from './outline-sheet.js';
import { nameInFileName, positionFacts } from './position.js';
import { type Known, References } from './references.js';

interface Workbook {
  outlines: OutlineSheet[];
  dictionary: CompetencySheet[];
  notes: LabelledTable[];
}

/** Each outline, with its translations, is one position. They all share the workbook's competencies. */
export async function readWorkbook(
  { outlines, dictionary, notes }: Workbook,
  context: LayoutContext,
): Promise<void> {
  const inLanguage = (wanted: string | undefined) => outlines.filter(({ language }) => language === wanted);
  const mains =
    [inLanguage(undefined), inLanguage(context.language ?? context.defaultLanguage)].find(
      ({ length }) => length > 0,
    ) ?? outlines.slice(0, 1);
  const stemOf = ({ table }: OutlineSheet) => withoutLanguage(titleOf(table)).text;
  let known: Known[] | undefined;
  for (const main of mains) {
    const translations = outlines.filter(
      (other) => !mains.includes(other) && (mains.length === 1 || stemOf(other) === stemOf(main)),
    );
    const { reading, lines } = await readOutline(main, false, context);
    const facts = positionFacts([main, ...translations], mains.length === 1 ? notes : [], main);
    reading.language = main.language ?? facts.language;
    const language = reading.languageOf(context);
    const fallbackName =
      mains.length > 1
        ? nameInFileName(titleOf(main.table))
        : nameInFileName(main.table.file) || nameInFileName(titleOf(main.table));
    const position = addPosition(facts, fallbackName, { reading, lines, language }, context);
    known ??= await addCompetencies(dictionary, position, language, context);
    const found = findLines(lines, position, context);
    addLines(found, position, { reading, language, known }, context);
    for (const translation of translations)
      addTranslations(
        (await readOutline(translation, true, context)).lines,
        translation.language ?? language,
        found,
        context,
      );
  }
}

function addPosition(
  facts: ReturnType<typeof positionFacts>,
  fallbackName: string,
  { reading, lines, language }: { reading: Reading; lines: Line[]; language: string },
  context: LayoutContext,
): Found {
  const written = context.positionName ?? facts.names.get(undefined) ?? facts.names.get(language);
  const givenCode = context.positionCode ?? (facts.code && cell.identifier(facts.code));
  const name = cell.shortText(
    written ?? (givenCode && context.stored.find(givenCode)?.variants[0]?.name) ?? fallbackName,
  );
  if (name === '')
    throw reading.refusal({
      position:
        'Name the position with positionName= (--position-name), or in a cell such as "Position: ANM" above the header.',
    });
  const position = findPosition(
    name,
    givenCode,
    lines.filter(({ role }) => !role),
    context,
  );
  reading.position = { name, code: position.code };
  reading.notes.push(
    `The position is ${quoted(name)}${written ? '' : ', going by the name of the file'}, ${position.stored ? 'which is stored' : 'and is added'} as ${quoted(position.code)}.`,
  );
  const place = { source: reading.sheet, row: reading.sheet.header.number };
  const node = { code: position.code, type: 'POSITION' } as const;
  const summaryIn = (own: string | undefined) => {
    const summary = facts.summaries.get(own);
    return summary && cell.longText(summary);
  };
  const row = entityRow(
    place,
    node,
    languageOfText(position.stored, name, language),
    { name, description: summaryIn(undefined) },
    'update',
  );
  context.entities.merge({ ...row, properties: facts.properties });
  for (const [own, translated] of facts.names) {
    if (own !== undefined && own !== row.language)
      context.entities.merge(
        entityRow(
          place,
          node,
          own,
          { name: cell.shortText(translated), description: summaryIn(own) },
          'update',
        ),
      );
  }
  return position;
}

async function addCompetencies(
  dictionary: CompetencySheet[],
  position: Found,
  language: string,
  context: LayoutContext,
): Promise<Known[]> {
  const rows: EntityRow[] = [];
  for (const sheet of dictionary) rows.push(...(await readCompetencies(sheet, language, context)));
  const originals = rows.some((row) => row.language === language)
    ? rows.filter((row) => row.language === language)
    : rows;
  const entries = Array.from(groupBy(originals, ({ code }) => keyOf(code)).values(), ([row]) => ({
    code: row?.code ?? '',
    text: row?.patch.name ?? '',
  }));
  const matches = [...findCompetencies(entries, position, context)];
  const byCode = new Map(
    [referenceKey, keyOf].flatMap((key) => matches.map(([{ code }, found]) => [key(code), found] as const)),
  );
  for (const row of rows) {
    const found = byCode.get(keyOf(row.code)) ?? byCode.get(referenceKey(row.code));
    const isOriginal = row.language === language;
    if (!found && !context.stored.find(row.code)) {
      if (!context.invalidKeys.has(keyOf(row.code)))
        context.report.warnAt(
          row.place,
          undefined,
          `there is no competency ${quoted(row.code)} to translate, so the row was skipped.`,
          { kind: 'no original' },
        );
      continue;
    }
    if (isOriginal && found && !found.stored && found.code !== row.code)
      context.report.warnAt(
        row.place,
        undefined,
        `the code ${quoted(row.code)} belongs to another entry, so this competency is added as ${quoted(found.code)}.`,
        { kind: 'code in use' },
      );
    context.entities.add({
      ...row,
      code: found?.code ?? row.code,
      language: isOriginal ? languageOfText(found?.stored, row.patch.name, language) : row.language,
      ifStored: found && !found.isBorrowed ? 'update' : 'accept-same',
    });
  }
  return matches.map(([{ code: written, text: name }, { code }]) => ({ written, name, code }));
}

const nodeOf = (line: Line, { code }: Found): Node => ({ code, type: line.role ? 'ACTIVITY' : 'ROLE' });

function addLines(
  found: Map<Line, Found>,
  position: Found,
  { reading: { sheet }, language, known }: { reading: Reading; language: string; known: Known[] },
  context: LayoutContext,
): void {
  const { entities, mappings, stored, invalidKeys } = context;
  const references = new References(known, valuesOf(sheet, 'competencies'), (code) =>
    stored.find(code)?.type === 'COMPETENCY' || entities.firstOf(code) || invalidKeys.has(keyOf(code))
      ? code
      : undefined,
  );
  for (const [line, own] of found) {
    const { place, row, text, properties, role } = line;
    const node = nodeOf(line, own);
    const parent: Node = role
      ? { code: found.get(role)?.code ?? '', type: 'ROLE' }
      : { code: position.code, type: 'POSITION' };
    const warn = (unknown: string) => {
      row.warn(
        'competencies',
        `${quoted(unknown)} is neither the code nor the name of a competency, and was left out.`,
        'unknown competency',
      );
    };
    // On a role's row the cell only sums up its activities.
    const needed = role ? row.optional('competencies', (written) => references.parse(written, warn)) : null;
    entities.merge({
      ...entityRow(place, node, languageOfText(own.stored, text, language), { name: text }, 'update'),
      properties,
      outdatedProperties: POSTING,
    });
    mappings.push(mappingRow(place, parent, node));
    if (needed !== undefined) mappings.push(mappingRow(place, node, undefined));
    for (const { code, levels } of needed ?? [])
      mappings.push(mappingRow(place, node, { code, type: 'COMPETENCY' }, levels));
  }
}

/** Codes may start again under each role, so a code is looked for under the same role first. */
function addTranslations(
  lines: Line[],
  language: string,
  found: Map<Line, Found>,
  { entities, report }: LayoutContext,
): void {
  const byCode = groupBy(found, ([{ code }]) => code);
  for (const { place, code, text, properties, role } of lines) {
    const same = code === undefined ? [] : (byCode.get(code) ?? []);
    const original = same.find(([line]) => line.role?.code === role?.code) ?? same[0];
    if (original)
      entities.merge({
        ...entityRow(place, nodeOf(...original), language, { name: text }, 'update'),
        properties,
        outdatedProperties: POSTING,
      });
    else
      report.warnAt(
        place,
        undefined,
        'the outline has no row with this code, so the translation was skipped.',
        { kind: 'no original' },
      );
  }
}
