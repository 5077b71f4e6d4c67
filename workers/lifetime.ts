import { setTimeout } from 'node:timers/promises';
import { log } from './log.ts';
import type { Running } from './loop.ts';

/** What a command has started, to be stopped in the reverse order however the command ends. */
export interface Lifetime {
  /** Takes charge of a part that is starting. */
  own<Part extends Running>(part: Part | Promise<Part>): Promise<Part>;
  atEnd(stop: () => Promise<void>): void;
  /** Gives way to a signal. Wrap any long wait in it. */
  during<T>(work: Promise<T>): Promise<T>;
  untilSignal(): Promise<never>;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const PART_STOPS_WITHIN_MS = 25_000;

/** Runs `command` and then stops its parts. Returns the signal that cut it short, if one did. */
export async function withLifetime(command: (life: Lifetime) => Promise<void>): Promise<NodeJS.Signals | undefined> {
  let signal: NodeJS.Signals | undefined;
  // The listeners stay: under npm one Ctrl-C arrives twice, and the second must not cut the stopping short.
  const signalled = new Promise<never>((_, reject) => {
    for (const name of SIGNALS) process.on(name, () => reject(new Error((signal ??= name))));
  });
  signalled.catch(() => {});

  const stops: (() => Promise<void>)[] = [];
  const during = <T>(work: T | Promise<T>): Promise<T> => Promise.race([signalled, work]);
  try {
    await command({
      own(part) {
        // A part that failed to start has nothing to stop, and its error is the command's.
        const started = Promise.resolve(part).catch(() => undefined);
        stops.push(async () => (await started)?.stop());
        return during(part);
      },
      atEnd: (stop) => void stops.push(stop),
      during,
      untilSignal: () => signalled,
    });
  } catch (error) {
    if (!signal) throw error;
  } finally {
    await stopAll(stops.reverse());
  }
  return signal;
}

async function stopAll(stops: (() => Promise<void>)[]): Promise<void> {
  for (const stop of stops) {
    const tooSlow = setTimeout(PART_STOPS_WITHIN_MS, new Error('It took too long.'), { ref: false });
    const err = await Promise.race([stop().catch((error: unknown) => error), tooSlow]);
    if (err) log.warn({ err }, 'A part did not stop cleanly');
  }
  // A call still waiting on a server that is gone must not keep the process alive.
  void setTimeout(1000, undefined, { ref: false }).then(() => process.exit());
}
