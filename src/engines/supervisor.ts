import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../platform/index.js';
import type { EngineProcess } from './engine-process.js';

const INITIAL_BACKOFF_MS = 250;
const MAX_BACKOFF_MS = 30_000;
const PROBE_INTERVAL_MS = 10_000;

/** An engine that Cadre runs. Its address, except for the process id, stays the same across restarts. */
export interface LocalEngine<Address> {
  name: string;
  address: Address & { pid: number };
  process: EngineProcess;
  relaunch(signal: AbortSignal): Promise<EngineProcess>;
  /** Whether it still runs, but will not work again until it is restarted. */
  isBroken?(): Promise<boolean>;
  stop(): Promise<void>;
}

interface Hooks {
  report: (line: string) => void;
  onRestart: (pid: number) => Promise<void>;
}

/** Restarts the engine whenever it exits or breaks. Returns a function that stops both the engine and the supervision. */
export function supervise(engine: LocalEngine<object>, { report, onRestart }: Hooks): () => Promise<void> {
  const stopping = new AbortController();
  const { signal } = stopping;
  const stopped = once(signal, 'abort').then(() => 'stopped' as const);
  let running = engine.process;

  async function restart(): Promise<void> {
    for (let backoff = INITIAL_BACKOFF_MS; !signal.aborted; backoff = Math.min(2 * backoff, MAX_BACKOFF_MS)) {
      try {
        await sleep(backoff, undefined, { signal });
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
      await restart();
    }
  }

  async function probe(): Promise<void> {
    const probed = running;
    if (!(await engine.isBroken?.()) || probed !== running || signal.aborted) return;
    report(`${engine.name} has stopped working. Check that its disk is not full.`);
    await probed.stop();
  }

  const watching = watch();
  const probes = setInterval(() => void probe(), PROBE_INTERVAL_MS).unref();
  return () => {
    clearInterval(probes);
    stopping.abort();
    return watching;
  };
}
