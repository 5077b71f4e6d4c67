import { hasCapacity, type Category } from '../../shared/buenos-aires/categories.ts';
import { subanexo } from '../../shared/buenos-aires/clauses.ts';
import { billRules } from '../../shared/buenos-aires/tariff-rules.ts';
import { sum, type Decimal, type DecimalText } from '../../shared/decimal.ts';
import { refuse } from '../../shared/refusal.ts';
import type { Rule } from '../../shared/rules.ts';
import type { LocalDate } from '../../shared/time.ts';
import { calculation, Worksheet } from '../calculation.ts';
import { billInput, checkFields, type BillInput } from './bill-input.ts';
import { capacityPricing, type Excess } from './capacity-charges.ts';
import { excessKvarh, powerFactorRulesFor } from './power-factor.ts';
import { daysOf, lacks, payable, schedulesDuring, type Charge, type Pricing } from './pricing.ts';
import { serviceCharges } from './service-charges.ts';
import { smallDemandKwh, smallDemandPricing } from './small-demand.ts';
import { undeclaredCharges } from './undeclared-equipment.ts';

interface BillLine {
  item: string;
  quantity: DecimalText;
  unit: Charge['unit'];
  price: DecimalText;
  /** Only when the schedule changed inside the period: this line's schedule, and its days there. */
  validFrom?: LocalDate;
  days?: number;
  amount: DecimalText;
  clause: string;
}

export interface Bill {
  category: Category;
  days: number;
  months: number;
  kwh: DecimalText;
  lines: BillLine[];
  /** The total is rounded once, from exact amounts. This is what it differs by from the lines as they are shown. */
  rounding: DecimalText;
  total: DecimalText;
  excesses: Excess[];
}

/** For rating in bulk: it reads rules and keeps no steps. One serves any number of bills. */
export class SilentWorksheet extends Worksheet {
  override step<T>(_name: string, _formula: string, _inputs: unknown, value: T): T {
    return value;
  }

  override rule<T>(rule: Rule<T>, on: LocalDate): T {
    return this.rules.get(rule, on);
  }
}

function reactivePricing(input: BillInput, kwh: Decimal, demandKw: Decimal | undefined, sheet: Worksheet): Pricing {
  if (!input.reactiveSurcharge) return () => [];
  const kvarh = input.kvarh ?? refuse('kvarh', 'is required with reactiveSurcharge');
  const rules = powerFactorRulesFor(input.category, demandKw, input.from, sheet);
  const quantity = excessKvarh(kwh, kvarh, rules, input.from, sheet);
  if (quantity.isZero()) return () => [];
  const { clause } = rules.freePercent;
  return (schedule) => [
    {
      item: 'reactive',
      quantity,
      unit: 'kvarh',
      price: schedule.reactive ?? lacks(schedule, 'reactive price'),
      clause,
    },
  ];
}

function usage(
  input: BillInput,
  months: number,
  sheet: Worksheet,
): { pricing: Pricing; kwh: Decimal; demandKw?: Decimal; excesses: Excess[] } {
  if (hasCapacity(input.category)) return capacityPricing(input, months, sheet);
  const kwh = smallDemandKwh(input, months, sheet);
  return { pricing: smallDemandPricing(input, kwh, months), kwh, excesses: [] };
}

/** One supply's bill for one period, before taxes. */
export function rateBill(input: BillInput, sheet: Worksheet): Bill {
  checkFields(input);
  const { category, schedules } = input;
  const periodDays = daysOf(input);
  const months =
    input.months ?? sheet.rule(hasCapacity(category) ? billRules.capacityMonths : billRules.smallMonths, input.from);
  if (months < 1) refuse('months', 'must be at least 1');
  const { pricing, kwh, demandKw, excesses } = usage(input, months, sheet);
  const reactive = reactivePricing(input, kwh, demandKw, sheet);

  const lines: BillLine[] = [];
  const amounts: Decimal[] = [];
  function charge(
    { item, quantity, unit, price, clause }: Charge,
    part?: { validFrom: LocalDate; days: number },
  ): void {
    const whole = quantity.times(price);
    const amount = part
      ? sheet.step(
          item,
          'quantity × price × days / periodDays',
          { quantity, price, ...part, periodDays },
          whole.times(part.days).div(periodDays),
          `${clause} y art. 27`,
        )
      : sheet.step(item, 'quantity × price', { quantity, price }, whole, clause);
    amounts.push(amount);
    lines.push({
      item,
      quantity: quantity.toString(),
      unit,
      price,
      ...part,
      amount: payable(amount).toFixed(2),
      clause,
    });
  }

  for (const { schedule, days } of schedulesDuring(schedules, input)) {
    const part = days < periodDays ? { validFrom: schedule.validFrom, days } : undefined;
    for (const each of [...pricing(schedule), ...reactive(schedule)]) charge(each, part);
  }
  // These are priced on their own day, so a change of schedule does not weight them.
  input.undeclaredEquipment?.forEach((equipment, index) => {
    for (const each of undeclaredCharges(equipment, schedules, sheet, `undeclaredEquipment[${index}].`)) charge(each);
  });
  for (const each of serviceCharges(input)) charge(each);

  const total = payable(sum(amounts));
  return {
    category,
    days: periodDays,
    months,
    kwh: kwh.toString(),
    lines,
    rounding: total.minus(sum(lines.map(({ amount }) => amount))).toFixed(2),
    total: sheet.step(
      'total',
      'Σ amounts, rounded to the centavo',
      { amounts },
      total.toFixed(2),
      subanexo('Cuadro Tarifario'),
    ),
    excesses,
  };
}

export const bill = calculation({
  title: ['Factura de un período, renglón por renglón', "A period's bill, line by line"],
  input: billInput,
  example: {
    category: 'T1R',
    from: '2026-05-01',
    to: '2026-07-01',
    kwh: '360',
    schedules: [
      {
        validFrom: '2026-01-01',
        method: 'blocks',
        fixed: '3000',
        bands: [{ upToKwh: '100', rate: '100' }, { rate: '150' }],
      },
    ],
  },
  run: rateBill,
});
