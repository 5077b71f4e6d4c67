// The four formulas of RR 9.2: what each month should have been billed, and what it was.
import { Decimal, decimal, mean, sum, ZERO } from '../../shared/decimal.ts';
import { jaru, rr } from '../../shared/peru/clauses.ts';
import { recoveryCalculationRules as rules } from '../../shared/peru/recovery/rules.ts';
import type { RecoveryInput } from '../../shared/peru/schemas.ts';
import { refuse } from '../../shared/refusal.ts';
import type { Rule } from '../../shared/rules.ts';
import {
  addMonths,
  daysBetween,
  latest,
  monthOf,
  monthsBetween,
  monthsFrom,
  shiftMonth,
  type Month,
} from '../../shared/time.ts';
import type { Worksheet } from '../calculation.ts';
import { loadEnergy } from './connected-load.ts';
import { firstSoundMonth } from './figures.ts';
import { kwhIn, needed, type Period } from './recovery-period.ts';

export interface Method {
  clause: string;
  reference(month: Month): Decimal;
  /** The history's figure, unless the method has its own. */
  registered?: Decimal;
  /** Set when a month billed above its reference takes from the rest: those, and any later ones that did. */
  netsWith?: Month[];
  /** The most that can be recovered in all. */
  ceiling?: Decimal;
  /** Set when only some days are recovered, as one line. */
  days?: number;
  warning?: 'unlike-usual-demand' | 'no-inflection';
}

interface Work {
  input: RecoveryInput;
  period: Period;
  sheet: Worksheet;
}

/** A decimal digit is a factor of ten by arithmetic, not by law. */
const ONE_PLACE = 10;

function average({ input, sheet }: Work, name: string, months: Month[], clause: string): Decimal {
  const kwh = months.map((month) => kwhIn(input, month));
  return sheet.step(name, 'mean of the months', { months, kwh }, mean(kwh), clause);
}

const before = ({ period }: Work, count: number): Month[] => monthsFrom(shiftMonth(period.from, -count), count);

function hasEarlierRecords({ input, period }: Work): boolean {
  return !input.noEarlierRecords && needed(input, 'history').some(({ month }) => month < period.from);
}

function earlierAverage(work: Work, rule: Rule<number>): Decimal {
  const fewest = work.sheet.rule(rule, work.input.detectedOn);
  const { referenceMonths = fewest } = work.input;
  if (referenceMonths < fewest) refuse('referenceMonths', `must be at least ${fewest} (${rule.clause})`);
  return average(work, 'Epa', before(work, referenceMonths), rule.clause);
}

function bySeason(work: Work, clause: string): Method | undefined {
  const { input, sheet } = work;
  if (input.seasonal === false && input.highSeasonMonths) refuse('highSeasonMonths', 'is only for a seasonal supply');
  if (!input.seasonal && !input.highSeasonMonths) return undefined;
  const highMonths = needed(input, 'highSeasonMonths', 'for a seasonal supply');
  const isHigh = (month: Month): boolean => highMonths.includes(Number(month.slice(5)));
  const year = before(work, sheet.rule(rules.seasonalMonths, input.detectedOn));
  const high = average(work, 'EpaHigh', year.filter(isHigh), clause);
  const low = average(
    work,
    'EpaLow',
    year.filter((month) => !isHigh(month)),
    clause,
  );
  return { clause, reference: (month) => (isHigh(month) ? high : low) };
}

function fieldConsumption({ input, sheet }: Work, clause: string): { kwh: Decimal; monthly: Decimal } {
  const { before, after } = needed(input, 'fieldReadings');
  const kwh = decimal(after.reading).minus(before.reading);
  const days = daysBetween(before.on, after.on);
  if (days <= 0) refuse('fieldReadings.after.on', 'must be after the first reading');
  if (kwh.lt(0)) refuse('fieldReadings.after.reading', 'must not be less than the first reading');
  const monthDays = sheet.rule(rules.monthDays, input.detectedOn);
  return {
    kwh,
    monthly: sheet.step(
      'projectedKwh',
      'kwh / days × monthDays',
      { kwh, days, monthDays },
      kwh.times(monthDays).div(days),
      clause,
    ),
  };
}

