// Which months a recovery may reach.
import { decimal, type Decimal } from '../../shared/decimal.ts';
import type { Requirements } from '../../shared/peru/findings.ts';
import { recoveryCalculationRules as rules } from '../../shared/peru/recovery/rules.ts';
import type { RecoveryInput } from '../../shared/peru/schemas.ts';
import { refuse } from '../../shared/refusal.ts';
import { addDays, addMonths, monthOf, monthsBetween, monthsFrom, shiftMonth, type Month } from '../../shared/time.ts';
import type { Worksheet } from '../calculation.ts';

export interface Period {
  /** When the condition began and ended. References are taken outside these, however much is recoverable. */
  from: Month;
  to: Month;
  months: Month[];
  /** Affected months that a limit leaves out. */
  excluded: Month[];
}

export function needed<Field extends keyof RecoveryInput>(
  input: RecoveryInput,
  field: Field,
  why = 'to work out the recovery',
): NonNullable<RecoveryInput[Field]> {
  return input[field] ?? refuse(field, `is required ${why}`);
}

/** A month that is absent is never taken for zero. */
export function kwhIn(input: RecoveryInput, month: Month, field: 'history' | 'correctHistory' = 'history'): Decimal {
  const row = needed(input, field).find((one) => one.month === month);
  return decimal(row?.kwh ?? refuse(field, `lacks the month ${month}`));
}

/** The first month of the last run without consumption. */
function silentSince(input: RecoveryInput, affected: Month[]): Month | undefined {
  const rows = needed(input, 'history');
  const silent = (month: Month): boolean => rows.some((row) => row.month === month && decimal(row.kwh).isZero());
  const last = affected.findLast(silent);
  if (!last) return undefined;
  // A gap in the history does not end the run: `kwhIn` asks for that month if it is recoverable.
  const registering = rows.filter(({ month }) => month < last && !silent(month));
  return affected.find((month) => registering.every((row) => row.month < month));
}

export function recoverablePeriod(input: RecoveryInput, { limit, clause }: Requirements, sheet: Worksheet): Period {
  const affectedFrom = needed(input, 'affectedFrom');
  const to = needed(input, 'affectedTo');
  const detected = monthOf(input.detectedOn);
  if (to < affectedFrom) refuse('affectedTo', 'must not be before affectedFrom');
  if (affectedFrom > detected && limit !== 'since-last-valid-reading')
    refuse('affectedFrom', 'must not be after the detection');
  const affected = monthsFrom(affectedFrom, monthsBetween(affectedFrom, to) + 1);

  let from = affectedFrom;
  if (limit === 'since-no-readings') {
    from = silentSince(input, affected) ?? refuse('history', 'shows no affected month without readings');
  } else if (limit === 'since-register-stopped') {
    // The register stopped during the month before the first that shows nothing.
    const silent = silentSince(input, affected);
    if (silent !== affectedFrom) from = silent ? shiftMonth(silent, -1) : to;
  }
  if (from !== affectedFrom) sheet.step('conditionFrom', limit, { affectedFrom }, from, clause);

  const months = withinLimit(
    input,
    affected.filter((month) => month >= from),
    sheet,
  );
  return { from, to, months, excluded: affected.filter((month) => !months.includes(month)) };
}

/** RR 8.1.2: the last twelve of these at most, and none that ended twelve months or more before the day of detection. */
export function withinLimit(
  { detectedOn, recoveredMonths = [] }: RecoveryInput,
  months: Month[],
  sheet: Worksheet,
): Month[] {
  const most = sheet.rule(rules.months, detectedOn);
  const first = monthOf(addDays(addMonths(detectedOn, -most), 1));
  return months
    .filter((month) => month >= first && month <= monthOf(detectedOn))
    .slice(-most)
    .filter((month) => !recoveredMonths.includes(month));
}
