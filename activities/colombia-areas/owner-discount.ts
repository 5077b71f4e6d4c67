import { z } from 'zod';
import { calculationRules } from '../../shared/colombia-areas/calculation-rules.ts';
import { creg058 } from '../../shared/colombia-areas/clauses.ts';
import { decimal, figure, type Decimal, type DecimalText } from '../../shared/decimal.ts';
import { fraction, positive, quantity, signedDecimal } from '../../shared/fields.ts';
import type { LocalDate } from '../../shared/time.ts';
import { calculation, type Worksheet } from '../calculation.ts';
import { rulesOn } from './figures.ts';

export const ownerAssets = z.strictObject({
  investmentCharge: quantity.describe('CDI as approved, in pesos a kWh'),
  years: z.int().min(0).max(100).describe('Years since the charge was approved'),
  ipp: positive.describe('IPP of the month before'),
  baseIpp: positive.describe('IPP of December 2001'),
  kwh: quantity.describe('Energy billed to customers who own level 1 assets'),
  share: fraction.default('1').describe("The part of the CDI that pays for the customers' assets"),
});

export function discountPerKwh(assets: z.output<typeof ownerAssets>, on: LocalDate, sheet: Worksheet): Decimal {
  const { investmentCharge, years, ipp, baseIpp, share } = assets;
  const fp = sheet.rule(calculationRules.productivity, on);
  return sheet.step(
    'discountPerKwh',
    'share × CDI × (1 − fp)^years × IPP(m−1) / IPP(0)',
    { share, investmentCharge, fp, years, ipp, baseIpp },
    decimal(1).minus(fp).pow(years).times(investmentCharge).times(share).times(ipp).div(baseIpp),
    creg058('art. 5'),
  );
}

export const ownerDiscount = calculation({
  title: ['Descuento por activos del usuario', 'Discount for customer-owned assets'],
  input: ownerAssets.extend({ unifiedCharge: signedDecimal.describe('DtUN of level 1'), on: rulesOn }),
  example: { unifiedCharge: '130', investmentCharge: '20', years: 2, ipp: '150', baseIpp: '100', kwh: '1000' },
  run({ unifiedCharge, on, ...assets }, sheet): Record<'discountPerKwh' | 'netCharge' | 'discount', DecimalText> {
    const clause = creg058('art. 2');
    const perKwh = discountPerKwh(assets, on, sheet);
    const net = sheet.step(
      'netCharge',
      'DtUN − discount, even below zero',
      { unifiedCharge, perKwh },
      decimal(unifiedCharge).minus(perKwh),
      clause,
    );
    const discount = sheet.step(
      'discount',
      'discount × kWh',
      { perKwh, kwh: assets.kwh },
      perKwh.times(assets.kwh),
      clause,
    );
    return { discountPerKwh: figure(perKwh), netCharge: figure(net), discount: figure(discount) };
  },
});
