import type { Place, Sheet } from '../../platform/index.js';
import type { LevelPatch } from '../model/variant-patch.js';
import * as cell from './cells.js';
import { DUMP, type ReadContext } from './read-context.js';

export interface LevelRow {
  place: Place;
  code: string;
  language: string;
  level: LevelPatch;
}

const REQUIRED_COLUMNS = ['code', 'language_code', 'level_number'];

export const LEVEL_COLUMNS = [...REQUIRED_COLUMNS, 'id', 'level_name', 'level_description'];

/** Reads the old service's `competency_level` table, which has a row for each level. */
export function readLevelRows(
  sheet: Sheet,
  { report }: ReadContext,
  onRow: (row: LevelRow) => void,
): Promise<void> {
  return sheet.eachRow({ report, needed: REQUIRED_COLUMNS, ...DUMP }, (row) => {
    const code = row.required('code', cell.identifier);
    const language = row.required('language_code', cell.language);
    const number = row.required('level_number', cell.levelNumber);
    const text = {
      name: row.optional('level_name', cell.shortText),
      description: row.optional('level_description', cell.longText),
    };
    if (code && language && number) onRow({ place: row.place, code, language, level: { number, ...text } });
  });
}
