import type { Schemas } from '../contract/index.js';
import { clientCommand } from './client/client-command.js';
import { type ClientOptions, Connection } from './client/connection.js';
import { wholeNumber } from './client/input.js';
import { printJson, printLines } from './client/output.js';

interface SearchOptions extends ClientOptions {
  type?: string;
  language?: string;
  strict?: boolean;
  limit: number;
}

export const searchCommand = clientCommand('search')
  .description('Search entities, tolerating typos; without a query, list them')
  .argument('[query...]')
  .option('--type <type>', 'only this type')
  .option('--language <tag>', 'only this language')
  .option('--strict', 'the words as one phrase, without typos')
  .option('--limit <count>', 'how many to show', wholeNumber, 20)
  .action(async (words: string[], options: SearchOptions) => {
    const { type: entityType, language, strict, limit } = options;
    const request = { query: words.join(' '), entityType, language, strict, limit };
    const found = await (
      await Connection.open(options)
    ).post<{ total: number; entity: Schemas['SearchItem'][] }>('search', request);
    if (options.json) printJson(found);
    else printTable(found.entity, found.total);
  });

function printTable(items: Schemas['SearchItem'][], total: number): void {
  const width = (field: 'code' | 'entityType' | 'languageCode') =>
    items.reduce((max, item) => Math.max(max, item[field].length), 0);
  const codeWidth = width('code');
  const typeWidth = width('entityType');
  const languageWidth = width('languageCode');
  printLines(
    items.map((item) =>
      [
        item.code.padEnd(codeWidth),
        item.entityType.padEnd(typeWidth),
        item.languageCode.padEnd(languageWidth),
        item.matchedName === null ? item.name : `${item.name} (also called ${item.matchedName})`,
      ].join('  '),
    ),
  );
  if (total === 0) console.error('Nothing was found.');
  else if (total > items.length)
    console.error(`${items.length} of ${total.toLocaleString('en')} are shown. --limit shows more.`);
}
