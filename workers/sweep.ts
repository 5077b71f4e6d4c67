import type { Database } from '../store/database.ts';
import { sweepForRelease, sweepOn } from '../store/sweep.ts';
import { repeat, type Running } from './loop.ts';
import { relayWindow } from './relay.ts';
import { RELEASE } from './release.ts';

const IDLE_MS = 250;

/** Takes up the open cases of another release, and those of a restored database when staff ask. */
export function startSweep(database: Database): Running {
  let hasAnnounced = false;
  return repeat('sweep', IDLE_MS, async () => {
    // Once only, or workers of two releases would take the sweep from each other for as long as both ran.
    if (!hasAnnounced) await sweepForRelease(database, RELEASE);
    hasAnnounced = true;
    return sweepOn(database, RELEASE, relayWindow());
  });
}
