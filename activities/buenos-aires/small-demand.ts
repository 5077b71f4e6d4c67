import { subanexo } from '../../shared/buenos-aires/clauses.ts';
import type { Schedule } from '../../shared/buenos-aires/schemas.ts';
import { billRules } from '../../shared/buenos-aires/tariff-rules.ts';
import { Decimal, decimal, sum, ZERO } from '../../shared/decimal.ts';
import { refuse } from '../../shared/refusal.ts';
import type { Worksheet } from '../calculation.ts';
import type { BillInput } from './bill-input.ts';
import { lacks, percentOf, type Charge, type Pricing } from './pricing.ts';
import { monthlyLosses } from './transformer-losses.ts';

type Bands = NonNullable<Schedule['bands']>;

/** The energy that the meter shows or, for unmetered lighting, that its lamps are taken to use. */
export function smallDemandKwh({ kwh, lamps, from }: BillInput, months: number, sheet: Worksheet): Decimal {
  if (!lamps) return decimal(kwh ?? refuse('kwh', 'is required'));
  const kw = sum(lamps.map(({ watts, count }) => decimal(watts).times(count))).div(1000);
  const hours = sheet.rule(billRules.lampHours, from);
  const extraPercent = sheet.rule(billRules.lampExtraPercent, from);
  const lit = kw.times(hours * months);
  return sheet.step(
    'unmeteredKwh',
    'kw × hours × months × (1 + extraPercent / 100)',
    { kw, hours, months, extraPercent },
    lit.plus(percentOf(lit, extraPercent)),
    billRules.lampHours.clause,
  );
}

/** The bands that the use reaches, each with the energy that falls in it. */
function fill(bands: Bands, kwh: Decimal, months: number): { band: Bands[number]; kwh: Decimal }[] {
  const filled = [];
  let below = ZERO;
  for (const band of bands) {
    const top = band.upToKwh ? Decimal.min(kwh, decimal(band.upToKwh).times(months)) : kwh;
    filled.push({ band, kwh: top.minus(below) });
    if (top.eq(kwh)) break;
    below = top;
  }
  return filled;
}

/** T1 and T4: a fixed charge, the energy and a rural transformer's losses. */
export function smallDemandPricing({ category, transformer }: BillInput, kwh: Decimal, months: number): Pricing {
  const lighting = category === 'T1AP';
  const clause = subanexo(category === 'T4' ? 'art. 24' : lighting ? '4.3.1' : 'art. 2');
  const energy = (item: string, quantity: Decimal, price: string): Charge => ({
    item,
    quantity,
    unit: 'kWh',
    price,
    clause,
  });

  return (schedule) => {
    const bands = schedule.bands ?? [{ rate: schedule.rate ?? lacks(schedule, 'rate or bands') }];
    const filled = fill(bands, kwh, months);
    const reached = filled.at(-1)?.band ?? lacks(schedule, 'bands');
    const price = reached.fixed ?? schedule.fixed ?? lacks(schedule, 'fixed charge');
    const charges: Charge[] = [
      { item: 'fixed', quantity: decimal(lighting ? 1 : months), unit: lighting ? 'bill' : 'month', price, clause },
      ...(schedule.method === 'blocks'
        ? filled.map((block, index) => energy(`energy.block${index + 1}`, block.kwh, block.band.rate))
        : [energy('energy', kwh, reached.rate)]),
    ];
    if (transformer) {
      if (bands.length > 1) lacks(schedule, 'single rate at which to price the losses');
      const lost = monthlyLosses(schedule, transformer)
        .times(months)
        .times(transformer.share ?? 1);
      charges.push(energy('transformer-losses', lost, reached.rate));
    }
    return charges;
  };
}
