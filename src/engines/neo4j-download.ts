import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageFile, StartupError } from '../platform/index.js';
import { cached, type DownloadOptions, verifyChecksum } from './download-cache.js';
import { runToCompletion } from './engine-process.js';
import { assertMavenInstalled } from './prerequisites.js';

/** Roughly how many files Maven fetches with an empty cache. Most are descriptors, and the jars come last. */
const FILES_WITH_EMPTY_CACHE = 800;

/** Returns the folder of Neo4j's jars, with APOC and Browser, and downloads them on first use. */
export async function fetchNeo4j(options: DownloadOptions): Promise<string> {
  const pins = readFileSync(packageFile('engines/neo4j.sha256'), 'utf8');
  const name = `neo4j-${createHash('sha256').update(pins).digest('hex').slice(0, 12)}`;
  const entry = await cached(name, options, async (folder) => {
    const checksums = parseChecksums(pins);
    await assertMavenInstalled();
    options.report(`Downloading Neo4j with Maven (${checksums.size} jars, about 140 MB, once)...`);
    await runMaven(folder, options);
    await verifyJars(join(folder, 'lib'), checksums);
    options.report('Neo4j is downloaded, and matches its checksums.');
  });
  return join(entry, 'lib');
}

function parseChecksums(text: string): Map<string, string> {
  return new Map(Array.from(text.matchAll(/^(\w{64}) +(\S+)/gm), ([, hash = '', jar = '']) => [jar, hash]));
}

async function runMaven(folder: string, options: DownloadOptions): Promise<void> {
  const logFile = join(folder, 'maven.log');
  const goal = [
    'dependency:copy-dependencies',
    '-DincludeScope=runtime',
    `-DoutputDirectory=${join(folder, 'lib')}`,
  ];
  const args = ['--batch-mode', '--file', packageFile('engines/pom.xml'), ...goal];
  const progress = setInterval(() => {
    const files = readFileSync(logFile, 'utf8').split('Downloaded from').length - 1;
    options.report(`  Neo4j: ${files} files fetched, of about ${FILES_WITH_EMPTY_CACHE} at most`);
  }, 4000);
  try {
    const maven = { command: 'mvn', args, cwd: folder, env: process.env, logFile };
    await runToCompletion('Downloading Neo4j', maven, options.signal);
  } finally {
    clearInterval(progress);
  }
}

async function verifyJars(folder: string, checksums: Map<string, string>): Promise<void> {
  const unpinned = readdirSync(folder).find((jar) => !checksums.has(jar));
  if (unpinned) throw new StartupError(`Maven fetched ${unpinned}, which engines/neo4j.sha256 does not pin.`);
  for (const [jar, checksum] of checksums) await verifyChecksum(join(folder, jar), checksum);
}
