import type { Instant } from '../../shared/time.ts';
import type { Alarm } from '../kit/case-file.ts';

/** An alarm for a fact that may have no date. */
export type PossibleAlarm = Omit<Alarm, 'at'> & { at: Instant | undefined };

/** The first that lies ahead. Of two in one instant, the one listed first. */
export function firstAlarm(now: Instant, alarms: PossibleAlarm[]): Alarm | undefined {
  const ahead = alarms.filter((alarm): alarm is Alarm => alarm.at !== undefined && alarm.at > now);
  return ahead.sort((a, b) => a.at - b.at)[0];
}