function accumulation(work: Work): Method {
  const { input, period, sheet } = work;
  const clause = jaru('II.1.1.2');
  const { kwh, monthly } = fieldConsumption(work, clause);
  const billed = sum(
    monthsFrom(period.from, monthsBetween(period.from, period.to) + 1).map((month) => kwhIn(input, month)),
  );
  const ceiling = sheet.step(
    'unbilledKwh',
    'registered − billed',
    { registered: kwh, billed },
    Decimal.max(0, kwh.minus(billed)),
    clause,
  );
  const method = { clause: rr('9.2.1'), reference: (): Decimal => monthly, ceiling };
  if (!hasEarlierRecords(work)) return method;
  const usual = average(work, 'usualKwh', before(work, sheet.rule(rules.usualMonths, input.detectedOn)), clause);
  const similar = monthly
    .minus(usual)
    .abs()
    .lte(usual.times(sheet.rule(rules.similarWithin, input.detectedOn)));
  return similar ? method : { ...method, warning: 'unlike-usual-demand' };
}

function billingError(work: Work): Method {
  const { input } = work;
  const clause = rr('9.2.1');
  if (!input.correctHistory) {
    if (input.finding === 'decimal-digit')
      return { clause, reference: (month) => kwhIn(input, month).times(ONE_PLACE) };
    if (input.finding === 'wrong-factor' || (input.billedFactor ?? input.correctFactor)) {
      const billed = needed(input, 'billedFactor');
      const correct = needed(input, 'correctFactor');
      return { clause, reference: (month) => kwhIn(input, month).times(correct).div(billed) };
    }
    if (input.finding === 'accumulation' || input.fieldReadings) return accumulation(work);
  }
  return { clause, reference: (month) => kwhIn(input, month, 'correctHistory'), netsWith: catchUpMonths(work) };
}

/** Bills after the affected months that held more than was due, and so part of what those had lacked. */
function catchUpMonths({ input, period }: Work): Month[] {
  const billed = (month: Month): string => input.history?.find((row) => row.month === month)?.kwh ?? '0';
  const overbilled = input.correctHistory?.filter(
    ({ month, kwh }) => month > period.to && decimal(billed(month)).gt(kwh),
  );
  return overbilled?.map(({ month }) => month).sort() ?? [];
}

function aroundDefect(work: Work): Method {
  const { input, period, sheet } = work;
  const clause = rr('9.2.2');
  const Epa = hasEarlierRecords(work) ? earlierAverage(work, rules.errorMonthsBefore) : undefined;
  const count = sheet.rule(rules.errorMonthsAfter, input.detectedOn);
  const Esd = average(work, 'Esd', monthsFrom(firstSoundMonth(period.to, input), count), clause);
  const kwh = sheet.step(
    'referenceKwh',
    Epa ? '(Epa + Esd) / 2' : 'Esd, with no earlier records',
    { Epa, Esd },
    Epa ? mean([Epa, Esd]) : Esd,
    clause,
  );
  // RR 6.2 iii: consumption must have risen once the installation was put right.
  const last = input.cause === 'installation-error' ? period.months.slice(-count) : [];
  const flat = last.length > 0 && Esd.lte(mean(last.map((month) => kwhIn(input, month))));
  return { clause, reference: () => kwh, ...(flat && { warning: 'no-inflection' }) };
}

