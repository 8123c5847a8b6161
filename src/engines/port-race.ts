import { messageOf } from '../platform/index.js';

/** A port that was free when it was chosen can be taken in the seconds before an engine binds it. */
export async function retryIfPortTaken<Engine>(start: () => Promise<Engine>): Promise<Engine> {
  try {
    return await start();
  } catch (error) {
    if (!/address already in use/i.test(messageOf(error))) throw error;
    return start();
  }
}
