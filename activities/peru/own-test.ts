import { z } from 'zod';
import { decimal, mean, type DecimalText } from '../../shared/decimal.ts';
import { month } from '../../shared/fields.ts';
import { claimRules } from '../../shared/peru/claim/rules.ts';
import { highSeasonMonths, history } from '../../shared/peru/schemas.ts';
import { refuse } from '../../shared/refusal.ts';
import { monthsFrom, shiftMonth, type Month } from '../../shared/time.ts';
import { calculation } from '../calculation.ts';
import { rulesOn } from './figures.ts';

export const ownTest = calculation({
  title: ['Si la empresa debe probar de oficio el medidor', 'Whether the company must test the meter unasked'],
  input: z.strictObject({ history, month: month.describe('The month that is claimed'), highSeasonMonths, on: rulesOn }),
  example: {
    history: ['100', '100', '150'].map((kwh, index) => ({ month: `2026-0${index + 1}`, kwh })),
    month: '2026-03',
  },
  run(
    { history, month, highSeasonMonths = [], on },
    sheet,
  ): { claimedKwh: DecimalText; averageKwh: DecimalText; required: boolean } {
    const { clause } = claimRules.ownTestAbove;
    const claimedKwh = history.find((row) => row.month === month)?.kwh ?? refuse('history', `lacks the month ${month}`);
    const count = sheet.rule(claimRules.ownTestMonths, on);
    const isHigh = (one: Month): boolean => highSeasonMonths.includes(Number(one.slice(5)));
    const months = monthsFrom(shiftMonth(month, -count), count).filter((one) => !isHigh(one));
    const kwh = history.filter((row) => months.includes(row.month)).map((row) => row.kwh);
    if (!kwh.length) refuse('history', `has none of the ${count} months before ${month}`);

    const average = sheet.step('averageKwh', 'mean of the months, without the high season', { kwh }, mean(kwh), clause);
    const limit = average.times(decimal(sheet.rule(claimRules.ownTestAbove, on)).plus(1));
    const required = sheet.step(
      'required',
      'claimedKwh > averageKwh × (1 + above)',
      { claimedKwh, limit },
      limit.lt(claimedKwh),
      clause,
    );
    return { claimedKwh, averageKwh: average.toString(), required };
  },
});
