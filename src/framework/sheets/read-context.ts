import type { DateOrder, SheetReport } from '../../platform/index.js';

/** The state that the sheet readers share during one upload. */
export interface ReadContext {
  report: SheetReport;
  /** The language of the entity rows that do not give one. */
  language?: string;
  dateOrder?: DateOrder;
  /** The keys of the codes in invalid entity rows. Other rows that refer to such a code get no error of their own. */
  invalidKeys: Set<string>;
  /** How many entity rows have each of the old service's types that are not part of a framework. */
  otherTypes: Map<string, number>;
}

/** How to read a table dump of the old service. */
export const DUMP = {
  /** The ways in which PostgreSQL clients write NULL. In any other sheet, these are ordinary text. */
  nulls: ['NULL', 'null', '[NULL]', '\\N'],
  encodingAdvice:
    'Dump the table again with PGCLIENTENCODING=UTF8. If the database itself holds this text, correct it in the dump.',
};
