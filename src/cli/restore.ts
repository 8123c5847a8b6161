import { Command } from 'commander';
import { NEW_REGISTRY_RECORDS, recordLocalAct } from '../access/index.js';
import { knownSecretKey, reachNeo4j } from '../engines/index.js';
import { createLogger, Keyring, readBackupFile, readEnvironment, restore } from '../platform/index.js';
import { parseSettings } from '../settings.js';
import { contentsOf, usingFile } from './backup-files.js';

export const restoreCommand = new Command('restore')
  .description("Put a backup in place. It needs the server's settings, and the backup's secret key")
  .argument('<file>', 'a file that `cadre backup` saved')
  .option('--replace', 'delete what the registry holds now')
  .action(async (path: string, { replace = false }: { replace?: boolean }) => {
    const settings = parseSettings(readEnvironment());
    const secretKey = knownSecretKey(settings);
    const keyring = secretKey === undefined ? undefined : new Keyring(secretKey, settings.previousSecretKeys);
    // Before anything is started or made, so that a refusal leaves a new machine new.
    const summary = await usingFile('read', path, readBackupFile(path, keyring));
    const engines = await reachNeo4j(settings, console.error, { mayCreate: true });
    try {
      await restore(engines.neo4j, {
        path,
        replace,
        keyring: new Keyring(engines.secretKey, settings.previousSecretKeys),
        asNew: NEW_REGISTRY_RECORDS,
        report: console.error,
        logger: createLogger('warn'),
        async finish(graph, vault) {
          // Not at the top, where every other command would wait for it.
          const { installGuard } = await import('../framework/index.js');
          await installGuard(graph);
          await recordLocalAct(vault, { action: 'backup-restored', detail: `${contentsOf(summary)}.` });
        },
      });
    } finally {
      await engines.stop();
    }
    console.log(`Restored ${contentsOf(summary)}.`);
    if (settings.neo4j === 'local' && settings.secretKey)
      console.log('Cadre needs the same CADRE_SECRET_KEY at every start.');
  });
