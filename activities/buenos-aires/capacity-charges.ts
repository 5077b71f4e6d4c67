import { DEMAND_BANDS, tariffOf, type DemandBand } from '../../shared/buenos-aires/categories.ts';
import { subanexo } from '../../shared/buenos-aires/clauses.ts';
import type { ByDemandBand, ByEnergyBand, Schedule } from '../../shared/buenos-aires/schemas.ts';
import { billRules } from '../../shared/buenos-aires/tariff-rules.ts';
import { Decimal, decimal, sum } from '../../shared/decimal.ts';
import { refuse } from '../../shared/refusal.ts';
import { daysBetween, earliest, latest, monthOf, monthsBetween } from '../../shared/time.ts';
import type { Worksheet } from '../calculation.ts';
import type { BillInput } from './bill-input.ts';
import { daysOf, demandPrices, lacks, percentOf, type Charge, type Pricing } from './pricing.ts';

export interface Excess {
  band: DemandBand;
  kw: string;
  surcharged: boolean;
}

/** Articles 8 and 17 are numbered alike, and a wheeling customer answers to one or the other (art. 26). */
function clauseOf({ category }: BillInput, point: string): string {
  const tariff = tariffOf(category);
  return subanexo(tariff === 'T5' ? `art. 26, 8.${point} y 17.${point}` : `${tariff === 'T2' ? 8 : 17}.${point}`);
}

function contractedKw({ contractedKw, pumpingStationsKw: stations }: BillInput, sheet: Worksheet): ByDemandBand {
  if (!stations) return contractedKw ?? refuse('contractedKw', 'is required outside a trial period');
  const total = (band: DemandBand): string => {
    const kw = stations.map((station) => station[band]);
    return sheet.step(`contractedKw.${band}`, 'Σ kw', { kw }, sum(kw).toString(), subanexo('arts. 11 y 20'));
  };
  return { peak: total('peak'), offPeak: total('offPeak') };
}

/** The days for which capacity is charged as usual, and those for which force majeure replaces it. */
function chargedDays(input: BillInput, sheet: Worksheet): { ordinary: number; forceMajeure: number } {
  const { supplied = {}, forceMajeure: event } = input;
  const { from = input.from, to = input.to, temporary = false } = supplied;
  if (from < input.from || from >= input.to) refuse('supplied.from', 'must be inside the period');
  if (to <= from || to > input.to) refuse('supplied.to', 'must be after the supply began and inside the period');

  const days = daysOf(temporary && supplied.from ? input : { from, to });
  if (input.supplied) {
    const formula = 'to − from; the whole period for a temporary supply that begins in it';
    sheet.step('capacityDays', formula, { from, to, temporary }, days, clauseOf(input, '1.3'));
  }
  if (!event) return { ordinary: days, forceMajeure: 0 };

  const inside = daysBetween(latest(from, event.from), earliest(to, event.to));
  if (inside <= 0) refuse('forceMajeure', 'must cover at least one day of supply in the period');
  sheet.step(
    'forceMajeureDays',
    'days of the event in the period',
    { from: event.from, to: event.to },
    inside,
    clauseOf(input, '1.4'),
  );
  return { ordinary: days - inside, forceMajeure: inside };
}

/** How many months before this bill's each earlier excess was. A bill belongs to the month in which it begins. */
function monthsSinceExcesses(input: BillInput, band: DemandBand): Set<number> {
  const month = monthOf(input.from);
  const earlier = input.earlierExcesses?.[band] ?? [];
  const late = earlier.findIndex((other) => other >= month);
  if (late >= 0) refuse(`earlierExcesses.${band}[${late}]`, `must be before ${month}, the month billed`);
  return new Set(earlier.map((other) => monthsBetween(other, month)));
}

function isSurcharged(
  input: BillInput,
  band: DemandBand,
  excessKw: Decimal,
  contracted: string,
  months: number,
  sheet: Worksheet,
): boolean {
  const on = input.from;
  const ago = monthsSinceExcesses(input, band);
  let inARow = 1;
  while (ago.has(inARow * months)) inARow += 1;
  const window = sheet.rule(billRules.excessWindowMonths, on);
  const inWindow = 1 + [...ago].filter((months) => months < window).length;
  const toleratedKw = percentOf(contracted, sheet.rule(billRules.tolerancePercent, on));
  const mostInARow = sheet.rule(billRules.excessesInARow, on);
  const mostInWindow = sheet.rule(billRules.excessesInWindow, on);
  return sheet.step(
    `surcharged.${band}`,
    'excessKw > toleratedKw, or inARow > mostInARow, or inWindow > mostInWindow',
    { excessKw, toleratedKw, inARow, mostInARow, inWindow, mostInWindow },
    excessKw.gt(toleratedKw) || inARow > mostInARow || inWindow > mostInWindow,
    clauseOf(input, '1.2'),
  );
}

