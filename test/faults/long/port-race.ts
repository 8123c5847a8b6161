import { createServer } from 'node:net';
import { expect } from 'chai';
import getPort, { clearLockedPorts } from 'get-port';
import { QUICK_JAVA, startNeo4j } from '../../support/engines.js';

describe('a local Neo4j', () => {
  it('takes another port when its own is taken while it starts', async () => {
    const bolt = await getPort();
    const http = await getPort();
    clearLockedPorts();
    let rival;
    const report = () => (rival ??= createServer().listen(bolt, '127.0.0.1'));
    const options = { preferredPorts: { bolt, http }, report, apoc: false, javaOptions: QUICK_JAVA };
    const neo4j = await startNeo4j(options).finally(() => rival.close());
    await neo4j.stop();
    expect(neo4j.address.uri).not.to.include(`:${bolt}`);
  });
});
