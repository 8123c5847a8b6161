import { displayText, type LabelledTable, normaliseHeader, parseLanguage } from '../../../platform/index.js';
import { withoutLanguage } from '../guessing/headings.js';
import { titleOf } from '../layout.js';
import { LABELS } from './format.js';
import type { OutlineSheet } from './outline-sheet.js';

const NAME_LABELS = ['position', 'cadre', 'positionname', 'designation', 'post', 'jobtitle', 'पद'];
const SUMMARY_LABELS = [LABELS.summary, 'Job description', 'Summary'].map(normaliseHeader);

/** A labelled value of a workbook, such as `Position: ANM`. */
interface Fact {
  label: string;
  value: string;
  language: string | undefined;
}

/** What a workbook says of its position. Undefined stands for the workbook's main language. */
export interface PositionFacts {
  code: string | undefined;
  language: string | undefined;
  names: Map<string | undefined, string>;
  summaries: Map<string | undefined, string>;
  /** The other labelled values, such as the state. */
  properties: Record<string, string>;
}

export function positionFacts(
  outlines: OutlineSheet[],
  notes: LabelledTable[],
  mainOutline: OutlineSheet,
): PositionFacts {
  const method = notes.filter((table) => /method|source|about|cover|info/i.test(titleOf(table)));
  const ofMethod = method.flatMap(({ table }) =>
    table.rows.slice(0, 200).flatMap(({ cells }) => factIn(cells.map(displayText))),
  );
  const aboveHeaders = outlines.flatMap((outline) =>
    outline.table.table.rows
      .filter(({ number }) => number < outline.header.header.number)
      .flatMap(({ cells }) => {
        const texts = cells.map(displayText);
        return [...factIn(texts), ...texts.flatMap((text) => factIn([text]))];
      })
      .map((fact) => ({
        ...fact,
        language: fact.language ?? (outline === mainOutline ? undefined : outline.language),
      })),
  );
  const facts: PositionFacts = {
    code: undefined,
    language: undefined,
    names: new Map(),
    summaries: new Map(),
    properties: {},
  };
  for (const fact of [...aboveHeaders, ...ofMethod].reverse()) {
    const { label, value, language } = fact;
    const key = normaliseHeader(withoutLanguage(label).text);
    if (NAME_LABELS.includes(key)) facts.names.set(language, value);
    else if (SUMMARY_LABELS.includes(key)) facts.summaries.set(language, value);
    else if (key === normaliseHeader(LABELS.code)) facts.code = value;
    else if (key === normaliseHeader(LABELS.language)) facts.language = parseLanguage(value);
    else if (ofMethod.includes(fact)) facts.properties = { [label]: value, ...facts.properties };
  }
  return facts;
}

/** A label and its value are two cells of a row, or one cell with a colon. */
function factIn(cells: string[]): Fact[] {
  const filled = [...new Set(cells)].filter(Boolean);
  const [label = '', value = ''] =
    filled.length === 1 ? (/^([^:\n]{1,40}):\s*(.+)$/s.exec(filled[0] ?? '')?.slice(1) ?? []) : filled;
  if (filled.length > 2 || !value || label.length > 100) return [];
  const bare = label.replace(/\s*:$/, '');
  return [{ label: bare, value, language: withoutLanguage(bare).language }];
}

/** `ANM` for `ANM competencies - Bihar (2).xlsx`. */
export function nameInFileName(file: string): string {
  const words = file.replace(/\.\w{1,5}$/, '').replace(/_+|(?<=\p{L}{2})-(?=\p{L})/gu, ' ');
  const about = /\b(?:frac|competenc\w*|dictionary|framework|mapping|workbook|outline|sheet\d*|book\d+)\b/i;
  const noise =
    /\b(copy of|final|draft|revised|updated|sample|v(er(sion)?)? ?[\d.]+)\b|\(\d+\)|\b\d{4}(-\d\d){0,2}\b|\b\d\d?[-.]\d\d?[-.]\d{2,4}\b/gi;
  const parts = words.replace(noise, ' ').split(about);
  const cleaned = parts.map((part) =>
    part.replace(/\s+/g, ' ').replace(/^[\s\p{Pd}.,]+(?:(?:for|of) )?|[\s\p{Pd}.,]+$/gu, ''),
  );
  return cleaned.find((part) => /\p{L}/u.test(part)) ?? '';
}
