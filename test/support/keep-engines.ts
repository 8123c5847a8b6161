// `npm run test:engines`: keeps a throw-away Neo4j and Meilisearch running, for runs of single test files.
import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { startPairs, stopPairs } from './engines.js';
import { KEPT_ENGINES_FILE, keptEngines } from './kept-engines.cjs';

if (keptEngines()) {
  console.error('Test engines are already running for this checkout.');
  process.exit(1);
}

// The handlers stay in place, since npm passes on the Ctrl-C that the terminal has already sent.
const stopping = new AbortController();
const stopped = once(stopping.signal, 'abort');
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stopping.abort());

const [pair] = await startPairs(1);
try {
  writeFileSync(KEPT_ENGINES_FILE, JSON.stringify(pair), { mode: 0o600 });
  console.log(
    'Ready. In another terminal, run: npx mocha <test file>\nCtrl-C stops the engines and deletes their data.',
  );
  await stopped;
} finally {
  rmSync(KEPT_ENGINES_FILE, { force: true });
  await stopPairs();
}
