// What a refund comes to: each month's excess, with interest.
import type { ResultOf } from '../../../activities/calculations.ts';
import type { Working } from '../../../shared/cases.ts';
import { decimal, figure, sum } from '../../../shared/decimal.ts';
import { jaru } from '../../../shared/peru/clauses.ts';
import { Refusal } from '../../../shared/refusal.ts';
import { earliest, latest, type LocalDate } from '../../../shared/time.ts';
import { reject, problemOf } from '../../kit/reject.ts';
import { withFound } from './found.ts';
import { REFUND, type Figures, type RefundFile, type RefundStory } from './refund.ts';

type Owed = ResultOf<'pe.refund'>;

export interface Valuation extends Omit<Owed, 'months'> {
  /** Each overbilled month, with its money to the céntimo if it is refunded. */
  months: (NonNullable<Figures['months']>[number] & Partial<Owed['months'][number]>)[];
  /** The excess of the refunded months, where every one of them is in energy. */
  energyKwh?: string;
  interestTo: LocalDate;
}

/** Values the refund with interest up to `on`. Until the figures allow that, it is a task, `unless` it is called off. */
export async function value(
  file: RefundFile,
  story: RefundStory,
  on: () => LocalDate,
  unless: () => boolean = () => false,
): Promise<{ owed: Valuation; workings: Working[] } | undefined> {
  let shown: { problem: string; figures: Figures } | undefined;
  while (!unless()) {
    const { figures, detection } = file.state;
    try {
      const valued = await calculate(file, await withFound(file, figures, on()), on(), detection?.on);
      file.tasks.drop('refund-data');
      return valued;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const problem = problemOf(error);
      if (problem.en !== shown?.problem || figures !== shown.figures) {
        file.tasks.drop('refund-data');
        file.tasks.raise('refund-data', { clause: REFUND, data: { problem } });
      }
      shown = { problem: problem.en, figures };
      const { rules } = file;
      await story.untilNews(() => file.state.figures !== figures || file.rules !== rules);
    }
  }
  file.tasks.drop('refund-data');
  return undefined;
}

async function calculate(
  file: RefundFile,
  figures: Figures,
  on: LocalDate,
  detectedOn?: LocalDate,
): Promise<{ owed: Valuation; workings: Working[] }> {
  const {
    months: given,
    history,
    soundFrom,
    noEarlierRecords,
    seasonal,
    highSeasonMonths,
    tamn,
    tipmn,
    rates,
  } = figures;
  const { correctedAt } = file.state;
  if (!given) reject('Faltan los meses cobrados en exceso (months)', 'The overbilled months are missing (months)');

  const [first, ...others] = given.filter(({ kwh, amount }) => !kwh && !amount).map(({ month }) => month);
  const affected = first && { affectedFrom: earliest(first, ...others), affectedTo: latest(first, ...others) };
  if (affected && seasonal && !highSeasonMonths)
    reject(
      'Faltan los meses de temporada alta (highSeasonMonths)',
      'The months of the high season are missing (highSeasonMonths)',
    );
  const excess =
    affected && history
      ? await file.calculate('pe.excess', jaru('Anexo 2'), {
          history,
          soundFrom,
          correctedOn: correctedAt === undefined ? undefined : file.dateOf(correctedAt),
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

  const { result, steps } = await file.calculate('pe.refund', REFUND, { tamn, tipmn, rates, months, on, detectedOn });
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
