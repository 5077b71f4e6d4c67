import { z } from 'zod';
import { Decimal, decimal, sum, type DecimalText } from '../../shared/decimal.ts';
import { positive, quantity } from '../../shared/fields.ts';
import { isAverage } from '../../shared/peru/average/rules.ts';
import { billingRules } from '../../shared/peru/billing-rules.ts';
import { jaru } from '../../shared/peru/clauses.ts';
import { consumptions, registerDigits } from '../../shared/peru/schemas.ts';
import { refuse } from '../../shared/refusal.ts';
import { calculation, type Worksheet } from '../calculation.ts';
import { advance, recentAverage, rulesOn } from './figures.ts';
import { splitIntoInstalments } from './instalments.ts';

export interface Average {
  method: 'history' | 'season' | 'contracted-power';
  averageKwh: DecimalText;
  /** The average as it is billed, in whole kWh. */
  kwh: DecimalText;
}

export interface AverageSettlement {
  averageKwh: DecimalText;
  totalKwh: DecimalText;
  /** Used and not yet billed. */
  netKwh: DecimalText;
  /** Billed and never used. */
  creditKwh: DecimalText;
  due: boolean;
  right: boolean;
  amount: DecimalText;
  instalments: DecimalText[];
}

const CLAUSE = jaru('I.2.1.2.1 iii');

const basis = z.strictObject({
  previousKwh: consumptions.default([]),
  sameSeasonKwh: consumptions.min(1).optional().describe('For a seasonal supply, earlier months of the same season'),
  contractedKw: positive.optional().describe('Needed where there is no history'),
  on: rulesOn,
});

function averageOf(
  { previousKwh, sameSeasonKwh, contractedKw, on }: z.output<typeof basis>,
  sheet: Worksheet,
): Average {
  const billed = (method: Average['method'], average: Decimal): Average => ({
    method,
    averageKwh: average.toString(),
    kwh: sheet.step('kwh', 'the average, to the nearest kWh', { average }, average.toFixed(0), CLAUSE),
  });
  if (sameSeasonKwh) return billed('season', recentAverage(sameSeasonKwh, on, sheet));
  if (previousKwh.length > 0) return billed('history', recentAverage(previousKwh, on, sheet));
  const kw = contractedKw ?? refuse('contractedKw', 'is required where there is no history');
  const hours = sheet.rule(billingRules.averageHours, on);
  return billed(
    'contracted-power',
    sheet.step('averageKwh', 'kw × hours', { kw, hours }, decimal(kw).times(hours), CLAUSE),
  );
}

export const average = calculation({
  title: ['Facturación por promedio', 'Billing by average'],
  input: basis,
  example: { previousKwh: ['160', '155', '170', '165', '150', '162'] },
  run: averageOf,
});

export const averageSettlement = calculation({
  title: ['Liquidación de la facturación por promedio', 'Settlement of billing by average'],
  input: basis.extend({
    lastReading: quantity.describe('The real reading before the averages'),
    reading: quantity.describe('The real reading that ends them'),
    billedKwh: z.array(quantity).min(1).max(120).describe('What each bill by average carried'),
    accessDenied: z.boolean().describe('The distributor proves that it could not reach the meter'),
    tariff: quantity.describe('Soles per kWh on the settlement date'),
    factor: positive.default('1'),
    digits: registerDigits,
  }),
  example: {
    previousKwh: ['160', '150', '170'],
    lastReading: '5000',
    reading: '5510',
    billedKwh: ['160', '160'],
    accessDenied: true,
    tariff: '0.6512',
  },
  run(facts, sheet): AverageSettlement {
    const { lastReading, reading, billedKwh, accessDenied, tariff, factor, on } = facts;
    const total = advance(lastReading, reading, facts.digits).times(factor);
    if (total.lt(0)) refuse('reading', 'is below lastReading: check it, and give digits if the register wrapped');
    sheet.step('totalKwh', '(reading − lastReading) × factor', { reading, lastReading, factor }, total, CLAUSE);
    const balance = sheet.step(
      'balanceKwh',
      'total − billedKwh',
      { total, billedKwh },
      total.minus(sum(billedKwh)),
      CLAUSE,
    );
    const net = Decimal.max(0, balance);

    const { averageKwh } = averageOf(facts, sheet);
    const most = sheet.rule(billingRules.mostAveragedBills, on);
    const bills = billedKwh.length;
    const due = sheet.step(
      'due',
      'accessDenied and bills ≤ most',
      { accessDenied, bills, most },
      accessDenied && bills <= most,
      CLAUSE,
    );
    const right = sheet.step(
      'right',
      'every bill carried the average',
      { billedKwh, averageKwh },
      billedKwh.every((kwh) => isAverage(kwh, averageKwh)),
      CLAUSE,
    );

    const amount = sheet.step(
      'amount',
      'net × tariff, to the céntimo',
      { net, tariff },
      net.times(tariff).toFixed(2),
      CLAUSE,
    );
    const count = due && right ? 1 : sheet.rule(billingRules.settlementInstalments, on);
    return {
      averageKwh,
      totalKwh: total.toString(),
      netKwh: net.toString(),
      creditKwh: Decimal.max(0, balance.neg()).toString(),
      due,
      right,
      amount,
      instalments: decimal(amount).isZero() ? [] : splitIntoInstalments(amount, count, sheet),
    };
  },
});
