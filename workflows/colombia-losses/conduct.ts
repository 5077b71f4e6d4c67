// Arts. 11, 12 and 14 of CREG 172/2011, as pure functions.
import type { CancellationCause, SuspensionCause } from '../../shared/colombia-losses/causes.ts';
import { decimal, type DecimalText } from '../../shared/decimal.ts';
import type { Conduct } from './plan.ts';

export type Consequence =
  { act: 'none' | 'resume' } | { act: 'suspend'; cause: SuspensionCause } | { act: 'cancel'; cause: CancellationCause };

export interface Limits {
  periods: number;
  missesToSuspend: number;
  missesToCancel: number;
}

/** Art. 11a with Annex 6.1.5: a period is missed when its index exceeds goal plus tolerance. Equal is met. */
export function meetsGoal(totalIndex: DecimalText, goal: DecimalText, tolerance: DecimalText): boolean {
  return decimal(totalIndex).lte(decimal(goal).plus(tolerance));
}

/** The periods missed in a row up to the last result. */
function runOfMisses({ results }: Conduct): number[] {
  return results.map((_, index) => index + 1).slice(results.findLastIndex(({ met }) => met) + 1);
}

/** Art. 12b: it takes the same cause a second time to cancel. Another cause only suspends. */
export function afterCause({ pastCauses }: Conduct, cause: SuspensionCause): Consequence {
  return pastCauses.includes(cause) ? { act: 'cancel', cause: 'recurrence' } : { act: 'suspend', cause };
}

/** What follows from the last result. */
export function afterResult(conduct: Conduct, { periods, missesToSuspend, missesToCancel }: Limits): Consequence {
  const { results, suspension } = conduct;
  const misses = runOfMisses(conduct).length;
  if (!misses) return { act: mayResume(conduct, periods) ? 'resume' : 'none' };
  if (results.length > periods) return { act: 'cancel', cause: 'eleventh-missed' };
  if (misses >= missesToCancel) return { act: 'cancel', cause: 'three-misses' };
  if (suspension && results.length >= suspension.period) return { act: 'cancel', cause: 'missed-while-suspended' };
  return misses >= missesToSuspend ? afterCause(conduct, 'two-misses') : { act: 'none' };
}

/**
 * Art. 14: the next goal met resumes payment. User links and boundaries have terms of their own for correction, so they
 * hold the suspension until they are corrected. Art. 11d gives flow factors none.
 */
export function mayResume({ results, suspension, openFindings }: Conduct, periods: number): boolean {
  if (!suspension || openFindings.some((finding) => finding !== 'flow-factors')) return false;
  return results.length >= Math.min(suspension.period, periods) && results.at(-1)?.met === true;
}

/** Annex 6.1.5: a miss in the last period that does not itself cancel brings one more evaluation. */
export function nextPeriod({ results }: Conduct, periods: number): number | undefined {
  const isOwed = results.length < periods || (results.length === periods && !results.at(-1)?.met);
  return isOwed ? results.length + 1 : undefined;
}

/**
 * Art. 13 and Annex 8: the periods whose income goes back. They are those just missed in a row and any in which a
 * finding or the suspension arose; a missed eleventh evaluation returns the last two.
 */
export function periodsInBreach(
  conduct: Conduct,
  cause: CancellationCause,
  periods: number,
  current: number,
): number[] {
  if (cause === 'eleventh-missed') return [periods - 1, periods].filter((period) => period > 0);
  const found = cause === 'existing-networks' || cause === 'recurrence';
  const breached = [
    ...runOfMisses(conduct),
    ...(conduct.suspension ? [conduct.suspension.period] : []),
    ...(found ? [current] : []),
  ];
  return [...new Set(breached)].sort((a, b) => a - b);
}
