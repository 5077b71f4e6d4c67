import type { Alarm } from '../../shared/cases.ts';
import type { Instant } from '../../shared/time.ts';
import { say, type Words } from '../../shared/words.ts';
import type { Deadlines, KeptDeadline } from './deadlines.ts';
import type { Records } from './records.ts';

/** The first of the process's own alarm, a deadline's end and a reminder. */
export function nextWaking(
  deadlines: Pick<Deadlines, 'next' | 'toRemind'>,
  words: Words,
  now: Instant,
  alarm?: Alarm,
): Alarm | undefined {
  const { next } = deadlines;
  const reminded = deadlines.toRemind.find(({ remindAt }) => remindAt > now);
  const about = ({ clause, name, data }: KeptDeadline, at: Instant, what: string): Alarm => ({
    at,
    // Worded only for a timer, since each move of the clock asks for the time.
    get summary() {
      return `${clause}: ${what} of the term for ${say(words, 'deadlines', name, 'en', data)}`;
    },
  });
  const own = alarm && alarm.at > now && alarm.at < (next?.endsAt ?? Infinity) ? alarm : undefined;
  if (reminded && reminded.remindAt < (own?.at ?? next?.endsAt ?? Infinity))
    return about(reminded, reminded.remindAt, 'reminder');
  return own ?? (next && about(next, next.endsAt, 'end'));
}

/** Call it only in the present, so that a timer that fires late reminds nobody of what has been done since. */
export function remind({ deadlines, orders, journal }: Records): void {
  for (const deadline of deadlines.toRemind.filter(({ remindAt }) => remindAt <= journal.now)) {
    const { name, clause, dueOn, dueAt, data } = deadline;
    deadline.reminded = true;
    orders.issue('reminder', clause, { ...data, name, dueOn, dueAt });
  }
}
