import { z } from 'zod';
import { creg172 } from '../../shared/colombia-losses/clauses.ts';
import { decimal, figure, type DecimalText } from '../../shared/decimal.ts';
import { positive, quantity } from '../../shared/fields.ts';
import { calculation } from '../calculation.ts';

export const charge = calculation({
  title: ['Cargo mensual del plan de pérdidas (CPROG)', 'Monthly charge of a loss-reduction plan (CPROG)'],
  input: z.strictObject({ annualCost: quantity, salesKwh: positive, priceIndex: positive, basePriceIndex: positive }),
  example: { annualCost: '9000000000', salesKwh: '3600000000', priceIndex: '104', basePriceIndex: '100' },
  run(input, sheet): { charge: DecimalText } {
    const perKwh = decimal(input.annualCost)
      .times(input.priceIndex)
      .div(decimal(input.salesKwh).times(input.basePriceIndex));
    return {
      charge: sheet.step(
        'CPROG',
        'annualCost / salesKwh × priceIndex / basePriceIndex',
        input,
        figure(perKwh),
        creg172('anexo 3.1'),
      ),
    };
  },
});
