import { text } from 'node:stream/consumers';
import { Command } from 'commander';
import { createServices, FIRST_ADMINISTRATOR, recoverAdministrator, type Services } from '../access/index.js';
import { findOrStartNeo4j } from '../engines/index.js';
import { createLogger, openDatabase, readEnvironment, Teardown } from '../platform/index.js';
import { parseSettings } from '../settings.js';

export const userCommand = new Command('user').description(
  "Work on accounts directly in the database. It needs the server's settings, and no sign-in",
);

userCommand
  .command('recover')
  .description('Make an account an active administrator with a new password, creating it if need be')
  .argument('[username]', 'the account', FIRST_ADMINISTRATOR)
  .option('--password-stdin', 'read the password from standard input, instead of generating one')
  .action(async (username: string, { passwordStdin }: { passwordStdin?: boolean }) => {
    const given = passwordStdin ? (await text(process.stdin)).replace(/\r?\n$/, '') : undefined;
    const password = await withServices((services) => recoverAdministrator(services, username, given));
    console.log(`${username} is an active administrator. Its earlier sessions and API tokens have ended.`);
    if (given === undefined) console.log(`Password: ${password}`);
  });

userCommand
  .command('list')
  .description('List the accounts')
  .action(async () => {
    for (const { username, active, roles } of await withServices(({ accounts }) => accounts.all())) {
      console.log([username, active ? 'active' : 'deactivated', roles.join(',')].join('\t'));
    }
  });

async function withServices<Value>(work: (services: Services) => Promise<Value>): Promise<Value> {
  const settings = parseSettings(readEnvironment());
  const teardown = new Teardown();
  try {
    const engines = await findOrStartNeo4j(settings, console.error);
    teardown.add(() => engines.stop());
    const { graph, vault } = await openDatabase(engines, settings, createLogger('warn'), {
      report: console.error,
    });
    teardown.add(() => graph.close());
    return await work(createServices(graph, vault, settings.auth));
  } finally {
    await teardown.run();
  }
}
