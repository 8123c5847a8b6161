import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { scratchFolder } from '../../support/engines.js';

/**
 * The requests a second that `url` answers when `bodies` are posted to it in turn. wrk sends them, because Node's own
 * client cannot read large responses as fast as a bare server sends them, and would be the limit.
 */
export async function requestsPerSecond(url, bodies, { connections, headers = {}, seconds = 3 }) {
  const script = join(scratchFolder(), 'requests.lua');
  writeFileSync(
    script,
    `local bodies = { ${bodies.map((body) => `[==[${JSON.stringify(body)}]==]`).join(', ')} }
     local requests, sent = {}, 0
     function init() for index, body in ipairs(bodies) do requests[index] = wrk.format('POST', nil, nil, body) end end
     function request() sent = sent + 1; return requests[sent % #requests + 1] end`,
  );
  const headerFlags = Object.entries({ 'content-type': 'application/json', ...headers }).flatMap(
    ([name, value]) => ['-H', `${name}: ${value}`],
  );
  const words = ['-t1', `-c${connections}`, `-d${seconds}s`, '-s', script, ...headerFlags, url];
  const { stdout } = await promisify(execFile)('wrk', words).catch((error) => {
    throw error.code === 'ENOENT'
      ? new Error('The benchmark needs wrk. Install it with apt or brew.')
      : error;
  });
  if (/Non-2xx|Socket errors/.test(stdout)) throw new Error(`Some requests failed:\n${stdout}`);
  return Number(/Requests\/sec:\s*([\d.]+)/.exec(stdout)[1]);
}
