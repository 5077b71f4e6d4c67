import { z } from 'zod';
import { decimal, mean, type DecimalText } from '../../shared/decimal.ts';
import { rr } from '../../shared/peru/clauses.ts';
import { recoveryCalculationRules as rules } from '../../shared/peru/recovery/rules.ts';
import { history } from '../../shared/peru/schemas.ts';
import { refuse } from '../../shared/refusal.ts';
import { byText } from '../../shared/text.ts';
import { monthOf, type Month } from '../../shared/time.ts';
import { calculation } from '../calculation.ts';
import { rulesOn } from './figures.ts';

type Proposal =
  | { found: false }
  | {
      found: true;
      affectedFrom: Month;
      affectedTo: Month;
      beforeKwh: DecimalText;
      afterKwh: DecimalText;
      drop: DecimalText;
    };

/** The rule gives no method. This takes the two levels that fit the history best by least squares. */
export const inflection = calculation({
  title: ['Punto de inflexión propuesto', 'Proposed inflection point'],
  input: z.strictObject({
    history,
    detectedOn: rulesOn.describe('Later months are left out; none if it is not given'),
  }),
  example: {
    history: ['300', '320', '310', '290', '120', '110'].map((kwh, index) => ({ month: `2026-0${index + 1}`, kwh })),
  },
  run({ history, detectedOn }, sheet): Proposal {
    const rows = history
      .filter(({ month }) => month <= monthOf(detectedOn))
      .toSorted((a, b) => byText(a.month, b.month));
    const fewest = Math.max(1, sheet.rule(rules.errorMonthsBefore, detectedOn));
    const last = rows.at(-1);
    if (!last || rows.length <= fewest) refuse('history', `needs at least ${fewest + 1} months up to the detection`);

    const kwh = rows.map((row) => decimal(row.kwh));
    const leastDrop = sheet.rule(rules.inflectionDrop, detectedOn);
    const [best] = rows
      .flatMap(({ month }, index) => {
        if (index < fewest) return [];
        const before = mean(kwh.slice(0, index));
        const after = mean(kwh.slice(index));
        const gap = before.minus(after);
        if (gap.lte(0) || gap.lt(before.times(leastDrop))) return [];
        return [{ month, before, after, drop: gap.div(before), fit: gap.pow(2).times(index * (rows.length - index)) }];
      })
      .toSorted((a, b) => b.fit.comparedTo(a.fit));
    sheet.step(
      'inflection',
      'the month with the greatest (before − after)² × months before × months after',
      { ...best },
      best?.month ?? 'none',
      rr('6.2 iv, 9.2.3'),
    );
    if (!best) return { found: false };
    return {
      found: true,
      affectedFrom: best.month,
      affectedTo: last.month,
      beforeKwh: best.before.toString(),
      afterKwh: best.after.toString(),
      drop: best.drop.toString(),
    };
  },
});
