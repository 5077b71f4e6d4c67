// What a refund comes to: each month's excess, with interest.
import type { ResultOf } from '../../../activities/calculations.ts';
import type { Working } from '../../../shared/cases.ts';
import { decimal, figure, sum } from '../../../shared/decimal.ts';
import { jaru } from '../../../shared/peru/clauses.ts';
import { Refusal } from '../../../shared/refusal.ts';
import { earliest, latest, type LocalDate } from '../../../shared/time.ts';
import { reject, problemOf } from '../../kit/reject.ts';
import { REFUND, type Figures, type RefundFile, type RefundStory } from './refund.ts';

type Owed = ResultOf<'pe.refund'>;

export interface Valuation extends Omit<Owed, 'months'> {
  /** Each overbilled month, with its money to the céntimo if it is refunded. */
  months: (NonNullable<Figures['months']>[number] & Partial<Owed['months'][number]>)[];
  /** The excess of the refunded months, where every one of them is in energy. */
  energyKwh?: string;
  interestTo: LocalDate;
}

/** Values the refund with interest up to `on`. Until the figures allow that, it is a task. */
export async function value(
  file: RefundFile,
  story: RefundStory,
  on: () => LocalDate,
): Promise<{ owed: Valuation; workings: Working[] }> {
  for (;;) {
    const { figures, detection } = file.state;
    file.tasks.drop('refund-data');
    try {
      return await calculate(file, figures, on(), detection?.on);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      file.tasks.raise('refund-data', { clause: REFUND, data: { problem: problemOf(error) } });
      const { rules } = file;
      await story.until(() => file.state.figures !== figures || file.rules !== rules);
    }
  }
}

async function calculate(
  file: RefundFile,
  figures: Figures,
  on: LocalDate,
  detectedOn?: LocalDate,
): Promise<{ owed: Valuation; workings: Working[] }> {
  const { months: given, history, soundFrom, noEarlierRecords, highSeasonMonths, ...rates } = figures;
  if (!given) reject('Faltan los meses cobrados en exceso (months)', 'The overbilled months are missing (months)');

  const [first, ...others] = given.filter(({ kwh, amount }) => !kwh && !amount).map(({ month }) => month);
  const affected = first && { affectedFrom: earliest(first, ...others), affectedTo: latest(first, ...others) };
  const excess =
    affected && history
      ? await file.calculate('pe.excess', jaru('Anexo 2'), {
          history,
          soundFrom,
          noEarlierRecords,
          highSeasonMonths,
          ...affected,
        })
      : undefined;
  const months = given.map((row) => {
    const found = (row.kwh ?? row.amount) ? undefined : excess?.result.months.find(({ month }) => month === row.month);
    // An input holds at most 18 decimals, and a seasonal mean may never end.
    return found ? { ...row, kwh: figure(decimal(found.excessKwh)) } : row;
  });

  const { result, steps } = await file.calculate('pe.refund', REFUND, { ...rates, months, on, detectedOn });
  const cents = (amount: string): string => decimal(amount).toFixed(2);
  const rows: Valuation['months'] = months.map((row) => {
    const paid = result.months.find(({ month }) => month === row.month);
    return paid
      ? { ...row, principal: cents(paid.principal), interest: cents(paid.interest), surcharge: cents(paid.surcharge) }
      : row;
  });
  const energies = rows.filter(({ principal }) => principal).map(({ kwh }) => kwh);
  const energyKwh = energies.every((kwh) => kwh !== undefined) ? sum(energies).toFixed(2) : undefined;
  return {
    owed: { ...result, months: rows, energyKwh, interestTo: on },
    workings: [...(excess?.steps ?? []), ...steps],
  };
}
