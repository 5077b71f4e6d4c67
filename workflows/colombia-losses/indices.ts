// A period's index of losses, as reported or from the balances, and what a restated one leads to.
import type { Calculated } from '../../shared/cases.ts';
import { creg172 } from '../../shared/colombia-losses/clauses.ts';
import { decimal, type DecimalText } from '../../shared/decimal.ts';
import { Refusal } from '../../shared/refusal.ts';
import type { Month } from '../../shared/time.ts';
import { reject, problemOf } from '../kit/reject.ts';
import { meetsGoal } from './conduct.ts';
import { cancel } from './consequences.ts';
import { monthsOfIndex } from './periods.ts';
import { termsOf, type Fact, type Plan, type PlanFile } from './plan.ts';

export type Index = Calculated<{ totalIndex: DecimalText }>;
type Verdict = Record<'totalIndex' | 'goal' | 'tolerance', DecimalText> & {
  period: number;
  met: boolean;
  outcome: 'met' | 'missed';
};

/** The eleventh evaluation is held to the tenth goal. */
export function judge(plan: Plan, period: number, totalIndex: DecimalText): Verdict {
  const { goals, tolerance } = termsOf(plan);
  const goal = goals[Math.min(period, goals.length) - 1] as DecimalText;
  const met = meetsGoal(totalIndex, goal, tolerance);
  return { period, totalIndex, goal, tolerance, met, outcome: met ? 'met' : 'missed' };
}

async function indexFromBalances(
  file: PlanFile,
  period: number,
  balances = file.state.balances,
): Promise<Index | undefined> {
  const needed = monthsOfIndex(termsOf(file.state).startsOn, period);
  const months = needed.flatMap((month) => (balances[month] ? [{ month, levels: balances[month] }] : []));
  return months.length < needed.length
    ? undefined
    : file.calculate('co.loss-plan.balance', creg172('anexo 4.2'), { months });
}

/** A reported index prevails over the one that the balances give. */
export async function indexOf(file: PlanFile, period: number): Promise<Index | undefined> {
  const totalIndex = file.state.indices[period];
  if (totalIndex !== undefined) return { result: { totalIndex }, steps: [] };
  try {
    return await indexFromBalances(file, period);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    file.tasks.raise('missing-index', { clause: creg172('anexo 6.1'), data: { period, problem: problemOf(error) } });
    return undefined;
  }
}

export function reportIndex(file: PlanFile, { period, totalIndex }: Fact<'index-reported'>): void {
  const plan = file.state;
  const final = plan.results[period - 1]?.totalIndex;
  if (final !== undefined && !decimal(final).eq(totalIndex)) {
    reject(
      `El resultado del período ${period} ya es final: solo cambia con ventas modificadas`,
      `The result of period ${period} is final: only restated sales change it`,
    );
  }
  plan.indices[period] = totalIndex;
}

/** A month that changes after its period's result is a restatement of every final index that covers it. */
export async function reportBalance(file: PlanFile, { month, levels }: Fact<'balance-reported'>): Promise<void> {
  const plan = file.state;
  const earlier = plan.balances[month];
  const balances = { ...plan.balances, [month]: levels };
  const restated: Fact<'sales-restated'>[] = [];
  if (earlier && JSON.stringify(earlier) !== JSON.stringify(levels) && !plan.cancellation && !plan.over) {
    for (const period of periodsCovering(plan, month)) {
      const index = await indexFromBalances(file, period, balances);
      if (index) restated.push({ period, totalIndex: index.result.totalIndex });
    }
  }
  plan.balances = balances;
  if (restated.length) restate(file, restated);
}

const periodsCovering = (plan: Plan, month: Month): number[] =>
  plan.results
    .map((_, index) => index + 1)
    .filter((period) => monthsOfIndex(termsOf(plan).startsOn, period).includes(month));

/** Art. 12g and Annex 6.1.8: a goal that was met and no longer is cancels the plan, even a completed one. */
export function restate(file: PlanFile, indices: Fact<'sales-restated'>[]): void {
  const plan = file.state;
  if (plan.over || plan.cancellation) reject('Ya no se recalculan los índices', 'Indices are no longer recalculated');
  if (indices.some(({ period }) => !plan.results[period - 1])) {
    reject('El período aún no tiene resultado final', 'The period has no final result yet');
  }
  const lost: number[] = [];
  for (const { period, totalIndex } of indices) {
    const verdict = judge(plan, period, totalIndex);
    if (plan.results[period - 1]?.met && !verdict.met) lost.push(period);
    plan.results[period - 1] = { met: verdict.met, totalIndex };
    file.step('period.restated', creg172('anexo 6.1.8'), verdict);
  }
  if (lost.length) cancel(file, 'sales-restated', lost);
}
