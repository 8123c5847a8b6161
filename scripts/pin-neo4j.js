// Rewrites engines/neo4j.sha256 from what engines/pom.xml resolves to.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folder = mkdtempSync(join(tmpdir(), 'cadre-pin-'));
const goal = ['dependency:copy-dependencies', '-DincludeScope=runtime', `-DoutputDirectory=${folder}`];
execFileSync('mvn', ['--batch-mode', '--quiet', '--strict-checksums', '--file', 'engines/pom.xml', ...goal], {
  stdio: 'inherit',
});

const sha256 = (file) => createHash('sha256').update(readFileSync(file)).digest('hex');
const lines = readdirSync(folder)
  .sort()
  .map((name) => `${sha256(join(folder, name))}  ${name}\n`);
writeFileSync('engines/neo4j.sha256', lines.join(''));
rmSync(folder, { recursive: true });
