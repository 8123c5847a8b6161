import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { findOrStartNeo4j } from '../engines/index.js';
import { backUp, connectGraph, Keyring, readEnvironment, Teardown } from '../platform/index.js';
import { parseSettings, type Settings } from '../settings.js';
import { describeBackup, withFileErrors } from './backup-files.js';
import { CommandFailure, EXIT } from './client/failure.js';

export const backupCommand = new Command('backup')
  .description("Save every module's data and history. It needs the server's settings, and no sign-in")
  .argument('<file>', 'where to save it')
  .option('--overwrite', 'replace a file of that name')
  .option('--encrypt', 'encrypt it with the secret key')
  .action(async (file: string, { overwrite, encrypt }: { overwrite?: boolean; encrypt?: boolean }) => {
    // Someone who types `backup` instead of `restore` would otherwise overwrite their only copy with an empty registry.
    if (existsSync(file) && !overwrite)
      throw new CommandFailure(EXIT.usage, `${file} exists. Name another file, or add --overwrite.`);
    const settings = parseSettings(readEnvironment());
    const teardown = new Teardown();
    try {
      const engines = await findOrStartNeo4j(settings, console.error);
      teardown.add(() => engines.stop());
      const graph = await connectGraph(engines.neo4j, 'backup', { report: console.error });
      teardown.add(() => graph.close());
      const keyring = new Keyring(engines.secretKey, settings.previousSecretKeys);
      const contents = describeBackup(
        await withFileErrors('write', file, backUp(graph, keyring, file, { encrypt })),
      );
      console.log(`Saved ${file}: ${contents}.`);
      console.log(
        `Keep the secret key too, apart from this file: no restore works without it. ${keyLocation(settings)}`,
      );
    } finally {
      await teardown.run();
    }
  });

function keyLocation({ secretKey, dataDir }: Settings): string {
  return secretKey ? 'It is CADRE_SECRET_KEY.' : `It is secretKey in ${join(dataDir, 'secrets.json')}.`;
}
