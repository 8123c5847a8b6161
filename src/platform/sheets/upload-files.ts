import { ApiError } from '../errors.js';
import type { UploadedFile } from '../http/form-body.js';
import { forEachOverlapped, forEachPaced } from '../pacing.js';
import { pluralise, quoted } from '../wording.js';
import { MOST_CHARACTERS } from './limits.js';
import { readTables } from './read-tables.js';
import { charactersIn, type Hints, type Table } from './table.js';

export interface LabelledTable {
  table: Table;
  file: string;
  /** As much of its file's and its sheet's name as is needed to tell it from the others. */
  label: string | undefined;
  isWholeFile: boolean;
}

export async function readFiles(files: readonly UploadedFile[], hints: Hints): Promise<LabelledTable[]> {
  const labelled = files.map((): LabelledTable[] => []);
  let room = MOST_CHARACTERS.upload;
  await forEachOverlapped(files.entries(), async ([place, { name, bytes }]) => {
    const file = files.length > 1 ? `File ${quoted(name)}` : undefined;
    const tables = await readTables(bytes, hints).catch((error: unknown) => {
      if (!file || !(error instanceof ApiError)) throw error;
      const message = `${file}: ${error.message}`;
      throw new ApiError(error.code, message, { result: { problems: [message] } });
    });
    await forEachPaced(
      tables.flatMap(({ rows }) => rows),
      ({ cells }) => (room -= charactersIn(cells)),
    );
    if (room < 0) {
      throw new ApiError(
        'TOO_LARGE',
        `The files hold more than the limit of ${pluralise(MOST_CHARACTERS.upload, 'character')}. Send them in parts.`,
      );
    }
    // An empty workbook is as much a mistake as an empty CSV file, and is told of in the same way.
    for (const table of tables.length > 0 ? tables : [{ rows: [] }]) {
      const sheet = tables.length > 1 ? quoted(table.sheet ?? '') : undefined;
      labelled[place]?.push({
        table,
        file: name,
        isWholeFile: !sheet,
        label: sheet ? (file ? `${file}, sheet ${sheet}` : `Sheet ${sheet}`) : file,
      });
    }
  });
  return labelled.flat();
}
