import type { DateOrder, SheetReport } from '../../platform/index.js';

/** The state that the sheet readers share during one upload. */
export interface ReadContext {
  report: SheetReport;
  /** The language of the entity rows that do not give one. */
  language?: string;
  dateOrder?: DateOrder;
  /** The keys of the codes in invalid entity rows. Other rows that refer to such a code get no error of their own. */
  invalidKeys: Set<string>;
}

/** The ways in which PostgreSQL clients write NULL in a table dump. In any other sheet, these are ordinary text. */
export const DUMP_NULLS = ['NULL', 'null', '[NULL]', '\\N'];
