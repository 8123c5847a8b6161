import { fork } from 'node:child_process';
import { once } from 'node:events';

/** Runs `work` with the address of `bare-server.js`, in a process of its own as Cadre is. */
export async function withBareServer(task, work) {
  const server = fork(new URL('bare-server.js', import.meta.url), {
    serialization: 'advanced',
    execArgv: [],
  });
  try {
    server.send(task);
    return await work((await once(server, 'message'))[0]);
  } finally {
    server.kill();
  }
}
