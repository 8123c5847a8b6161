import type { DateOrder, SheetReport } from '../../platform/index.js';

/** What the readers of one upload's sheets share. */
export interface Reading {
  report: SheetReport;
  /** That of the entity rows that give none. */
  language?: string;
  dateOrder?: DateOrder;
  /** The keys of the codes in faulty entity rows. Other rows that name one are not at fault for that. */
  faultyKeys: Set<string>;
}

/** How PostgreSQL's clients write a missing value. In any other sheet these are text. */
export const DUMP_NULLS = ['NULL', 'null', '[NULL]', '\\N'];
