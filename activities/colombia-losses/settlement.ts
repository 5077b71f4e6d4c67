import { z } from 'zod';
import { calculationRules as rules } from '../../shared/colombia-losses/calculation-rules.ts';
import { creg172 } from '../../shared/colombia-losses/clauses.ts';
import { decimal, figure, sum, type DecimalText } from '../../shared/decimal.ts';
import { fraction, identifier, month, quantity, signedDecimal } from '../../shared/fields.ts';
import type { LocalDate } from '../../shared/time.ts';
import { calculation, type Worksheet } from '../calculation.ts';
import { pesos, refuseRepeats, rulesOn } from './figures.ts';

/** A month already settled, at its own charge. `rebilledKwh` is negative for energy that was billed in excess. */
const adjustment = z.strictObject({
  month,
  charge: signedDecimal,
  settledKwh: quantity,
  adjustedKwh: quantity,
  rebilledKwh: signedDecimal.default('0'),
});

const retailer = z.strictObject({
  retailerId: identifier,
  kwh: quantity,
  /** Measured at boundaries that group regulated customers, and not included in `kwh`. */
  groupedKwh: quantity.optional(),
  /** Psf, where the retailer and the operator agreed their own. */
  lossFactor: fraction.optional(),
  adjustments: z.array(adjustment).max(120).default([]),
});

export type RetailerSettlement = {
  retailerId: string;
  salesKwh: DecimalText;
  adjustment: DecimalText;
  amount: DecimalText;
};

export const settlement = calculation({
  title: ['Liquidación del CPROG por comercializador (LCPROG)', 'Settlement of CPROG by retailer (LCPROG)'],
  input: z.strictObject({ charge: signedDecimal, retailers: z.array(retailer).min(1).max(1000), on: rulesOn }),
  example: {
    charge: '2.6',
    retailers: [
      { retailerId: 'COM-1', kwh: '280000000' },
      { retailerId: 'COM-2', kwh: '15000000', groupedKwh: '5000000' },
    ],
  },
  run({ charge, retailers, on }, sheet): { retailers: RetailerSettlement[]; total: DecimalText } {
    refuseRepeats(
      retailers.map(({ retailerId }) => retailerId),
      'retailers',
      'retailer',
    );
    for (const [row, { adjustments }] of retailers.entries()) {
      refuseRepeats(
        adjustments.map(({ month }) => month),
        `retailers[${row}].adjustments`,
        'month',
      );
    }
    const settled = retailers.map((each) => settle(each, charge, on, sheet));
    const amounts = settled.map(({ amount }) => amount);
    return {
      retailers: settled,
      total: sheet.step('total', 'Σ amounts', { amounts }, pesos(sum(amounts)), clauseFor(charge)),
    };
  },
});

const clauseFor = (charge: DecimalText): string => creg172(decimal(charge).lt(0) ? 'anexo 8.3' : 'anexo 3.2');

function settle(
  { retailerId, kwh, groupedKwh, lossFactor, adjustments }: z.output<typeof retailer>,
  charge: DecimalText,
  on: LocalDate,
  sheet: Worksheet,
): RetailerSettlement {
  const clause = clauseFor(charge);
  let VC = decimal(kwh);
  if (groupedKwh) {
    const Psf = lossFactor ?? sheet.rule(rules.groupedLossFactor, on);
    VC = sheet.step(
      'VC',
      'kwh + groupedKwh × (1 − Psf)',
      { retailerId, kwh, groupedKwh, Psf },
      decimal(1).minus(Psf).times(groupedKwh).plus(kwh),
      clause,
    );
  }
  const AL = sum(
    adjustments.map((past) =>
      sheet.step(
        'AL',
        'charge × (adjustedKwh − settledKwh + rebilledKwh)',
        { retailerId, ...past },
        decimal(past.adjustedKwh).minus(past.settledKwh).plus(past.rebilledKwh).times(past.charge),
        creg172('anexo 3.2'),
      ),
    ),
  );
  const amount = sheet.step(
    'LCPROG',
    'charge × VC + AL, to the peso',
    { retailerId, charge, VC, AL },
    pesos(VC.times(charge).plus(AL)),
    clause,
  );
  return { retailerId, salesKwh: figure(VC), adjustment: pesos(AL), amount };
}
