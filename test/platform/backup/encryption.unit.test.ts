import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect } from 'chai';
import { writeBackupFile } from '../../../src/platform/backup/write-file.js';
import { Keyring, readBackupFile } from '../../../src/platform/index.js';
import { failureOf } from '../../support/checks.js';
import { scratchFolder } from '../../support/engines.js';

describe('an encrypted backup', () => {
  const keyring = new Keyring('the first secret');
  const nodes = Array.from({ length: 300 }, () => ({
    labels: ['Note'],
    properties: { text: randomBytes(500).toString('hex') },
  }));
  let path;
  before(async () => {
    path = join(scratchFolder(), 'backup');
    const header = { cadreBackup: 1, format: 1, keyId: keyring.current.id };
    await writeBackupFile(path, header, keyring.current, nodes, { encrypt: true });
  });

  it('opens only with its key, which may have become a previous one', async () => {
    const read = [];
    await readBackupFile(path, new Keyring('another', ['the first secret']), (lines) => read.push(...lines));
    expect(read).to.eql(nodes);
    expect((await failureOf(readBackupFile(path, new Keyring('another')))).message).to.match(
      /another secret key/,
    );
    const bytes = readFileSync(path);
    expect(() => gunzipSync(bytes.subarray(bytes.indexOf('\n') + 1))).to.throw();
  });

  it('is refused if any part of it is changed or cut off', async () => {
    const bytes = readFileSync(path);
    const flipped = [0, 50, 70, 90_000, bytes.length - 17, bytes.length - 1].map((at) =>
      bytes.map((byte, index) => (index === at ? byte ^ 1 : byte)),
    );
    for (const damaged of [...flipped, ...[63, 70, 90_000, -16, -1].map((end) => bytes.subarray(0, end))]) {
      writeFileSync(`${path}.damaged`, damaged);
      expect((await failureOf(readBackupFile(`${path}.damaged`, keyring))).message).to.match(/is damaged/);
    }
  });
});