function measuringError(work: Work): Method {
  const { input, sheet } = work;
  if (input.finding === 'swapped-supplies' && input.correctHistory) {
    return { clause: jaru('II.3.2'), reference: (month) => kwhIn(input, month, 'correctHistory') };
  }
  const method = bySeason(work, rr('9.2.2')) ?? aroundDefect(work);
  if (input.finding !== 'tangled-register') return method;

  const { detectedOn } = input;
  const lastValid = needed(input, 'lastValidReadingOn', 'for a tangled register');
  if (lastValid > detectedOn) refuse('lastValidReadingOn', 'must not be after the detection');
  const registered = decimal(
    needed(input, 'registeredKwh', 'for a tangled register: the energy billed since its last valid reading'),
  );
  const days = daysBetween(latest(lastValid, addMonths(detectedOn, -sheet.rule(rules.months, detectedOn))), detectedOn);
  const monthly = method.reference(monthOf(detectedOn));
  const monthDays = sheet.rule(rules.monthDays, detectedOn);
  const kwh = sheet.step(
    'periodKwh',
    'monthly × days / monthDays',
    { monthly, days, monthDays },
    monthly.times(days).div(monthDays),
    jaru('II.2.3'),
  );
  return { clause: method.clause, reference: () => kwh, registered, days };
}

function loadKwh({ input, sheet }: Work, why: string): Decimal {
  const options = { path: 'load.', bypass: input.finding === 'bypass-line' };
  return loadEnergy(needed(input, 'load', why), input.detectedOn, sheet, options).monthlyKwh;
}

/** II.4.1: the load counts only if the supply has been seen to draw about as much. */
function validateLoad(work: Work, Emc: Decimal): void {
  const { input, sheet } = work;
  const seen = needed(input, 'history').map(({ kwh }) => decimal(kwh));
  if (input.fieldReadings) seen.push(fieldConsumption(work, jaru('II.4.1')).monthly);
  const least = Emc.minus(Emc.times(sheet.rule(rules.similarWithin, input.detectedOn)));
  if (seen.every((kwh) => kwh.lt(least))) {
    refuse('fieldReadings', `must show a consumption similar to the load's ${Emc.toFixed(2)} kWh, since no month does`);
  }
}

/** RR 6.2 iv c: consumption must have fallen. Single months below the reference are no fall, though they add up. */
function withInflection({ input, period, sheet }: Work, method: Method): Method {
  const reference = sum(period.months.map(method.reference));
  const registered = sum(period.months.map((month) => kwhIn(input, month)));
  const fell = sheet.step(
    'inflection',
    'registered < reference',
    { registered, reference },
    registered.lt(reference),
    rr('6.2 iv'),
  );
  return fell ? method : { ...method, warning: 'no-inflection' };
}

function tampering(work: Work): Method {
  const { input, sheet } = work;
  const clause = rr('9.2.3');
  if (input.finding === 'bypass-line') {
    const Emc = loadKwh(work, 'for a bypass line');
    return { clause, reference: () => Emc };
  }
  if (hasEarlierRecords(work)) {
    const seasonal = bySeason(work, clause);
    const Epa = seasonal ? ZERO : earlierAverage(work, rules.tamperingMonthsBefore);
    return withInflection(work, seasonal ?? { clause, reference: () => Epa });
  }
  const Emc = loadKwh(work, 'when the history has no valid months before the tampering');
  const rolledBack = input.finding === 'rolled-back-readings';
  if (rolledBack) validateLoad(work, Emc);
  if (rolledBack || sheet.rule(rules.deductRegistered, input.detectedOn)) return { clause, reference: () => Emc };
  return { clause: rr('9.2.4'), reference: () => Emc, registered: ZERO };
}

function unauthorisedUse(work: Work): Method {
  const Emc = loadKwh(work, 'for unauthorised use');
  return { clause: rr('9.2.4'), reference: () => Emc, registered: ZERO };
}

export const methods: Record<RecoveryInput['cause'], (work: Work) => Method> = {
  'billing-error': billingError,
  'meter-error': measuringError,
  'installation-error': measuringError,
  tampering,
  'unauthorised-use': unauthorisedUse,
};
