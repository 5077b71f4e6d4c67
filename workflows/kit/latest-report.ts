import { patched } from '@temporalio/workflow';
import type { Instant } from '../../shared/time.ts';

export interface ReportTimes {
  /** When the report that stands was made, by what it is about. */
  reportedAt?: Record<string, Instant>;
}

/** Notes a report unless a later one about the same thing came first: a correction may overtake what it corrects. */
export async function noteIfLatest(
  state: ReportTimes,
  about: string | undefined,
  at: Instant,
  note: () => void | Promise<void>,
): Promise<void> {
  if (about === undefined) return note();
  if (at < (state.reportedAt?.[about] ?? 0) && patched('latest-report-stands')) return;
  await note();
  (state.reportedAt ??= {})[about] = at;
}
