import { setTimeout as sleep } from 'node:timers/promises';
import type { EnqueuedTask, Index, Task } from 'meilisearch';

/** Polls until a task has finished, successfully or not. The SDK's `waitTask` cannot be aborted when Cadre stops. */
export async function waitForTask(
  index: Index,
  enqueued: Promise<EnqueuedTask>,
  signal: AbortSignal,
): Promise<Task> {
  const { taskUid } = await enqueued;
  for (let pause = 5; ; pause = Math.min(pause * 1.5, 100)) {
    await sleep(pause, undefined, { signal });
    const task = await index.tasks.getTask(taskUid);
    if (task.status !== 'enqueued' && task.status !== 'processing') return task;
  }
}

export async function waitForSuccess(
  index: Index,
  enqueued: Promise<EnqueuedTask>,
  signal: AbortSignal,
): Promise<void> {
  const { status, type, error } = await waitForTask(index, enqueued, signal);
  if (status !== 'succeeded')
    throw new Error(`Meilisearch's ${type} task ${status}: ${error?.message ?? 'no reason given'}`);
}
