import { once } from 'node:events';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect } from 'chai';
import { cached, verifyChecksum } from '../../src/engines/download-cache.js';
import { launchServer } from '../../src/engines/engine-process.js';
import { failureOf } from '../support/checks.js';
import { scratchFolder } from '../support/engines.js';

const SHA256_OF_ABC = 'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad';

describe('local engines', () => {
  const fetching = (content) => async (folder) => {
    writeFileSync(join(folder, 'engine.jar'), content);
    await verifyChecksum(join(folder, 'engine.jar'), SHA256_OF_ABC);
  };

  it('keep nothing of a download that fails its checksum', async () => {
    const cacheDir = scratchFolder();
    expect((await failureOf(cached('engine', { cacheDir }, fetching('abd')))).message).to.match(
      /engine\.jar does not match/,
    );
    expect(readdirSync(cacheDir)).to.eql([]);
  });

  it('are downloaded once, even by two at a time', async () => {
    const cacheDir = scratchFolder();
    await Promise.all([1, 2].map(() => cached('engine', { cacheDir }, fetching('abc'))));
    const entry = await cached('engine', { cacheDir }, () => expect.fail('downloaded again'));
    expect([readdirSync(cacheDir), existsSync(join(entry, 'engine.jar'))]).to.eql([['engine'], true]);
  });

  it('report their last output when they do not start', async () => {
    const cwd = scratchFolder();
    const program = {
      command: process.execPath,
      args: ['-e', 'console.log("no disk")'],
      cwd,
      env: {},
      logFile: join(cwd, 'log'),
    };
    const error = await failureOf(launchServer('Engine', program, 'about:unanswerable'));
    expect(error.message).to.match(/^Engine did not start.*\nno disk$/);
  });

  it('are not considered ready when another server responds on their port', async () => {
    const cwd = scratchFolder();
    const server = createServer((_request, response) => response.end())
      .listen(0, '127.0.0.1')
      .unref();
    await once(server, 'listening');
    const otherServerUrl = `http://127.0.0.1:${server.address().port}/health`;
    const args = ['-e', 'console.log("Address already in use")'];
    const program = {
      command: process.execPath,
      args,
      cwd,
      env: {},
      logFile: join(cwd, 'log'),
      readyLine: /Started/,
    };
    expect((await failureOf(launchServer('Engine', program, otherServerUrl))).message).to.include(
      'already in use',
    );
    server.close();
  });
});
