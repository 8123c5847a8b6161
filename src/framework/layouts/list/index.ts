import { displayText, type LabelledTable, quoted } from '../../../platform/index.js';
import { ALL_TYPES, type EntityType } from '../../model/entity-types.js';
import { type Column, findHeader, type GuessedHeader } from '../guessing/find-header.js';
import { parseHeading, withoutLanguage } from '../guessing/headings.js';
import { listColumns, suggestedType } from './columns.js';
import { ENTRY_MEANINGS, splitLanguage } from '../guessing/meanings.js';
import { NOTES_SHEET } from '../guessing/vocabulary.js';
import { type Layout, type LayoutContext, titleOf } from '../layout.js';
import { readListRows } from './rows.js';
import type { Reading } from '../readings.js';

interface List {
  table: LabelledTable;
  guess: GuessedHeader;
  columns: (string | undefined)[];
  type: EntityType | undefined;
  language: string | undefined;
  /** By the name of each column that is lacking, how to supply it. */
  lacking: Record<string, string>;
}

/**
 * One entity in each row, under its author's own headings. This is the last layout, so it also explains why a file
 * cannot be read. In a workbook, a sheet that is no list is left alone, unless nothing else has been read.
 */
export const readLists: Layout = async (tables, context) => {
  const lists = tables.map((table) => listIn(table, context));
  const isComplete = ({ lacking }: List) => Object.keys(lacking).length === 0;
  const wanted = lists.filter((list) => list.table.isWholeFile || (isComplete(list) && !isNotes(list)));
  const [likeliest] = lists.toSorted((one, other) => likelihood(other) - likelihood(one));
  if (likeliest && wanted.length === 0 && context.readings.all.length === 0) wanted.push(likeliest);
  for (const list of wanted) {
    const reading = readingOf(list, context);
    if (!isComplete(list)) throw reading.refusal(list.lacking);
    reading.warnOfIgnoredColumns(context.report);
    await readListRows(reading, { ...context, language: list.language }, (row) => {
      if (row.ifStored === 'update') context.entities.merge(row);
      else context.entities.add(row);
    });
  }
  return tables.filter((table) => !wanted.some((list) => list.table === table));
};

function listIn(table: LabelledTable, context: LayoutContext): List {
  const guess = findHeader(table.table, context.overrides);
  const title = withoutLanguage(table.table.sheet ?? '');
  const suggested = suggestedType(guess.columns) ?? typeInTitle(title.text);
  // One type cannot be meant for every sheet of a workbook whose sheets say that they have different ones.
  const type = table.isWholeFile ? (context.entityType ?? suggested) : (suggested ?? context.entityType);
  const columns = context.overrides.apply(guess.header, listColumns(guess.columns, type));
  const language = (table.isWholeFile ? undefined : title.language) ?? context.language ?? title.language;
  return {
    table,
    guess,
    columns,
    type,
    language,
    lacking: lackingIn(guess.columns, columns, type, language),
  };
}

function typeInTitle(title: string): EntityType | undefined {
  const heading = parseHeading(title);
  return heading?.isExact ? heading.type : undefined;
}

function lackingIn(all: Column[], columns: List['columns'], type: List['type'], language: List['language']) {
  const hasNames = columns.some((column) => splitLanguage(column ?? '')[0] === 'name');
  const example = all.find(({ text, index }) => text && !columns[index])?.text ?? 'Title';
  return {
    ...(!type &&
      !columns.includes('entity_type') && {
        entity_type: `Say what the rows are with entityType= (--type): one of ${ALL_TYPES.join(', ')}.`,
      }),
    ...(!hasNames && {
      name: `Say which column holds the names, as in column=name:${example.slice(0, 100)} (--column name=${quoted(example)}).`,
    }),
    ...(!language &&
      !columns.includes('language') &&
      (columns.includes('name') || !hasNames) && {
        language: 'Say which language the text is in, as in language=en (--language en).',
      }),
  };
}

/** One understood heading is too little in a workbook, since notes often start with a label such as "Title". */
function isNotes({ table, guess, columns }: List): boolean {
  const isPlain =
    columns.filter(Boolean).length > 1 || guess.columns.some(({ heading, given }) => heading?.type ?? given);
  return NOTES_SHEET.test(titleOf(table)) || !isPlain;
}

function likelihood(list: List): number {
  return (
    list.guess.score +
    Math.log10(list.table.table.rows.length + 1) -
    (NOTES_SHEET.test(titleOf(list.table)) ? 100 : 0)
  );
}

function readingOf(
  { table, guess: { header }, columns, type, language }: List,
  context: LayoutContext,
): Reading {
  const reading = context.readings.add(table, 'list', { header, columns }, ENTRY_MEANINGS);
  reading.isTranslation = language !== context.language && !table.isWholeFile;
  if (columns.includes('entity_type')) return Object.assign(reading, { entityType: context.entityType });
  reading.entityType = type;
  if (type && type !== context.entityType) {
    const heading = displayText(header.cells[columns.indexOf('name')]);
    const clue = parseHeading(heading)?.type === type ? `the heading ${quoted(heading)}` : 'the sheet';
    reading.notes.push(`Going by ${clue}, the rows are of the type ${type}.`);
  }
  return reading;
}
