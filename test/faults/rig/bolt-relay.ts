import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** Bolt's COMMIT message, in its chunk. */
const COMMIT = Buffer.from([0x00, 0x02, 0xb0, 0x12, 0x00, 0x00]);

/** A TCP proxy on loopback between Cadre and a real Neo4j, with which tests simulate network failures. */
export async function startRelay({ address }) {
  const sockets = new Set();
  const relay = {
    /** `open`, `refusing`, or `frozen`, in which nothing passes and nothing is closed. */
    state: 'open',
    /** What clients have sent, as Latin-1 text. */
    sent: [],
    /** A transaction that sends this text is committed, but its connection is closed before Neo4j's reply arrives. */
    cutCommitOf: undefined,
    /** The relay freezes when a client sends this text. */
    freezeAt: undefined,
    /** How long each of Neo4j's replies is held back. */
    delayMs: 0,
    set(state) {
      relay.state = state;
      for (const socket of sockets) socket[{ open: 'resume', frozen: 'pause', refusing: 'destroy' }[state]]();
    },
    close() {
      relay.set('refusing');
      return once(server.close(), 'close');
    },
  };

  const server = createServer({ noDelay: true }, (client) => {
    if (relay.state === 'refusing') return void client.destroy();
    const neo4j = connect({ host: '127.0.0.1', port: Number(new URL(address.uri).port), noDelay: true });
    let isMarked = false;
    let isCommitting = false;
    client.on('data', (bytes) => {
      relay.sent.push(bytes.toString('latin1'));
      isMarked ||= relay.cutCommitOf !== undefined && bytes.includes(relay.cutCommitOf);
      if (isMarked) relay.cutCommitOf = undefined;
      isCommitting ||= isMarked && bytes.includes(COMMIT);
      neo4j.write(bytes);
      if (relay.freezeAt === undefined || !bytes.includes(relay.freezeAt)) return;
      relay.freezeAt = undefined;
      relay.set('frozen');
    });
    neo4j.on('data', (bytes) => {
      if (isCommitting) client.destroy();
      else if (relay.delayMs > 0) setTimeout(() => client.write(bytes), relay.delayMs);
      else client.write(bytes);
    });
    for (const [socket, other] of [
      [client, neo4j],
      [neo4j, client],
    ]) {
      sockets.add(socket);
      socket.on('error', () => {}).on('close', () => (sockets.delete(socket), other.destroy()));
      if (relay.state === 'frozen') socket.pause();
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  relay.address = { ...address, uri: `bolt://127.0.0.1:${server.address().port}` };
  return relay;
}
