import type { CycleReport } from '../../shared/cycles.ts';
import type { Instant } from '../../shared/time.ts';

/** Batches that follow each other sooner than this are of one delivery. */
const SHORTEST_STAY_MS = 100;

/**
 * Payments come one at a time all month, and a signal and an activity for each would undo what a cycle saves. So while
 * mail keeps coming, one activity stays for it: for as long again as it has been coming, which keeps the counts in
 * Temporal UI fresh after a lone event.
 */
export class Trickle {
  /** How long the next activity should stay. None should unless mail was just found. */
  stayMs = 0;
  private since: Instant = 0;
  private lastMailAt: Instant = 0;

  note({ taken, longestStayMs }: CycleReport): void {
    if (!taken) return;
    const now = Date.now();
    if (now - this.lastMailAt > 2 * longestStayMs) this.since = now;
    this.lastMailAt = now;
    const stayMs = Math.min(longestStayMs, now - this.since);
    this.stayMs = stayMs < SHORTEST_STAY_MS ? 0 : stayMs;
  }

  forget(): void {
    this.stayMs = 0;
  }
}
