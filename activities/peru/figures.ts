import { decimal, mean, type Amount, type Decimal } from '../../shared/decimal.ts';
import { date } from '../../shared/fields.ts';
import { billingRules } from '../../shared/peru/billing-rules.ts';
import { refuse } from '../../shared/refusal.ts';
import { latest, monthOf, shiftMonth, type LocalDate, type Month } from '../../shared/time.ts';
import { NEWEST, type Worksheet } from '../calculation.ts';

export const rulesOn = date.default(NEWEST).describe('The date whose rule values apply; the newest if left out');

/**
 * How far a register moved; negative if it went back. A fall from its top tenth to its bottom tenth is a wrap. Any
 * other fall is a bad reading, which must not be billed as nearly a whole turn.
 */
export function advance(from: Amount, to: Amount, digits?: number): Decimal {
  const moved = decimal(to).minus(from);
  if (digits === undefined) return moved;
  const turn = decimal(10).pow(digits);
  if (turn.lte(from) || turn.lte(to)) refuse('digits', `is too few for the readings ${String(from)} and ${String(to)}`);
  const tenth = turn.div(10);
  return turn.minus(tenth).lte(from) && tenth.gt(to) ? moved.plus(turn) : moved;
}

/**
 * The first month of Esd. A month's reading may be taken on any of its days, so that of the correction counts only if
 * staff say so, and no earlier one ever does (RR 9.1.2, 9.2.2).
 */
export function firstSoundMonth(
  affectedTo: Month,
  { soundFrom, correctedOn }: { soundFrom?: Month; correctedOn?: LocalDate },
): Month {
  const corrected = correctedOn && monthOf(correctedOn);
  if (!soundFrom) return shiftMonth(latest(affectedTo, corrected ?? affectedTo), 1);
  if (soundFrom <= affectedTo) refuse('soundFrom', 'must be after affectedTo');
  if (corrected && soundFrom < corrected) refuse('soundFrom', `must not be before the correction, on ${correctedOn}`);
  return soundFrom;
}

/** The mean of the last six consumptions, or of as many as there are. */
export function recentAverage(previousKwh: readonly Amount[], on: LocalDate, sheet: Worksheet): Decimal {
  const kwh = previousKwh.slice(-sheet.rule(billingRules.averageMonths, on));
  return sheet.step(
    'averageKwh',
    'mean of the latest valid months',
    { kwh },
    mean(kwh),
    billingRules.averageMonths.clause,
  );
}
