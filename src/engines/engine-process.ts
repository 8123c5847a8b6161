import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync, readFileSync, renameSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { StartupError } from '../platform/index.js';

/**
 * Runs a program for as long as our end of its standard input stays open. The kernel closes that pipe
 * however this process ends, `kill -9` included, so an orderly stop and a crash take the same path.
 */
const WATCHDOG_SCRIPT = `
exec 4<&0
"$@" </dev/null 3>&- 4<&- &
program=$!
echo $program >&3
exec 3>&-
{ read -r _; kill $program; sleep 30; kill -9 $program; } <&4 >/dev/null 2>&1 &
wait $program
status=$?
trap '' TERM
kill 0
exit $status
`;

const START_TIMEOUT_MS = 180_000;
const REPORT_INTERVAL_MS = 60_000;
const PROBE_TIMEOUT_MS = 10_000;

export interface LaunchOptions {
  command: string;
  args: string[];
  cwd: string;
  env: NodeJS.ProcessEnv;
  logFile: string;
  /**
   * What the server prints once it has bound its ports. Before that, a response may come from another process on the
   * port.
   */
  readyLine?: RegExp;
  /** Is told each minute that the server is still starting. With it, the server may take as long as it needs. */
  reportWait?: (line: string) => void;
}

export interface EngineProcess {
  pid: number;
  /** Resolves with the exit status. */
  exited: Promise<number | null>;
  lastOutput(): string;
  stop(): Promise<void>;
}

export async function launch({ command, args, cwd, env, logFile }: LaunchOptions): Promise<EngineProcess> {
  // The previous log is kept, because it shows why that run ended.
  if (existsSync(logFile)) renameSync(logFile, `${logFile}.last`);
  const log = openSync(logFile, 'w', 0o600);
  // The shell is detached, so that Ctrl-C reaches only Cadre and the engines keep serving the requests in flight.
  const shell = spawn('/bin/sh', ['-c', WATCHDOG_SCRIPT, 'cadre-tether', command, ...args], {
    cwd,
    env,
    detached: true,
    stdio: ['pipe', log, log, 'pipe'],
  });
  closeSync(log);
  await once(shell, 'spawn');
  const exited = once(shell, 'exit').then(([status]) => status as number | null);
  const [pid] = (await once(shell.stdio[3] as Readable, 'data')) as [Buffer];
  return {
    pid: Number(pid.toString()),
    exited,
    lastOutput: () => readFileSync(logFile, 'utf8').trim().split('\n').slice(-15).join('\n'),
    stop: async () => {
      shell.stdin?.destroy();
      await exited;
    },
  };
}

/** Runs a program until it exits. If it fails, the error includes its last lines of output. */
export async function runToCompletion(
  what: string,
  program: LaunchOptions,
  signal?: AbortSignal,
): Promise<void> {
  signal?.throwIfAborted();
  const running = await launch(program);
  const stop = () => void running.stop();
  signal?.addEventListener('abort', stop);
  const status = await running.exited;
  signal?.removeEventListener('abort', stop);
  signal?.throwIfAborted();
  if (status !== 0) throw new StartupError(`${what} failed:\n${running.lastOutput()}`);
}

/** Starts a server and waits until `probeUrl` responds. If it never does, the server is stopped. */
export async function launchServer(
  name: string,
  program: LaunchOptions,
  probeUrl: string,
  signal?: AbortSignal,
): Promise<EngineProcess> {
  const server = await launch(program);
  const deadline = program.reportWait ? Infinity : Date.now() + START_TIMEOUT_MS;
  let reportedAt = Date.now();
  let isBound = false;
  const ended = server.exited.then(() => 'ended');
  while (!signal?.aborted && Date.now() < deadline) {
    isBound ||= program.readyLine?.test(server.lastOutput()) ?? true;
    if (isBound && (await isResponding(probeUrl))) return server;
    if ((await Promise.race([ended, sleep(100)])) === 'ended') break;
    if (Date.now() - reportedAt < REPORT_INTERVAL_MS) continue;
    reportedAt = Date.now();
    program.reportWait?.(`Waiting for ${name} to start. Its log is ${program.logFile}.`);
  }
  await server.stop();
  signal?.throwIfAborted();
  throw new StartupError(`${name} did not start. The end of ${program.logFile}:\n${server.lastOutput()}`);
}

async function isResponding(url: string): Promise<boolean> {
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(PROBE_TIMEOUT_MS) });
    await response.body?.cancel();
    return response.ok;
  } catch {
    return false;
  }
}

/**
 * Passes on only the variables that an engine needs, since the others may hold secrets or change the engine's settings.
 */
export function engineEnvironment(extra: Record<string, string>): NodeJS.ProcessEnv {
  const { PATH, HOME, LANG, LC_ALL, TMPDIR, TZ } = process.env;
  return { PATH, HOME, LANG, LC_ALL, TMPDIR, TZ, ...extra };
}
