// CommonJS, because Mocha's configuration is.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');

const KEPT_ENGINES_FILE = join(__dirname, '../../.test-engines.json');

/** The pair that `npm run test:engines` keeps running, or undefined if there is none. */
function keptEngines() {
  try {
    const pair = JSON.parse(readFileSync(KEPT_ENGINES_FILE, 'utf8'));
    // Signal 0 only asks whether the process exists. The file outlives a keeper that was killed.
    for (const { address } of Object.values(pair)) process.kill(address.pid, 0);
    return pair;
  } catch {
    return undefined;
  }
}

module.exports = { KEPT_ENGINES_FILE, keptEngines };
