import { Command } from 'commander';
import { MAX_RECORDS_IN_NEW_REGISTRY, recordLocalAction } from '../access/index.js';
import { findOrStartNeo4j, knownSecretKey } from '../engines/index.js';
import { createLogger, Keyring, readBackupFile, readEnvironment, restore } from '../platform/index.js';
import { parseSettings } from '../settings.js';
import { describeBackup, withFileErrors } from './backup-files.js';

export const restoreCommand = new Command('restore')
  .description("Restore a backup. It needs the server's settings, and the backup's secret key")
  .argument('<file>', 'a file that `cadre backup` saved')
  .option('--replace', 'delete what the registry holds now')
  .action(async (path: string, { replace = false }: { replace?: boolean }) => {
    const settings = parseSettings(readEnvironment());
    const secretKey = knownSecretKey(settings);
    const keyring = secretKey === undefined ? undefined : new Keyring(secretKey, settings.previousSecretKeys);
    // The file is checked before anything is started or created, so that a rejected backup leaves a new machine
    // untouched.
    const summary = await withFileErrors('read', path, readBackupFile(path, keyring));
    const engines = await findOrStartNeo4j(settings, console.error, { mayCreate: true });
    try {
      await restore(engines.neo4j, {
        path,
        replace,
        keyring: new Keyring(engines.secretKey, settings.previousSecretKeys),
        baselineRecords: MAX_RECORDS_IN_NEW_REGISTRY,
        report: console.error,
        logger: createLogger('warn'),
        async finish(graph, vault) {
          // The framework is imported only here, so that the other commands do not spend time loading it.
          const { installGuard } = await import('../framework/index.js');
          if (!settings.isGuardOff) await installGuard(graph);
          await recordLocalAction(vault, {
            action: 'backup-restored',
            detail: `${describeBackup(summary)}.`,
          });
        },
      });
    } finally {
      await engines.stop();
    }
    console.log(`Restored ${describeBackup(summary)}.`);
    if (settings.neo4j === 'local' && settings.secretKey)
      console.log('Cadre needs the same CADRE_SECRET_KEY at every start.');
  });
