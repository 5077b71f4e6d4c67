import { byText } from '../../shared/text.ts';
import type { Instant, LocalDate } from '../../shared/time.ts';
import { isOvertaken } from '../kit/latest-report.ts';

/** `to` is not included. */
export interface ReportedPeriod {
  from: LocalDate;
  to: LocalDate;
  reportedAt?: Instant;
}

export const overlap = (a: ReportedPeriod, b: ReportedPeriod): boolean => a.from < b.to && b.from < a.to;

/** A period that is sent again corrects those that it overlaps, and is left out if it was itself corrected since. */
export function withPeriod<Period extends ReportedPeriod>(
  periods: Period[],
  sent: Period & { reportedAt: Instant },
): Period[] {
  const kept = periods.filter(
    (known) => !overlap(known, sent) || isOvertaken({ country: 'AR' }, sent.reportedAt, known.reportedAt),
  );
  if (kept.some((known) => overlap(known, sent))) return kept;
  return [...kept, sent].sort((a, b) => byText(a.from, b.from));
}
