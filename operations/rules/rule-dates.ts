import { localDate, type Country, type LocalDate } from '../../shared/time.ts';
import type { RuleView } from '../../shared/views.ts';

export const countryOf = ({ key }: { key: string }): Country => key.slice(0, 2).toUpperCase() as Country;

export const todayFor = (rule: { key: string }): LocalDate => localDate(countryOf(rule), Date.now());

/** The first day of the value in force on a day. A later change holds over an earlier one. */
export function inForceSince(view: RuleView, day = todayFor(view)): LocalDate | undefined {
  const hasBegun = ({ from }: { from: string }): boolean => from <= day;
  return (view.changes.findLast(hasBegun) ?? view.values.findLast(hasBegun))?.from;
}
