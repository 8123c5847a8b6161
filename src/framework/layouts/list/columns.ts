import { normaliseHeader } from '../../../platform/index.js';
import { LEVEL_NUMBERS } from '../../model/entity.js';
import type { EntityType } from '../../model/entity-types.js';
import { typeNamed } from '../../sheets/cells.js';
import { levelColumn } from '../../sheets/entity-columns.js';
import { type Column, determines } from '../guessing/find-header.js';
import { type Part, withoutLanguage } from '../guessing/headings.js';
import { levelScale } from '../guessing/level-scale.js';
import { inLanguage, propertyColumn } from '../guessing/meanings.js';
import { nameKey } from '../guessing/words.js';

/** A code may be on a few rows with different names by mistake. That is then reported, row by row. */
const CODE_TOLERANCE = 0.1;

/** The type that a list's own headings suggest, such as a competency for `Skill Name`. */
export function suggestedType(columns: Column[]): EntityType | undefined {
  const name = bestOf(columns, 'name');
  const code = bestOf(columns, 'code');
  return (
    name?.heading?.type ?? code?.heading?.type ?? (levelColumns(columns).size > 1 ? 'COMPETENCY' : undefined)
  );
}

/** Gives each column of a list its meaning. Where several could have the same one, the likeliest gets it. */
export function listColumns(columns: Column[], type: EntityType | undefined): (string | undefined)[] {
  const meanings = new Map<Column, string>();
  const isFree = (meaning: string) =>
    ![...meanings.values()].includes(meaning) && !columns.some(({ given }) => given === meaning);
  const assign = (column: Column | undefined, meaning: string) => {
    if (column && !meanings.has(column) && isFree(meaning)) meanings.set(column, meaning);
  };
  // A list may have columns about other things, such as each task's occupation.
  const subject = columns.some(
    ({ heading }) => heading?.part === 'name' && heading.type === type && !heading.level,
  )
    ? type
    : bestOf(columns, 'name')?.heading?.type;
  const own = columns.filter(({ heading }) => !subject || (heading?.type ?? subject) === subject);

  for (const column of columns) if (namesTypes(column)) assign(column, 'entity_type');
  if ((type ?? 'COMPETENCY') === 'COMPETENCY')
    for (const [column, meaning] of levelColumns(columns)) assign(column, meaning);
  for (const part of ['name', 'other_names', 'description', 'type', 'area'] as const) {
    const candidates = ranked(own, part, subject);
    for (const column of candidates.filter((each) => isAbout(each, candidates[0])))
      assign(column, inLanguage(part, column.heading?.language));
    // A list of codes often calls their names descriptions.
    if (part === 'name' && candidates.length === 0 && bestOf(own, 'code'))
      assign(bestOf(own, 'description'), 'name');
  }
  const name = columns.find((column) => (column.given ?? meanings.get(column))?.split('@')[0] === 'name');
  const code = ranked(own, 'code', subject).find((column) => name && holdsCodes(column, name));
  assign(code, 'code');
  for (const column of columns) {
    // In anyone else's list, an id is a number of their own database.
    const isTemplate = code?.templateName === 'code' && name?.templateName === 'name';
    const { templateName } = column;
    if (templateName && (templateName !== 'id' || isTemplate) && !['code', 'name'].includes(templateName))
      assign(column, templateName);
  }
  return columns.map((column) => meanings.get(column));
}

/** Keeps the columns that have no other meaning. */
export function withProperties(columns: Column[], meanings: (string | undefined)[]): (string | undefined)[] {
  return columns.map(({ text, index }) => meanings[index] ?? (text ? propertyColumn(index) : undefined));
}

function ranked(columns: Column[], part: Part, subject?: EntityType): Column[] {
  const scoreOf = ({ heading, templateName, values }: Column) =>
    (heading?.score ?? 0) +
    // Of two names, the one that repeats less is the row's own, and the other its group's.
    (part === 'name' ? (2 * new Set(values).size) / (values.length + 1) : 0) +
    (heading?.type === undefined ? 0 : heading.type === subject ? 5 : -1.5) +
    (templateName === part ? 1 : 0);
  return columns
    .filter(({ heading }) => heading?.part === part && heading.level === undefined)
    .sort((one, other) => scoreOf(other) - scoreOf(one));
}

const bestOf = (columns: Column[], part: Part): Column | undefined => ranked(columns, part)[0];

/** Whether a column in another language says the same as the best one, as `Class title (French)` beside `Class title`. */
function isAbout({ heading, text }: Column, best: Column | undefined): boolean {
  const stemOf = (written = '') => normaliseHeader(withoutLanguage(written).text);
  return heading?.isExact === true || stemOf(text) === stemOf(best?.text);
}

function namesTypes({ heading, templateName, values }: Column): boolean {
  if (templateName === 'entity_type') return true;
  const filled = values.filter(Boolean);
  return heading?.part === 'type' && !heading.type && filled.length > 0 && filled.every(typeNamed);
}

function holdsCodes({ text, values, templateName }: Column, name: Column): boolean {
  if (templateName === 'code') return true;
  const filled = values.filter(Boolean);
  const numbersRows =
    !/code|कोड|number/i.test(text) && filled.every((value, row) => value === String(row + 1));
  return filled.length > 0 && !numbersRows && determines(values, name.values.map(nameKey), CODE_TOLERANCE);
}

/** The columns of levels: `Level 1`, `Level 1 Label`, or a word for each, such as `Awareness`. */
function levelColumns(columns: Column[]): Map<Column, string> {
  const meanings = new Map<Column, string>();
  const numbered = columns.filter(({ heading }) => heading?.level !== undefined);
  for (const column of numbered) {
    const { level = 0, part, language } = column.heading ?? {};
    const isDescribedElsewhere = numbered.some(
      ({ heading }) => heading?.level === level && heading.part === 'description',
    );
    const holds = part === 'name' || (part === 'level' && isDescribedElsewhere) ? 'name' : 'description';
    if (level <= LEVEL_NUMBERS.length) meanings.set(column, inLanguage(levelColumn(level, holds), language));
  }
  if (numbered.length > 0) return meanings;
  const open = columns.filter(({ given }) => given === undefined);
  const numberOf = levelScale(open.map(({ text }) => text));
  for (const column of open) {
    const number = numberOf(column.text);
    if (number) meanings.set(column, levelColumn(number, 'description'));
  }
  return meanings.size > 1 ? meanings : new Map<Column, string>();
}
