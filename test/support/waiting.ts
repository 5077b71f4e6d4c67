import { setTimeout } from 'node:timers/promises';

const GIVE_UP_MS = 90_000;

/** Tries `check` until it stops throwing, and returns what it gives. */
export async function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  for (const giveUp = Date.now() + GIVE_UP_MS; ; await setTimeout(25)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > giveUp) throw error;
    }
  }
}

/** Waits until `read` gives something true, and returns it. */
export function comesTrue<T>(read: () => T | Promise<T>): Promise<NonNullable<T>> {
  return eventually(async () => (await read()) || Promise.reject(new Error(`Never came true: ${read}`)));
}
