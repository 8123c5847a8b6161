import { basename } from 'node:path';
import type { Schemas } from '../contract/index.js';
import { chunks, pluralise, quoted, unique, writeCsv, writeWorkbook } from '../platform/index.js';
import { clientCommand } from './client/client-command.js';
import { type ClientOptions, Connection } from './client/connection.js';
import { readInputFile, wholeNumber } from './client/input.js';
import { printJson, printLines, saveFile } from './client/output.js';

interface MatchOptions extends ClientOptions {
  type: string;
  language?: string;
  column?: string;
  encoding?: string;
  limit: number;
  output?: string;
}

/** So many texts stay within the limit on matches in one response, whatever `--limit` is. */
const TEXTS_PER_REQUEST = 200;
const MAX_TEXT_LENGTH = 2000;

export const matchCommand = clientCommand('match')
  .description('Add the best matching entities to each row of a sheet of titles')
  .argument('<file>', 'a CSV or XLSX file, or a list with one title on each line')
  .option('--type <type>', 'what to match the titles to', 'POSITION')
  .option('--language <tag>', 'the language of the titles')
  .option('--column <heading>', 'the column of titles; by default it is guessed')
  .option('--encoding <name>', 'the code page of a CSV file, such as windows-1256')
  .option('--limit <count>', 'how many matches to add to each row', wholeNumber, 3)
  .option('-o, --output <file>', 'save it as .xlsx or .csv; by default CSV goes to standard output')
  .action(async (path: string, options: MatchOptions) => {
    const { language, column: heading, encoding, limit, output } = options;
    const { readTitleSheet } = await import('../framework/index.js');
    const hints = { type: options.type.toUpperCase(), heading, encoding, language };
    const sheet = await readTitleSheet(basename(path), await readInputFile(path), hints);
    const titles = sheet.rows.map((row) => row[sheet.column] ?? '');
    const matches = await matchesOf(titles, options);
    const ranks = Array.from({ length: limit }, (_, rank) => rank);
    const result = {
      name: 'Matches',
      header: [...sheet.header, ...ranks.flatMap(headingsOf)],
      rows: sheet.rows.map((row, index) => {
        const found = matches.get(titles[index] ?? '') ?? [];
        return [...row, ...ranks.flatMap((rank) => cellsOf(found[rank]))];
      }),
    };
    if (output)
      saveFile(output, await (/\.xlsx$/i.test(output) ? writeWorkbook([result]) : writeCsv(result)));
    if (options.json) printJson(titles.map((text) => ({ text, matches: matches.get(text) })));
    else if (!output) process.stdout.write(await writeCsv(result));
    const done = `Matched ${pluralise(titles.length, 'row')} by the column ${quoted(sheet.header[sheet.column] ?? '')}.`;
    printLines([output ? `${done} Saved ${output}.` : done], console.error);
  });

async function matchesOf(titles: string[], options: MatchOptions): Promise<Map<string, Schemas['Match'][]>> {
  const { type: entityType, language, limit } = options;
  const connection = await Connection.open(options);
  const byTitle = new Map<string, Schemas['Match'][]>();
  for (const batch of chunks(unique(titles), TEXTS_PER_REQUEST)) {
    const texts = batch.map((title) => title.slice(0, MAX_TEXT_LENGTH).toWellFormed());
    const request = { entityType, language, texts, limit };
    const { matches } = await connection.post<{ matches: Schemas['Match'][][] }>('match', request);
    for (const [index, title] of batch.entries()) byTitle.set(title, matches[index] ?? []);
  }
  return byTitle;
}

function headingsOf(rank: number): string[] {
  return ['code', 'name', 'score'].map((part) => `match_${rank + 1}_${part}`);
}

function cellsOf(match: Schemas['Match'] | undefined): string[] {
  return match ? [match.entityCode, match.entityName, match.score.toFixed(2)] : ['', '', ''];
}
