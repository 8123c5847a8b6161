import { Command } from 'commander';

/** A sub-command that talks to a running server. */
export function clientCommand(name: string): Command {
  return new Command(name)
    .optionsGroup('For every command:')
    .option('--url <url>', 'the server (or CADRE_URL); by default the one running on CADRE_DATA_DIR')
    .option('--token <token>', 'an API token (or CADRE_TOKEN, which other users cannot see)')
    .option('--json', 'print JSON, for scripts')
    .optionsGroup('Options:');
}
