import { ApiError } from '../errors.js';
import type { UploadedFile } from '../http/form-body.js';
import { forEachOverlapped, forEachPaced } from '../pacing.js';
import { pluralise, quoted } from '../wording.js';
import { MAX_CHARACTERS } from './limits.js';
import { readTables } from './read-tables.js';
import { characterCount, type ParseHints, type Table } from './table.js';

export interface LabelledTable {
  table: Table;
  file: string;
  /** Tells apart files that have the same name. */
  fileIndex: number;
  /** Names the table in messages, by its file, its sheet or both, as needed to distinguish it from the others. */
  label: string | undefined;
  isWholeFile: boolean;
}

export async function readFiles(files: readonly UploadedFile[], hints: ParseHints): Promise<LabelledTable[]> {
  const labelled = files.map((): LabelledTable[] => []);
  let remaining = MAX_CHARACTERS.upload;
  await forEachOverlapped(files.entries(), async ([index, { name, bytes }]) => {
    const file = files.length > 1 ? `File ${quoted(name)}` : undefined;
    const tables = await readTables(bytes, hints).catch((error: unknown) => {
      if (!file || !(error instanceof ApiError)) throw error;
      const message = `${file}: ${error.message}`;
      throw new ApiError(error.code, message, { result: { problems: [message] } });
    });
    await forEachPaced(
      tables.flatMap(({ rows }) => rows),
      ({ cells }) => (remaining -= characterCount(cells)),
    );
    if (remaining < 0) {
      throw new ApiError(
        'TOO_LARGE',
        `The files hold more than the limit of ${pluralise(MAX_CHARACTERS.upload, 'character')}. Send them in parts.`,
      );
    }
    // An empty workbook yields one empty table, so that it is reported in the same way as an empty CSV file.
    for (const table of tables.length > 0 ? tables : [{ rows: [] }]) {
      const sheet = tables.length > 1 ? quoted(table.sheet ?? '') : undefined;
      labelled[index]?.push({
        table,
        file: name,
        fileIndex: index,
        isWholeFile: !sheet,
        label: sheet ? (file ? `${file}, sheet ${sheet}` : `Sheet ${sheet}`) : file,
      });
    }
  });
  return labelled.flat();
}
