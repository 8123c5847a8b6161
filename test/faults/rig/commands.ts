import { expect } from 'chai';
import { eventually, ok } from '../../support/checks.js';
import { runCadre, settingsFor } from '../../support/commands.js';
import { scratchFolder, shared } from '../../support/engines.js';

/** The `cadre` command, in a folder of its own, on the database that `cadre` serves. */
export function commandsOn(cadre) {
  const cwd = scratchFolder();
  const start = (words, env) =>
    runCadre(words, { cwd, env: { ...settingsFor(shared.neo4j.address), ...env } });

  async function run(words, env, status = 0) {
    const running = start(words, env);
    expect(await running.exited, running.output).to.equal(status);
    expect(running.output).not.to.match(/^\s+at /m);
    return running.output;
  }

  return { cwd, start, run, served: () => eventually(() => ok(cadre.ready())) };
}
