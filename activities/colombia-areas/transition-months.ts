import { z } from 'zod';
import { calculationRules as rules } from '../../shared/colombia-areas/calculation-rules.ts';
import { creg058 } from '../../shared/colombia-areas/clauses.ts';
import { decimal, type Amount } from '../../shared/decimal.ts';
import { positive, quantity } from '../../shared/fields.ts';
import type { LocalDate } from '../../shared/time.ts';
import { calculation, type Worksheet } from '../calculation.ts';
import { rulesOn } from './figures.ts';

export function duration(charge: Amount, unifiedCharge: Amount, on: LocalDate, sheet: Worksheet): number {
  const clause = creg058('art. 7, duración');
  const gap = sheet.step(
    'gap',
    '(DtUNT − Dt) / Dt',
    { charge, unifiedCharge },
    decimal(unifiedCharge).minus(charge).div(charge),
    clause,
  );
  let months = 0;
  if (gap.gte(sheet.rule(rules.longGap, on))) months = sheet.rule(rules.longMonths, on);
  else if (gap.gte(sheet.rule(rules.shortGap, on))) months = sheet.rule(rules.shortMonths, on);
  return sheet.step('months', 'by the band of the gap', { gap }, months, clause);
}

export const transitionMonths = calculation({
  title: ['Duración de la transición', 'Duration of the transition'],
  input: z.strictObject({ charge: positive.describe('The lowest charge'), unifiedCharge: quantity, on: rulesOn }),
  example: { charge: '100', unifiedCharge: '120' },
  run: ({ charge, unifiedCharge, on }, sheet) => ({ months: duration(charge, unifiedCharge, on, sheet) }),
});
