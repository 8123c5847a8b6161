// Runs before `npm start` and `npm test`: installs and builds, each only when its inputs have changed.
// It runs in a fresh clone, so it can use nothing but Node itself.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 24 && !(minor >= { 20: 19, 22: 13 }[major])) {
  console.error(
    `Cadre needs Node 20 from 20.19, 22 from 22.13, or 24 or later, and this is ${process.versions.node}.`,
  );
  process.exit(1);
}

function whenChanged(inputs, stampFile, step) {
  const hash = createHash('sha256');
  for (const file of inputs) hash.update(file).update(readFileSync(file));
  const stamp = hash.digest('hex');
  if (existsSync(stampFile) && readFileSync(stampFile, 'utf8') === stamp) return;
  step();
  writeFileSync(stampFile, stamp);
}

function npm(words) {
  // One fixed string, through a shell, because npm is a batch file on Windows.
  const { status } = spawnSync(`npm ${words}`, { stdio: 'inherit', shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

const sources = readdirSync('src', { recursive: true })
  .filter((file) => /\.(tsx?|css|html|svg|json)$/.test(file))
  .map((file) => join('src', file))
  .sort();

// npm runs this as `prepare` after it has installed, which is how an install from git gets built.
const isOnlyBuild = process.argv.includes('--only-build');
if (isOnlyBuild && !existsSync('node_modules/vite')) process.exit(0);

if (!isOnlyBuild)
  whenChanged(['package-lock.json'], 'node_modules/.installed', () => {
    console.log('Installing packages...');
    npm('ci --include=dev --ignore-scripts --no-audit --no-fund');
  });

if (process.argv.includes('--only-install')) process.exit(0);

whenChanged(['package-lock.json', 'tsconfig.json', ...sources], 'dist/.built', () => {
  console.log('Building...');
  rmSync('dist', { recursive: true, force: true });
  npm('run --silent build');
});
