import type { Schemas } from '../contract/index.js';
import { pluralise } from '../platform/index.js';
import { clientCommand } from './client/client-command.js';
import { type ClientOptions, Connection } from './client/connection.js';
import { printJson, printLines } from './client/output.js';

export const reindexCommand = clientCommand('reindex')
  .description('Rebuild the search index, while searches go on')
  .action(async (options: ClientOptions) => {
    const connection = await Connection.open(options);
    const result = await connection.follow<Schemas['Reindexed']>('reindex', {}, { method: 'POST' });
    if (options.json) printJson(result);
    else printLines(summaryOf(result));
  });

function summaryOf({ repaired, documents, revision }: Schemas['Reindexed']): string[] {
  return [
    ...(repaired > 0
      ? [`Entities whose log entry or search text was brought up to date: ${repaired.toLocaleString('en')}.`]
      : []),
    documents === null
      ? "There is no Meilisearch, and Neo4j's own index is up to date."
      : `Indexed ${pluralise(documents, 'variant')} at revision ${revision}.`,
  ];
}
