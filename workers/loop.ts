import { setTimeout } from 'node:timers/promises';
import { log } from './log.ts';

/** Something that runs in the background until it is told to stop. */
export interface Running {
  stop(): Promise<void>;
}

const PAUSE_AFTER_ERROR_MS = 1000;

/** Repeats `round`, at once if it found work and after a pause if not. An error is logged and outlived. */
export function repeat(name: string, idleMs: number, round: () => Promise<boolean>): Running {
  const stopping = new AbortController();
  const pause = (ms: number): Promise<void> => setTimeout(ms, undefined, { signal: stopping.signal }).catch(() => {});
  const finished = (async () => {
    while (!stopping.signal.aborted) {
      try {
        if (!(await round())) await pause(idleMs);
      } catch (error) {
        log.warn({ err: error }, `The ${name} failed and will try again`);
        await pause(PAUSE_AFTER_ERROR_MS);
      }
    }
  })();
  return {
    stop() {
      stopping.abort();
      return finished;
    },
  };
}
