// What a meter file's times show of its conventions. Each answer that nobody gave is written in `notes`.
import type { MeterFileOptions } from '../../shared/buenos-aires/meter-data.ts';
import { refuse } from '../../shared/refusal.ts';
import { DAY, MINUTE } from '../../shared/time.ts';

export interface MeterClock {
  minutes: number;
  marks: 'start' | 'end';
  /** The rows' times, with each midnight on the day that it opens. */
  times: number[];
}

const dayOf = (time: number): number => Math.floor(time / DAY);

export function meterClock(written: number[], given: MeterFileOptions, notes: string[]): MeterClock {
  const closes = given.midnight ? given.midnight === 'closes' : midnightClosesDay(written);
  if (closes) notes.push('The 00:00 rows bear the date of the day that they close, so times mark ends.');
  if (closes && given.marks === 'start') refuse('--marks', 'cannot be start where 00:00 closes its day (--midnight)');
  const times = written.map((time) => (closes && time % DAY === 0 ? time + DAY : time));
  const sorted = [...new Set(times)].sort((a, b) => a - b);
  const step = given.minutes ? Number(given.minutes) * MINUTE : usualStep(sorted);
  const marks = given.marks ?? (closes ? 'end' : marksByEdges(sorted, step, notes));
  return { minutes: step / MINUTE, marks, times };
}

/** Some meters write the 00:00 that follows 23:45 with the same date. */
function midnightClosesDay(written: number[]): boolean {
  const sure = written.filter((time) => time % DAY);
  const trend = sure.reduce((total, time, at) => total + Math.sign(time - (sure[at - 1] ?? time)), 0);
  const times = trend < 0 ? written.toReversed() : written;
  let votes = 0;
  for (const [at, time] of times.entries()) {
    const isLaterThatDay = (other?: number): boolean => Boolean(other && other > time && dayOf(other) === dayOf(time));
    if (time % DAY === 0) votes += Number(isLaterThatDay(times[at - 1])) - Number(isLaterThatDay(times[at + 1]));
  }
  return votes > 0;
}

function usualStep(sorted: number[]): number {
  const counts = new Map<number, number>();
  for (let at = 1; at < sorted.length; at += 1) {
    const step = sorted[at]! - sorted[at - 1]!;
    counts.set(step, (counts.get(step) ?? 0) + 1);
  }
  const [step] = [...counts].sort(([a, m], [b, n]) => n - m || a - b)[0] ?? [];
  if (!step) refuse('--minutes', 'is needed: one time does not show how long an interval is');
  if ([15, 30, 60].includes(step / MINUTE)) return step;
  return refuse(
    'file',
    `has rows mostly ${step / MINUTE} minutes apart. Intervals must be of 15, 30 or 60 (--minutes)`,
  );
}

/** A file of whole days shows what its times mark. No other does. */
function marksByEdges(sorted: number[], step: number, notes: string[]): 'start' | 'end' {
  const first = sorted[0]! % DAY;
  const last = sorted.at(-1)! % DAY;
  const marks = first === 0 && last === DAY - step ? 'start' : first === step && last === 0 ? 'end' : undefined;
  if (!marks) refuse('--marks', 'is needed, start or end: the file does not show which of an interval its times mark');
  notes.push(`Times are taken to mark the ${marks}, since the file then holds whole days. --marks overrides this.`);
  return marks;
}
