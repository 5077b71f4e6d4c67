import { Decimal, decimal, sum, type DecimalText } from '../../shared/decimal.ts';
import { rr } from '../../shared/peru/clauses.ts';
import { isMisuse } from '../../shared/peru/findings.ts';
import { recoveryCalculationRules as rules } from '../../shared/peru/recovery/rules.ts';
import { recoveryInput, type RecoveryInput } from '../../shared/peru/schemas.ts';
import { addDays, monthOf, shiftMonth, type Month } from '../../shared/time.ts';
import { calculation, type Worksheet } from '../calculation.ts';
import { checkedRequirements } from './evidence.ts';
import { splitIntoInstalments } from './instalments.ts';
import { hasRates, interestAt } from './late-interest.ts';
import { methods, type Method } from './recovery-energy.ts';
import { hasOnlyItems, recoverItems, type RecoveredItem } from './recovery-items.ts';
import { kwhIn, needed, recoverablePeriod } from './recovery-period.ts';

interface RecoveredMonth {
  month: Month;
  referenceKwh: DecimalText;
  registeredKwh: DecimalText;
  energyKwh: DecimalText;
  /** Unrounded: only the totals are payable. */
  amount: DecimalText;
}

export interface Recovery {
  clause: string;
  /** The first and last months within the limits; absent if there are none. */
  from?: Month;
  to?: Month;
  /** For a tangled register, which is recovered by days. */
  days?: number;
  months: RecoveredMonth[];
  /** Absent unless some are given. */
  items?: RecoveredItem[];
  excludedMonths: Month[];
  /** Absent when the months have different references. */
  referenceKwh?: DecimalText;
  energyKwh: DecimalText;
  principal: DecimalText;
  /** Zero for an error. Absent for misuse when no rates are given. */
  interest?: DecimalText;
  surcharge?: DecimalText;
  total: DecimalText;
  /** Empty when there is nothing to recover. */
  instalments: DecimalText[];
  warnings: NonNullable<Method['warning']>[];
}

function monthByMonth(input: RecoveryInput, months: Month[], method: Method, sheet: Worksheet): RecoveredMonth[] {
  const tariff = needed(input, 'tariff');
  let left = method.ceiling ?? decimal(Infinity);
  return [...months, ...(months.length ? (method.netsWith ?? []) : [])].map((month) => {
    const reference = method.reference(month);
    const registered = method.registered ?? kwhIn(input, month);
    const lacking = reference.minus(registered);
    const energy = method.netsWith ? lacking : Decimal.min(left, Decimal.max(0, lacking));
    left = left.minus(energy);
    const limited = `max(0, reference − registered)${method.ceiling ? ', up to what is left of unbilledKwh' : ''}`;
    const formula = method.netsWith ? 'reference − registered' : limited;
    sheet.step(`energyKwh ${month}`, formula, { reference, registered }, energy, method.clause);
    return {
      month,
      referenceKwh: reference.toString(),
      registeredKwh: registered.toString(),
      energyKwh: energy.toString(),
      amount: energy.times(tariff).toString(),
    };
  });
}

type Energy = Pick<Method, 'clause' | 'days' | 'warning'> & { months: RecoveredMonth[]; excluded: Month[] };

function recoverEnergy(input: RecoveryInput, sheet: Worksheet): Energy {
  const requirements = checkedRequirements(input.cause, input.finding);
  if (hasOnlyItems(input)) return { clause: rr('9.2.1'), months: [], excluded: [] };
  const period = recoverablePeriod(input, requirements, sheet);
  const method = methods[input.cause]({ input, period, sheet });
  const { clause, days, warning } = method;
  const months = monthByMonth(input, days === undefined ? period.months : [monthOf(input.detectedOn)], method, sheet);
  return { clause, days, warning, months, excluded: days === undefined ? period.excluded : [] };
}

function lateCharges(
  input: RecoveryInput,
  months: RecoveredMonth[],
  sheet: Worksheet,
): Pick<Recovery, 'interest' | 'surcharge'> {
  if (!isMisuse(input.cause)) return { interest: '0.00', surcharge: '0.00' };
  if (!hasRates(input)) return {};
  const accrue = interestAt(input, sheet);
  const accrued = months
    .filter(({ amount }) => !decimal(amount).isZero())
    .map(({ month, amount }) => {
      const dueOn =
        input.history?.find((row) => row.month === month)?.dueOn ?? addDays(`${shiftMonth(month, 1)}-01`, -1);
      return accrue(amount, dueOn, input.interestTo ?? input.detectedOn);
    });
  return {
    interest: sum(accrued.map(({ interest }) => interest)).toFixed(2),
    surcharge: sum(accrued.map(({ surcharge }) => surcharge)).toFixed(2),
  };
}

export const recovery = calculation({
  title: ['Recupero de consumos no registrados', 'Recovery of unregistered consumption'],
  input: recoveryInput,
  example: {
    cause: 'tampering',
    detectedOn: '2026-07-06',
    tariff: '0.65',
    history: ['300', '320', '310', '290', '120', '110'].map((kwh, index) => ({ month: `2026-0${index + 1}`, kwh })),
    affectedFrom: '2026-05',
    affectedTo: '2026-06',
    tamn: '15.9',
    tipmn: '2.0',
  },
  run(input, sheet): Recovery {
    const { cause, detectedOn } = input;
    const others = recoverItems(input, sheet);
    const { clause, days, warning, months, excluded } = recoverEnergy(input, sheet);

    const tariff = months.length ? needed(input, 'tariff') : '0';
    const energy = sheet.step(
      'energyKwh',
      'sum of the months',
      { months: months.length },
      sum(months.map(({ energyKwh }) => energyKwh)),
      clause,
    );
    const items = input.items && sum(others.items.map(({ amount }) => amount));
    const principal = sheet.step(
      'principal',
      `energyKwh × tariff${items ? ' + items' : ''}, to the céntimo and at least 0`,
      { energyKwh: energy, tariff, items },
      Decimal.max(0, energy.times(tariff).plus(items ?? 0)).toFixed(2),
      clause,
    );
    const charges = lateCharges(input, months, sheet);
    const total = sheet.step(
      'total',
      'principal + interest + surcharge',
      { principal, ...charges },
      sum([principal, ...Object.values(charges)]).toFixed(2),
      rr('8.2.2'),
    );
    const payments = (): DecimalText[] =>
      isMisuse(cause) ? [total] : splitIntoInstalments(total, sheet.rule(rules.instalments, detectedOn), sheet);

    const first = months[0];
    const recovered = [...months, ...others.items].map(({ month }) => month).sort();
    return {
      clause,
      ...(recovered.length > 0 && { from: recovered[0], to: recovered.at(-1) }),
      ...(days !== undefined && { days }),
      months,
      ...(items && { items: others.items }),
      excludedMonths: [...new Set([...excluded, ...others.excluded])].sort(),
      ...(first &&
        months.every(({ referenceKwh }) => referenceKwh === first.referenceKwh) && {
          referenceKwh: first.referenceKwh,
        }),
      energyKwh: energy.toString(),
      principal,
      ...charges,
      total,
      instalments: decimal(total).isZero() ? [] : payments(),
      warnings: warning ? [warning] : [],
    };
  },
});
