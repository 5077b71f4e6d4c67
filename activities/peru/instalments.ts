import { z } from 'zod';
import { Decimal, decimal, type DecimalText } from '../../shared/decimal.ts';
import { recoveryCalculationRules as rules } from '../../shared/peru/recovery/rules.ts';
import { soles } from '../../shared/peru/schemas.ts';
import { refuse } from '../../shared/refusal.ts';
import { calculation, type Worksheet } from '../calculation.ts';
import { rulesOn } from './figures.ts';

export function splitIntoInstalments(amount: DecimalText, count: number, sheet: Worksheet): DecimalText[] {
  const { key, clause } = rules.instalments;
  if (count < 1) refuse(key, 'must be at least 1');
  const each = decimal(amount).div(count).toFixed(2, Decimal.ROUND_DOWN);
  const last = decimal(amount)
    .minus(decimal(each).times(count - 1))
    .toFixed(2);
  sheet.step('instalment', 'amount / count, rounded down to the céntimo', { amount, count }, each, clause);
  sheet.step('lastInstalment', 'amount − instalment × (count − 1)', { amount, instalment: each, count }, last, clause);
  return [...Array<DecimalText>(count - 1).fill(each), last];
}

export const instalments = calculation({
  title: ['Cuotas de un recupero', 'Instalments of a recovery'],
  input: z.strictObject({ amount: soles, count: z.int().min(1).max(120).optional(), on: rulesOn }),
  example: { amount: '245.67' },
  run: ({ amount, count, on }, sheet) => ({
    instalments: splitIntoInstalments(amount, count ?? sheet.rule(rules.instalments, on), sheet),
  }),
});
