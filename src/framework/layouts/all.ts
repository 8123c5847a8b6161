import { readCase } from './case/index.js';
import { readFrac } from './frac/index.js';
import type { Layout } from './layout.js';
import { readLists } from './list/index.js';
import { readMoodle } from './moodle.js';
import { readTemplate } from './template.js';
import { readTranslatorSheets } from './translator.js';
import { readWideTables } from './wide/index.js';

/** The more a layout demands of a table, the earlier it comes. */
export const LAYOUTS: Layout[] = [
  readTranslatorSheets,
  readTemplate,
  readCase,
  readMoodle,
  readFrac,
  readWideTables,
  readLists,
];
