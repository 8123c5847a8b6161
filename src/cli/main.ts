#!/usr/bin/env node
import { Command } from 'commander';
import { codeOf, PACKAGE } from '../platform/index.js';
import { backupCommand } from './backup.js';
import { exportCommand, templateCommand } from './export.js';
import { importCommand } from './import.js';
import { matchCommand } from './match.js';
import { reindexCommand } from './reindex.js';
import { reportFailure } from './report-failure.js';
import { restoreCommand } from './restore.js';
import { searchCommand } from './search.js';
import { serveCommand } from './serve.js';
import { treeCommand } from './tree.js';
import { userCommand } from './user.js';
import { verifyCommand } from './verify.js';

const EXIT_CODES = `
Exit codes:
  0  done
  1  refused, and nothing was stored; or verify found faults
  2  the command line is wrong, or a file cannot be read or written
  3  the server cannot be reached, or failed
  4  not signed in, or not allowed`;

const program = new Command('cadre')
  .description(PACKAGE.description)
  .version(PACKAGE.version)
  .addHelpText('after', EXIT_CODES);
for (const command of [
  serveCommand,
  importCommand,
  exportCommand,
  templateCommand,
  treeCommand,
  searchCommand,
  matchCommand,
  verifyCommand,
  reindexCommand,
  backupCommand,
  restoreCommand,
  userCommand,
]) {
  program.addCommand(command);
}

function throwInsteadOfExiting(command: Command): void {
  command.exitOverride().commands.forEach(throwInsteadOfExiting);
}
throwInsteadOfExiting(program);

// `cadre tree ... | head` closes the pipe early, which is not an error.
process.stdout.on('error', (error) => {
  if (codeOf(error) !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = reportFailure(error, process.argv.includes('--json'));
}
