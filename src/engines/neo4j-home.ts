import { mkdir, readdir, rm, symlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { memoryShare } from './memory-share.js';

export interface Neo4jHome {
  folder: string;
  jars: string;
  boltPort: number;
  httpPort: number;
  apoc: boolean;
  moreSettings?: Record<string, string>;
}

/** Recreates everything in Neo4j's home folder except its data. It runs on each start. */
export async function prepareHome(home: Neo4jHome): Promise<void> {
  const inHome = (...path: string[]) => join(home.folder, ...path);
  await rm(inHome('plugins'), { recursive: true, force: true });
  for (const folder of ['conf', 'import', 'plugins']) await mkdir(inHome(folder), { recursive: true });
  await writeFile(inHome('conf', 'neo4j.conf'), confFile({ ...neo4jSettings(home), ...home.moreSettings }));
  // By default APOC takes a minute to notice a new trigger, and writes go unchecked meanwhile.
  await writeFile(
    inHome('conf', 'apoc.conf'),
    confFile({ 'apoc.trigger.enabled': true, 'apoc.trigger.refresh': 500 }),
  );
  if (!home.apoc) return;
  for (const jar of await readdir(home.jars)) {
    if (jar.startsWith('apoc-')) await symlink(join(home.jars, jar), inHome('plugins', jar));
  }
}

function neo4jSettings({ boltPort, httpPort }: Neo4jHome) {
  return {
    'server.default_listen_address': '127.0.0.1',
    'server.default_advertised_address': '127.0.0.1',
    'server.bolt.listen_address': `:${boltPort}`,
    'server.bolt.advertised_address': `:${boltPort}`,
    'server.http.listen_address': `:${httpPort}`,
    'server.http.advertised_address': `:${httpPort}`,
    'server.memory.pagecache.size': `${memoryShare(1 / 16, 256, 2048)}m`,
    'db.tx_log.preallocate': false,
    'db.tx_log.rotation.retention_policy': '512M size',
    'dbms.usage_report.enabled': false,
    'client.allow_telemetry': false,
    // Otherwise LOAD CSV lets anyone with the database password read the files of the user who runs Cadre.
    'dbms.security.allow_csv_import_from_file_urls': false,
    'server.directories.import': 'import',
    'dbms.security.procedures.allowlist': 'apoc.trigger.*,apoc.util.validate,apoc.cypher.doIt',
    'dbms.security.procedures.unrestricted': 'apoc.trigger.*',
  };
}

function confFile(settings: Record<string, string | number | boolean>): string {
  const lines = Object.entries(settings).map(([name, value]) => `${name}=${String(value)}\n`);
  return `# Cadre rewrites this file on each start.\n${lines.join('')}`;
}
