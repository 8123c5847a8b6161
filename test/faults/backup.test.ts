import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { Meilisearch } from 'meilisearch';
import neo4j from 'neo4j-driver';
import { writeBackupFile } from '../../src/platform/backup/write-file.js';
import { DATA_FORMAT } from '../../src/platform/graph/data-format.js';
import { connectGraph, Keyring, readBackupFile, statement } from '../../src/platform/index.js';
import { createRandom } from '../bench/data/random.js';
import { auditOf, newUser, signedIn, withAccounts } from '../support/accounts.js';
import { SECRET_KEY, startCadre, useCadre } from '../support/cadre.js';
import { eventually, failureOf, indexed, ok } from '../support/checks.js';
import { scratchFolder, shared } from '../support/engines.js';
import { idsFound, variant } from '../support/framework.js';
import { newProposal } from '../support/proposals.js';
import { startRelay } from './rig/bolt-relay.js';
import { commandsOn } from './rig/commands.js';
import { expectKeptRegistry, KEPT_FORMATS, keptBackup } from './rig/kept-backups.js';

const OTHER_KEY = 'another secret key as long as the first one';

describe('cadre backup and restore', () => {
  const options = () => ({ ...withAccounts(), meilisearch: shared.meilisearch });
  const cadre = useCadre(options);
  const { cwd, start, run, served } = commandsOn(cadre);

  /** Every node and edge, with the exact type of each value. */
  async function wholeGraph() {
    const { uri, username, password } = shared.neo4j.address;
    const driver = neo4j.driver(uri, neo4j.auth.basic(username, password));
    const { records } = await driver
      .executeQuery(
        `MATCH (node:!(Lease|WriteGate|Migration|Log|Throttle)) WHERE coalesce(node.kind, '') <> 'audit'
         RETURN labels(node), node, [(node)-[edge]->(to) | [type(edge), edge, to]]`,
      )
      .finally(() => driver.close());
    const text = ({ properties }) =>
      Object.entries(properties)
        .sort()
        .map(([name, value]) => `${name}: ${value.constructor.name} ${JSON.stringify(value)} ${value}`);
    return records
      .map((record) => {
        const [labels, node, edges] = record.values();
        return JSON.stringify([
          labels.sort(),
          text(node),
          edges.map(([type, ...ends]) => `${type} ${ends.map(text)}`).sort(),
        ]);
      })
      .sort();
  }

  it('has a backup kept for this format', () => {
    expect(KEPT_FORMATS).to.include(DATA_FORMAT);
  });

  for (const [index, format] of KEPT_FORMATS.entries()) {
    it(`opens the kept backup of format ${format}${index ? '' : ', in a registry that has only been started'}`, async () => {
      await run(['restore', keptBackup(format), ...(index ? ['--replace'] : [])]);
      await served();
      await expectKeptRegistry(cadre.nobody, format);
    });
  }

  it("restores every node, edge and value, including an analyst's, and invalidates caches and the index", async () => {
    await cadre.cypher(
      `
      MATCH (role:Entity {key: 'r2'})
      CREATE (role)<-[:\`ABOUT \`\`it\`\`\` {weight: 2.0}]-(:Note:\`Odd label\` {
        whole: 2, huge: 9223372036854775807, float: 2.0, zero: -0.0, nan: 0.0 / 0.0, endless: 1.0 / 0.0, flag: true,
        text: 'line\\nline\\u2028 😀', none: [], floats: [1.0, 2.5], day: date('2024-02-29'), days: [date('0001-01-01')],
        zoned: datetime('2024-10-27T02:30:00.123456789+01:00[Europe/Paris]'), offset: datetime('2024-01-01T00:00+05:30'),
        local: localdatetime('2024-01-01T10:00'), time: time('10:00+01:00'), clock: localtime('10:00:01'),
        span: duration('P1Y2M3DT4.5S'), place: point({latitude: 1, longitude: 2}), spot: point({x: 1, y: 2, z: 3}), bytes: $bytes
      })-[:NEXT]->()`,
      { bytes: Int8Array.of(-128, 0, 127) },
    );
    await ok(cadre.create(variant('R6'), (await newProposal(cadre)).query));
    await ok(cadre.json('POST', '/v1/entity/releases', { name: 'kept' }));
    // An edge between the wrong types, as a database without the guard could hold.
    await cadre.cypher(
      "MATCH (a:Entity {key: 'r2'}), (b:Entity {key: 'c1'}) CREATE (a)-[:OFF_CHAIN]->(b)",
      {},
      { metadata: { app: 'cadre', purpose: 'restore' } },
    );
    await eventually(async () =>
      expect(await cadre.cypher('MATCH (edit:DirectEdit) RETURN edit')).to.eql([]),
    );
    const before = await wholeGraph();
    expect(await run(['backup', 'all'])).to.match(/Keep the secret key too.*CADRE_SECRET_KEY/);
    await run(['backup', 'encrypted', '--encrypt']);
    expect(() => gunzipSync(readFileSync(join(cwd, 'encrypted')))).to.throw();
    expect(statSync(join(cwd, 'all')).mode & 0o777).to.equal(0o600);

    const etag = (await cadre.get('items/R2')).headers.get('etag');
    const [{ epoch }] = await cadre.cypher('MATCH (log:Log) RETURN log.epoch AS epoch');
    await ok(cadre.create(variant('R5', 'en', { name: 'Afterwards' })));
    const late = await newUser(cadre, 'late', 'READER');
    await ok(cadre.hierarchy('R5'));
    await run(['restore', 'encrypted', '--replace']);
    await served();

    expect(await wholeGraph()).to.eql(before);
    expect([(await cadre.hierarchy('R5')).status, (await late.me()).status]).to.eql([404, 401]);
    await ok(cadre.get('items/R2', {}, { 'If-None-Match': etag }));
    await indexed(cadre);
    expect(await idsFound(cadre, { query: 'afterwards' })).to.eql([]);
    const { url: host, key: apiKey } = shared.meilisearch.address;
    const gone = await failureOf(new Meilisearch({ host, apiKey }).getRawIndex(`cadre-framework-${epoch}`));
    expect(gone.cause.code).to.equal('index_not_found');
    expect((await auditOf(cadre, { action: 'backup-restored' })).entity[0].detail).to.match(/^\d+ nodes/);
    await cadre.cypher('MATCH ()-[edge:OFF_CHAIN]->() DELETE edge');
  });

  it('waits for a write that holds no gate, and outwaits a pause in which its lease expires', async () => {
    const relay = await startRelay(shared.neo4j);
    const graph = await connectGraph({ ...shared.neo4j.address, database: 'neo4j' });
    try {
      relay.freezeAt = statement('platform/backup/restore-begin').text;
      let restoring;
      const writing = graph.transaction(async (run) => {
        await run({ name: 'straggler', text: 'CREATE (:Straggler)' });
        restoring = start(['restore', 'all', '--replace'], { NEO4J_URI: relay.address.uri });
        await eventually(() => expect(restoring.output).to.include('Waiting for the writes in progress'));
      });
      expect((await failureOf(writing)).message).to.include('A backup is being restored');
      await eventually(() => expect(relay.state).to.equal('frozen'));
      await sleep(7000);
      relay.set('open');
      expect(await restoring.exited, restoring.output).to.equal(0);
      expect(restoring.output).to.include('Waiting for Neo4j to');
      // It waited for the instances a second time, because they may have served during the pause.
      const lockGates = statement('platform/backup/gates-lock').text;
      expect(relay.sent.filter((text) => text.includes(lockGates))).to.have.length(2);
    } finally {
      await Promise.all([graph.close(), relay.close()]);
    }
    await served();
  });

  it('refuses damaged files, wrong keys and unconfirmed overwrites, and changes nothing', async () => {
    await eventually(async () =>
      expect(await cadre.cypher('MATCH (edit:DirectEdit) RETURN edit')).to.eql([]),
    );
    const before = await wholeGraph();
    const bytes = readFileSync(join(cwd, 'all'));
    writeFileSync(join(cwd, 'short'), bytes.subarray(0, -1));
    const otherKey = { CADRE_SECRET_KEY: OTHER_KEY };
    const newMachine = { NEO4J_URI: '', CADRE_SECRET_KEY: '' };
    for (const [line, env, status, message] of [
      ['restore all', {}, 1, /holds data.*--replace/],
      ['restore short --replace', {}, 1, /short is damaged/],
      ['restore all --replace', otherKey, 1, /made with another secret key/],
      ['restore all', newMachine, 1, /Set CADRE_SECRET_KEY/],
      ['restore absent', {}, 2, /Cannot read absent \(ENOENT\)/],
      ['backup all', {}, 2, /all exists.*--overwrite/],
      ['backup other', otherKey, 1, /not the key that this database was sealed with/],
      ['backup absent/file', {}, 2, /Cannot write absent\/file \(ENOENT\)/],
    ])
      expect(await run(line.split(' '), env, status), line).to.match(message);
    expect([readdirSync(cwd), readFileSync(join(cwd, 'all')), await wholeGraph()]).to.eql([
      ['all', 'encrypted', 'short'],
      bytes,
      before,
    ]);
  });

  it('detects any changed byte, any truncation, a forged line, and a newer format', async () => {
    const keyring = new Keyring(SECRET_KEY);
    const file = join(scratchFolder(), 'file');
    const bytes = readFileSync(keptBackup(DATA_FORMAT));
    const refusalOf = async (content) => (
      writeFileSync(file, content),
      (await failureOf(readBackupFile(file, keyring))).message
    );
    const random = createRandom(1);
    for (let round = 0; round < 100; round += 1) {
      // The first ten bytes are gzip's header and the last may hold padding, so a change there can go unnoticed.
      const changed = Buffer.from(bytes);
      const index = random.between(10, bytes.length - 10);
      changed[index] ^= 1 << random.below(8);
      expect(await refusalOf(changed)).to.include('is damaged');
      expect(await refusalOf(bytes.subarray(0, random.below(bytes.length)))).to.include('is damaged');
    }
    const lines = String(gunzipSync(bytes))
      .replace('Village', 'Forged')
      .split(/(?<=\n)/);
    const trailer = JSON.parse(lines.pop());
    const withTrailer = (last) => gzipSync(`${lines.join('')}${JSON.stringify(last)}\n`);
    expect(await refusalOf(withTrailer(trailer))).to.include('does not match its checksum');
    expect(await refusalOf(gzipSync(lines.join('')))).to.include('does not match its checksum');
    const sha256 = createHash('sha256').update(lines.join('')).digest('hex');
    expect(await refusalOf(withTrailer({ ...trailer, sha256 }))).to.include('changed after it was made');

    await writeBackupFile(file, { ...JSON.parse(lines[0]), format: DATA_FORMAT + 1 }, keyring.current, []);
    expect(await refusalOf(readFileSync(file))).to.match(/newer Cadre .* Upgrade/);
  });

  it("migrates an older format, and seals another key's records with this registry's", async () => {
    await cadre.stop();
    // Takes the database back to format 5.
    await cadre.cypher("MATCH (migration:Migration) WHERE migration.name >= '006' DELETE migration");
    await cadre.cypher(
      'MATCH (variant:Variant) REMOVE variant.searchLatinName',
      {},
      { metadata: { app: 'cadre' } },
    );
    expect(await run(['backup', 'older'])).to.include('in format 5');
    await cadre.reset();
    const settings = withAccounts({ CADRE_SECRET_KEY: OTHER_KEY });
    Object.assign(cadre, await startCadre(settings));

    expect(await run(['restore', 'older', '--replace'], {}, 1)).to.include('not the key that this database');
    await run(['restore', 'older'], { CADRE_SECRET_KEY: OTHER_KEY, CADRE_PREVIOUS_SECRET_KEYS: SECRET_KEY });
    await served();
    await signedIn(cadre.nobody, 'editor');
    await eventually(async () => expect(await idsFound(cadre, { query: 'tikakaran' })).to.eql(['C1_hi']));
    expect(existsSync(join(cwd, '.cadre', 'neo4j'))).to.equal(false);
  });
});
