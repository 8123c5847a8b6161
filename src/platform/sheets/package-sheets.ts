import { readdir, readFile } from 'node:fs/promises';
import type { UploadedFile } from '../http/form-body.js';
import { packageFile } from '../package-files.js';

/** Reads the CSV files in one of the package's folders, in the form of uploaded files. */
export async function readPackagedSheets(folder: string): Promise<UploadedFile[]> {
  const names = (await readdir(packageFile(folder))).filter((name) => name.endsWith('.csv')).sort();
  return Promise.all(
    names.map(async (name) => ({ name, bytes: await readFile(packageFile(`${folder}/${name}`)) })),
  );
}
