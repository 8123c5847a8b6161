import { existsSync, readFileSync } from 'node:fs';
import { outputOf } from './command-output.js';

/** Identifies a process by its id and start time, since an id alone can be reused, especially after a reboot. */
export interface ProcessIdentity {
  pid: number;
  started: string | undefined;
}

export async function identify(pid: number): Promise<ProcessIdentity> {
  return { pid, started: await startTimeOf(pid) };
}

export async function isRunning({ pid, started }: ProcessIdentity): Promise<boolean> {
  return started !== undefined && (await startTimeOf(pid)) === started;
}

async function startTimeOf(pid: number): Promise<string | undefined> {
  if (!existsSync('/proc/self/stat'))
    return (await outputOf('ps', '-o', 'lstart=', '-p', String(pid)))?.trim();
  try {
    // Fields 3 (state) and 22 (start time) of proc_pid_stat(5). The name before them may hold spaces.
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return fields[0] === 'Z' ? undefined : fields[19];
  } catch {
    return undefined;
  }
}
