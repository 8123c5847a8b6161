import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../platform/index.js';
import type { EngineProcess } from './engine-process.js';

const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 30_000;

/** An engine that Cadre runs. Its address, but for the process id, stays the same when it is launched again. */
export interface LocalEngine<Address> {
  name: string;
  address: Address & { pid: number };
  process: EngineProcess;
  relaunch(signal: AbortSignal): Promise<EngineProcess>;
  stop(): Promise<void>;
}

interface Hooks {
  report: (line: string) => void;
  onRestart: (pid: number) => Promise<void>;
}

/** Starts the engine again whenever it dies. Gives the function that stops it for good. */
export function supervise(engine: LocalEngine<object>, { report, onRestart }: Hooks): () => Promise<void> {
  const stopping = new AbortController();
  const { signal } = stopping;
  const stopped = once(signal, 'abort').then(() => 'stopped' as const);
  let running = engine.process;

  async function revive(): Promise<void> {
    for (let pause = FIRST_PAUSE_MS; !signal.aborted; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
      try {
        await sleep(pause, undefined, { signal });
        await running.stop();
        running = await engine.relaunch(signal);
        await onRestart(running.pid);
        report(`${engine.name} is running again.`);
        return;
      } catch (error) {
        if (!stopping.signal.aborted) report(`${messageOf(error)}\nCadre will try again.`);
      }
    }
  }

  async function watch(): Promise<void> {
    for (;;) {
      const status = await Promise.race([stopped, running.exited]);
      if (status === 'stopped') return running.stop();
      report(`${engine.name} ended with status ${status ?? 'unknown'}, and is being started again.`);
      await revive();
    }
  }

  const watching = watch();
  return () => {
    stopping.abort();
    return watching;
  };
}
