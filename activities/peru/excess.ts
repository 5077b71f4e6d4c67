import { z } from 'zod';
import { Decimal, decimal, mean, sum, type DecimalText } from '../../shared/decimal.ts';
import { date, month } from '../../shared/fields.ts';
import { billingRules } from '../../shared/peru/billing-rules.ts';
import { jaru } from '../../shared/peru/clauses.ts';
import { highSeasonMonths, history } from '../../shared/peru/schemas.ts';
import { refuse } from '../../shared/refusal.ts';
import { monthsBetween, monthsFrom, shiftMonth, type Month } from '../../shared/time.ts';
import { calculation, type Worksheet } from '../calculation.ts';
import { firstSoundMonth } from './figures.ts';

export interface Excess {
  /** Null for a seasonal supply, whose reference changes with the month. */
  referenceKwh: DecimalText | null;
  months: { month: Month; recordedKwh: DecimalText; referenceKwh: DecimalText; excessKwh: DecimalText }[];
  energyKwh: DecimalText;
}

const ANNEX = jaru('Anexo 2');

const input = z.strictObject({
  history,
  affectedFrom: month,
  affectedTo: month,
  soundFrom: month
    .optional()
    .describe('The first month after the correction; by default the one after affectedTo and correctedOn'),
  correctedOn: date.optional(),
  referenceMonths: z.int().min(1).max(120).optional().describe('A longer run for Epa than the shortest allowed'),
  noEarlierRecords: z.boolean().default(false).describe('Nobody can tell when the defect began'),
  highSeasonMonths,
});
type Input = z.output<typeof input>;

function recorded({ history }: Input, wanted: Month): DecimalText {
  return history.find((row) => row.month === wanted)?.kwh ?? refuse('history', `lacks the month ${wanted}`);
}

function average(name: string, months: Month[], facts: Input, sheet: Worksheet): Decimal {
  const kwh = months.map((each) => recorded(facts, each));
  return sheet.step(name, 'mean of the months', { months, kwh }, mean(kwh), ANNEX);
}

function steadyReference(facts: Input, sheet: Worksheet): Decimal {
  const { history, affectedFrom, affectedTo, referenceMonths } = facts;
  const on = `${affectedTo}-01`;
  const fewest = sheet.rule(billingRules.monthsBeforeDefect, on);
  const length = referenceMonths ?? fewest;
  if (length < fewest) refuse('referenceMonths', `must be at least ${fewest}`);
  const soundFrom = firstSoundMonth(affectedTo, facts);

  const esd = average('Esd', monthsFrom(soundFrom, sheet.rule(billingRules.monthsAfterDefect, on)), facts, sheet);
  if (facts.noEarlierRecords || history.filter((row) => row.month < affectedFrom).length < fewest) {
    return sheet.step('referenceKwh', 'Esd, as Epa cannot be evaluated', { esd }, esd, ANNEX);
  }
  const epa = average('Epa', monthsFrom(shiftMonth(affectedFrom, -length), length), facts, sheet);
  return sheet.step('referenceKwh', '(Epa + Esd) ÷ 2', { epa, esd }, mean([epa, esd]), ANNEX);
}

function seasonalReference(affected: Month, facts: Input, sheet: Worksheet): Decimal {
  const isHigh = (each: Month): boolean => facts.highSeasonMonths?.includes(Number(each.slice(5))) === true;
  const length = sheet.rule(billingRules.seasonalMonths, `${facts.affectedTo}-01`);
  const season = monthsFrom(shiftMonth(facts.affectedFrom, -length), length).filter(
    (each) => isHigh(each) === isHigh(affected),
  );
  if (season.length === 0) refuse('highSeasonMonths', `leaves no earlier month in the season of ${affected}`);
  return average(`Epa ${affected}`, season, facts, sheet);
}

export const excess = calculation({
  title: ['Energía registrada en exceso (Anexo 2)', 'Energy recorded in excess (Annex 2)'],
  input,
  example: {
    history: ['100', '120', '300', '90', '110'].map((kwh, index) => ({ month: `2026-0${index + 1}`, kwh })),
    affectedFrom: '2026-03',
    affectedTo: '2026-03',
  },
  run(facts, sheet): Excess {
    const { affectedFrom, affectedTo } = facts;
    if (affectedTo < affectedFrom) refuse('affectedTo', 'must not be before affectedFrom');

    const steady = facts.highSeasonMonths && !facts.noEarlierRecords ? null : steadyReference(facts, sheet);
    const months = monthsFrom(affectedFrom, monthsBetween(affectedFrom, affectedTo) + 1).map((affected) => {
      const recordedKwh = recorded(facts, affected);
      const referenceKwh = (steady ?? seasonalReference(affected, facts, sheet)).toString();
      const over = Decimal.max(0, decimal(recordedKwh).minus(referenceKwh)).toString();
      const excessKwh = sheet.step(
        `Eru ${affected}`,
        'recordedKwh − referenceKwh, at least 0',
        { recordedKwh, referenceKwh },
        over,
        ANNEX,
      );
      return { month: affected, recordedKwh, referenceKwh, excessKwh };
    });
    const parts = months.map(({ excessKwh }) => excessKwh);
    return {
      referenceKwh: steady?.toString() ?? null,
      months,
      energyKwh: sheet.step('energyKwh', 'sum of the months', { parts }, sum(parts).toString(), ANNEX),
    };
  },
});
