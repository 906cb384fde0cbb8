import { setTimeout as sleep } from 'node:timers/promises';

/** Only a failing test waits this long, so it is set for a busy machine. */
export const PATIENCE_MS = Number(process.env.NERODE_TEST_PATIENCE_MS ?? 60_000);

/** Repeats `attempt` until it stops throwing, and gives its result. Out of patience, throws its last error. */
export async function eventually<T>(attempt: () => T | Promise<T>): Promise<T> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(100);
    }
  }
}
