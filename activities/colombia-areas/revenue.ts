import { z } from 'zod';
import { creg058 } from '../../shared/colombia-areas/clauses.ts';
import { decimal, figure, sum, type DecimalText } from '../../shared/decimal.ts';
import { fraction, quantity, signedDecimal } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import { calculation } from '../calculation.ts';
import { billed, checkRows, energy, MOST_ROWS, rowKey, rulesOn, voltageLevel } from './figures.ts';
import { discountPerKwh, ownerAssets } from './owner-discount.ts';
import { instructionsFor, inWholePesos, type Instruction } from './transfers.ts';

interface OperatorRevenue {
  id: string;
  role: 'surplus' | 'deficit' | 'even';
  /** Its term of IngADD. */
  collected: DecimalText;
  /** IngR. */
  recognisedRevenue: DecimalText;
  ownerDiscount: DecimalText;
  /** IngOR. */
  revenue: DecimalText;
  /** Whole pesos; positive when it receives. */
  transfer: DecimalText;
}

export interface AreaRevenue {
  /** IngADD. */
  areaRevenue: DecimalText;
  recognisedRevenue: DecimalText;
  operators: OperatorRevenue[];
  instructions: Instruction[];
}

const CLAUSE = creg058('art. 5');

const row = z.strictObject({
  ...rowKey,
  charge: quantity.describe('Dt of the month, in pesos a kWh'),
  appliedCharge: signedDecimal.optional().describe('What its users paid in a transition; otherwise the unified charge'),
  kwh: quantity.describe('Energy billed in the month'),
  level4Charge: quantity.describe("CD4 of the operator's regional transmission system"),
  lossFactor: fraction.refine((value) => !/^0*1/.test(value), 'must be less than 1').describe('PR'),
  ownerAssets: ownerAssets.optional().describe('Level 1 only'),
});

export const revenue = calculation({
  title: [
    'Ingresos de cada operador e instrucciones de facturación',
    "Each operator's revenue and billing instructions",
  ],
  input: z.strictObject({
    level: voltageLevel,
    unifiedCharge: signedDecimal,
    revenueDifference: signedDecimal.default('0').describe("The ΔI that went into the month's unified charge"),
    operators: z.array(row).min(1).max(MOST_ROWS),
    on: rulesOn,
  }),
  example: {
    level: 2,
    unifiedCharge: '110',
    operators: [
      { id: 'A', charge: '100', kwh: '3000', level4Charge: '19', lossFactor: '0.05' },
      { id: 'B', charge: '140', kwh: '1000', level4Charge: '18', lossFactor: '0.1' },
    ],
  },
  run({ level, unifiedCharge, revenueDifference, operators: rows, on }, sheet): AreaRevenue {
    checkRows(rows, level);
    rows.forEach(({ id, charge, level4Charge, lossFactor, ownerAssets }, index) => {
      const field = `operators[${index}]`;
      if (decimal(1).minus(lossFactor).times(charge).lt(level4Charge))
        refuse(`${field}.charge`, 'must not be less than the level 4 charge that it includes, with losses');
      if (ownerAssets && level !== 1) refuse(`${field}.ownerAssets`, 'exists at level 1 only');
      if (ownerAssets && energy(rows.filter((row) => row.id === id)).lt(ownerAssets.kwh))
        refuse(`${field}.ownerAssets.kwh`, "must not be more than the operator's kwh");
    });

    const operators = [...new Set(rows.map(({ id }) => id))].map((id) => {
      const own = rows.filter((row) => row.id === id);
      const level4 = sheet.step(
        `level4[${id}]`,
        'Σ EF × CD4 / (1 − PR)',
        { rows: own },
        sum(own.map((row) => decimal(row.kwh).times(row.level4Charge).div(decimal(1).minus(row.lossFactor)))),
        CLAUSE,
      );
      const kwh = energy(own);
      const atOwnCharge = billed(own);
      const applied = own.map((row) => ({ kwh: row.kwh, charge: row.appliedCharge ?? unifiedCharge }));
      return {
        id,
        collected: sheet.step(
          `collected[${id}]`,
          'EF × DtUN (or the transitional charge) − level 4',
          { kwh, applied, level4 },
          billed(applied).minus(level4),
          CLAUSE,
        ),
        recognised: sheet.step(
          `recognisedRevenue[${id}]`,
          'IngR = EF × Dt − level 4',
          { atOwnCharge, level4 },
          atOwnCharge.minus(level4),
          CLAUSE,
        ),
        discount: sum(
          own.flatMap(({ ownerAssets: assets }) =>
            assets ? [discountPerKwh(assets, on, sheet).times(assets.kwh)] : [],
          ),
        ),
        excess: billed(applied).minus(atOwnCharge),
      };
    });
    const collected = operators.map((operator) => operator.collected);
    const areaRevenue = sheet.step('areaRevenue', 'IngADD = Σ collected', { collected }, sum(collected), CLAUSE);
    const total = sum(operators.map(({ recognised }) => recognised));
    if (total.lte(0)) refuse('operators', 'must have some recognised revenue: the area is shared out by it');

    // Only what was collected can be billed. Its gap from Σ IngR comes back as ΔI two months later.
    const transfers = inWholePesos(
      operators.map(({ id, recognised, collected }) => ({
        id,
        amount: areaRevenue.times(recognised).div(total).minus(collected),
      })),
    );
    return {
      areaRevenue: figure(areaRevenue),
      recognisedRevenue: figure(total),
      operators: operators.map(({ id, collected, recognised, discount, excess }) => ({
        id,
        role: excess.isZero() ? 'even' : excess.gt(0) ? 'surplus' : 'deficit',
        collected: figure(collected),
        recognisedRevenue: figure(recognised),
        ownerDiscount: figure(discount),
        revenue: sheet.step(
          `revenue[${id}]`,
          'IngOR = IngR + ΔI × IngR / Σ IngR − discount to owners',
          { recognised, revenueDifference, total, discount },
          figure(recognised.plus(recognised.times(revenueDifference).div(total)).minus(discount)),
          CLAUSE,
        ),
        transfer: sheet.step(
          `transfer[${id}]`,
          'IngADD × IngR / Σ IngR − collected, in whole pesos',
          { areaRevenue, recognised, total, collected },
          figure(sum(transfers.filter((transfer) => transfer.id === id).map(({ amount }) => amount))),
          creg058('art. 6'),
        ),
      })),
      instructions: instructionsFor(transfers),
    };
  },
});
