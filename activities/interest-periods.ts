import { addDays, daysBetween, type LocalDate } from '../shared/time.ts';

/** The days after a due date up to and including that of payment, cut wherever the rate changes. */
export function interestPeriods(
  rateChanges: LocalDate[],
  dueOn: LocalDate,
  paidOn: LocalDate,
): { from: LocalDate; days: number }[] {
  const firstDay = addDays(dueOn, 1);
  const changes = rateChanges.filter((day) => day > firstDay && day <= paidOn);
  return [firstDay, ...changes].map((from, index) => ({
    from,
    days: daysBetween(from, changes[index] ?? addDays(paidOn, 1)),
  }));
}