const totalKwh = ({ peak, offPeak = '0', rest = '0', valley = '0' }: ByEnergyBand): Decimal =>
  sum([peak, offPeak, rest, valley]);

function energyCharges(used: ByEnergyBand, schedule: Schedule, clause: string): Charge[] {
  const prices = schedule.energy ?? lacks(schedule, 'energy prices by band');
  const kwh = { ...used, offPeak: totalKwh(used).minus(used.peak) };
  return (['peak', 'offPeak', 'rest', 'valley'] as const).flatMap((band): Charge[] => {
    const price = prices[band];
    if (!price) return [];
    const quantity = kwh[band] ?? refuse(`kwhByBand.${band}`, 'is required: the schedule prices three bands');
    return [{ item: `energy.${band}`, quantity: decimal(quantity), unit: 'kWh', price, clause }];
  });
}

/** T2, T3 and T5: a fixed charge, then capacity and energy in each band. */
export function capacityPricing(
  input: BillInput,
  months: number,
  sheet: Worksheet,
): { pricing: Pricing; kwh: Decimal; demandKw: Decimal; excesses: Excess[] } {
  const used = input.kwhByBand ?? refuse('kwhByBand', 'is required');
  const registered = input.registeredKw ?? refuse('registeredKw', 'is required');
  // On trial nothing is agreed yet, so whatever was drawn is the capacity and there is no excess.
  const contracted = input.trial ? registered : contractedKw(input, sheet);
  const days = chargedDays(input, sheet);
  const kwMonths = (kw: Decimal, charged: number): Decimal => kw.times(months * charged).div(daysOf(input));

  const excesses: Excess[] = [];
  const capacity: { item: string; band: DemandBand; quantity: Decimal; point: string; percent?: string }[] = [];
  for (const band of DEMAND_BANDS) {
    const kw = sheet.step(
      `billedKw.${band}`,
      input.trial ? 'registered, in a trial period' : 'max(contracted, registered)',
      { contracted: input.trial ? null : contracted[band], registered: registered[band] },
      Decimal.max(contracted[band], registered[band]),
      clauseOf(input, '1'),
    );
    capacity.push({ item: 'capacity', band, quantity: kwMonths(kw, days.ordinary), point: '1' });

    const during = input.forceMajeure?.registeredKw[band];
    if (during) {
      if (decimal(during).gt(registered[band]))
        refuse(`forceMajeure.registeredKw.${band}`, "cannot exceed the whole period's registeredKw");
      capacity.push({
        item: 'force-majeure',
        band,
        quantity: kwMonths(decimal(during), days.forceMajeure),
        point: '1.4',
      });
    }

    const excessKw = kw.minus(contracted[band]);
    if (excessKw.isZero()) continue;
    const surcharged = isSurcharged(input, band, excessKw, contracted[band], months, sheet);
    excesses.push({ band, kw: excessKw.toString(), surcharged });
    if (surcharged) {
      const percent = sheet.rule(billRules.surchargePercent, input.from);
      capacity.push({ item: 'excess', band, quantity: kwMonths(excessKw, days.ordinary), point: '1.2', percent });
    }
  }

  const pricing: Pricing = (schedule) => [
    {
      item: 'fixed',
      quantity: decimal(months),
      unit: 'month',
      price: schedule.fixed ?? lacks(schedule, 'fixed charge'),
      clause: clauseOf(input, '2'),
    },
    ...capacity.map(({ item, band, quantity, point, percent }): Charge => {
      const full = demandPrices(schedule)[band];
      const price = percent ? percentOf(full, percent).toString() : full;
      return { item: `${item}.${band}`, quantity, unit: 'kW-month', price, clause: clauseOf(input, point) };
    }),
    ...energyCharges(used, schedule, clauseOf(input, '3')),
  ];
  return { pricing, kwh: totalKwh(used), demandKw: Decimal.max(contracted.peak, contracted.offPeak), excesses };
}
