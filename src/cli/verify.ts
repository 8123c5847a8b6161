import type { Schemas } from '../contract/index.js';
import { firstFew, pluralise } from '../platform/index.js';
import { clientCommand } from './client/client-command.js';
import { type ClientOptions, Connection } from './client/connection.js';
import { EXIT } from './client/failure.js';
import { printJson, printLines } from './client/output.js';

const INDEX_NOTES = {
  compared: [],
  off: ['There is no Meilisearch to compare.'],
  unavailable: ['Meilisearch did not respond, or is far behind, so it was not compared.'],
};

export const verifyCommand = clientCommand('verify')
  .description('Check the framework and master data against their rules, their logs and the search index')
  .action(async (options: ClientOptions) => {
    const result = await (await Connection.open(options)).follow<Schemas['Verification']>('verify', {}, {});
    if (options.json) printJson(result);
    else printLines(summaryOf(result));
    if (!result.ok) process.exitCode = result.faults.length > 0 ? EXIT.refused : EXIT.unavailable;
  });

function summaryOf({ faults, entities, revision, index }: Schemas['Verification']): string[] {
  const areas = new Set(faults.map(({ area }) => area));
  const found = faults.length > 0 ? pluralise(faults.length, 'kind') + ' of fault' : 'no fault';
  return [
    ...faults.map(({ area, problem, count, examples }) => {
      const rest = count > examples.length ? ', …' : '';
      return `${area}: ${problem} (${count.toLocaleString('en')}): ${firstFew(examples, examples.length)}${rest}`;
    }),
    `Compared ${entities.toLocaleString('en')} entities at revision ${revision}, and found ${found}.`,
    ...INDEX_NOTES[index],
    ...(areas.has('model') ? ['Fix the faults of the model in Neo4j Browser.'] : []),
    ...(areas.has('masterdata')
      ? ['Master data was edited in Cypher. Undo that there, and make the change through the API.']
      : []),
    ...(areas.has('log') || areas.has('index')
      ? ['`cadre reindex` brings the log and the index up to the graph.']
      : []),
  ];
}
