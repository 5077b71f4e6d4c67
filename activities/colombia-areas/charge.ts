import { z } from 'zod';
import { creg058 } from '../../shared/colombia-areas/clauses.ts';
import { decimal, figure, sum, type DecimalText } from '../../shared/decimal.ts';
import { quantity, signedDecimal } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import { calculation } from '../calculation.ts';
import { billed, checkRows, energy, MOST_ROWS, rowKey, voltageLevel } from './figures.ts';

export interface AreaCharge {
  kwh: DecimalText;
  /** DtUNR: what the unified charge of two months before should have been. */
  revisedCharge: DecimalText | null;
  /** ΔI, with what is owed. Positive when the area collected too much. */
  revenueDifference: DecimalText;
  unifiedCharge: DecimalText;
}

const CLAUSE = creg058('art. 2');

export const charge = calculation({
  title: ['Cargo por uso único del área', "The area's unified charge"],
  input: z.strictObject({
    level: voltageLevel,
    operators: z
      .array(
        z.strictObject({
          ...rowKey,
          charge: quantity.describe('Dt of month m, in pesos a kWh'),
          earlierCharge: quantity.optional().describe('Dt of month m−2'),
          earlierAppliedCharge: signedDecimal
            .optional()
            .describe('Once phase 1 has reached its goal: its charge in m−2'),
          earlierKwh: quantity.describe('Energy billed in month m−2'),
        }),
      )
      .min(1)
      .max(MOST_ROWS),
    earlierUnifiedCharge: signedDecimal.optional().describe('DtUN applied in month m−2; none in the first two months'),
    owed: z.array(quantity).max(1000).default([]).describe('Overpayments with their interest, to return through ΔI'),
  }),
  example: {
    level: 2,
    operators: [
      { id: 'A', charge: '100', earlierCharge: '99', earlierKwh: '3000000' },
      { id: 'B', charge: '140', earlierCharge: '139', earlierKwh: '1000000' },
    ],
    earlierUnifiedCharge: '109.5',
  },
  run({ level, operators, earlierUnifiedCharge, owed }, sheet): AreaCharge {
    checkRows(operators, level);
    const now = operators.map(({ charge, earlierKwh }) => ({ charge, kwh: earlierKwh }));
    const kwh = sheet.step('kwh', 'Σ EF(m−2)', { operators }, energy(now), CLAUSE);
    if (kwh.isZero()) refuse('operators', 'must have some earlierKwh: the charges are weighted by it');

    const before = operators.flatMap(({ earlierCharge, earlierKwh }, index) => {
      if (earlierCharge !== undefined) return [{ charge: earlierCharge, kwh: earlierKwh }];
      return earlierUnifiedCharge === undefined
        ? []
        : refuse(`operators[${index}].earlierCharge`, 'is required with earlierUnifiedCharge');
    });
    const due = billed(before);
    const revised =
      before.length < operators.length
        ? null
        : sheet.step('revisedCharge', 'DtUNR = Σ Dt(m−2) × EF(m−2) / Σ EF(m−2)', { due, kwh }, due.div(kwh), CLAUSE);

    const phase1 = operators.flatMap(({ id, earlierAppliedCharge, earlierCharge, earlierKwh }, index) => {
      if (earlierAppliedCharge === undefined) return [];
      const field = `operators[${index}]`;
      if (earlierUnifiedCharge) refuse(`${field}.earlierAppliedCharge`, 'cannot be given with earlierUnifiedCharge');
      return sheet.step(
        `excess[${id}]`,
        '(transitional charge − Dt) × EF, of month m−2',
        { earlierAppliedCharge, earlierCharge, earlierKwh },
        decimal(earlierAppliedCharge)
          .minus(earlierCharge ?? refuse(`${field}.earlierCharge`, 'is required with earlierAppliedCharge'))
          .times(earlierKwh),
        creg058('art. 7, fase 1'),
      );
    });
    // Multiplied out, so that no quotient's last digit reaches an amount of money.
    const excess = earlierUnifiedCharge === undefined ? sum(phase1) : kwh.times(earlierUnifiedCharge).minus(due);
    const difference = sheet.step(
      'revenueDifference',
      phase1.length
        ? 'ΔI = Σ excess + owed'
        : 'ΔI = (DtUN(m−2) − DtUNR) × Σ EF(m−2) + owed; the first term is 0 in the first two months',
      phase1.length ? { excess, owed } : { earlierUnifiedCharge, revised, kwh, owed },
      excess.plus(sum(owed)),
      creg058('arts. 2 y 3'),
    );
    const recognised = billed(now);
    const unified = sheet.step(
      'unifiedCharge',
      'DtUN = (Σ Dt(m) × EF(m−2) − ΔI) / Σ EF(m−2)',
      { recognised, difference, kwh },
      recognised.minus(difference).div(kwh),
      CLAUSE,
    );
    return {
      kwh: figure(kwh),
      revisedCharge: revised && figure(revised),
      revenueDifference: figure(difference),
      unifiedCharge: figure(unified),
    };
  },
});
