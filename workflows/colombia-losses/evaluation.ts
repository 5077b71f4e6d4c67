// Annex 6: the evaluation of each period, its recalculation, and changes of goals.
import type { Calculated } from '../../shared/cases.ts';
import { creg172 } from '../../shared/colombia-losses/calculation-rules.ts';
import { planRules } from '../../shared/colombia-losses/plan-rules.ts';
import { decimal, type DecimalText } from '../../shared/decimal.ts';
import { Refusal } from '../../shared/refusal.ts';
import type { Term } from '../../shared/terms.ts';
import { addDays, shiftMonth, type LocalDate, type Month } from '../../shared/time.ts';
import { misfit, problemOf } from '../kit/misfit.ts';
import { expectStage, withTolerance } from './approval.ts';
import { afterResult, meetsGoal } from './conduct.ts';
import { cancel, enact } from './consequences.ts';
import { alarmOn, dayOf, lastMonthOf, monthsOfIndex, termsOf } from './plan.ts';
import { receivedSoFar } from './settlements.ts';
import type { Fact, Plan, PlanFile, PlanStory } from './plan.ts';

const ANNEX = creg172('anexo 6.1');
const CHANGES = creg172('anexo 6.2');

/** The eleventh evaluation is held to the tenth goal. */
function judge(plan: Plan, period: number, totalIndex: DecimalText): { met: boolean; goal: DecimalText } & object {
  const { goals, tolerance } = termsOf(plan);
  const goal = goals[Math.min(period, goals.length) - 1] as DecimalText;
  const met = meetsGoal(totalIndex, goal, tolerance);
  const verdict = { period, totalIndex, goal, tolerance, met, outcome: met ? 'met' : 'missed' };
  return verdict;
}

async function indexFromBalances(
  file: PlanFile,
  period: number,
  balances = file.state.balances,
): Promise<Calculated<{ totalIndex: DecimalText }> | undefined> {
  const needed = monthsOfIndex(termsOf(file.state).startsOn, period);
  const months = needed.flatMap((month) => (balances[month] ? [{ month, levels: balances[month] }] : []));
  return months.length < needed.length
    ? undefined
    : file.calculate('co.loss-plan.balance', creg172('anexo 4.2'), { months });
}

/** A reported index prevails over the one that the balances give. */
async function indexOf(file: PlanFile, period: number): Promise<Calculated<{ totalIndex: DecimalText }> | undefined> {
  const totalIndex = file.state.indices[period];
  if (totalIndex !== undefined) return { result: { totalIndex }, steps: [] };
  try {
    return await indexFromBalances(file, period);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    file.tasks.raise('missing-index', { clause: ANNEX, data: { period, problem: problemOf(error) } });
    return undefined;
  }
}

/** Counts the business days of a period's evaluation. One that ended before the plan was adopted sets no deadlines. */
async function openEvaluation(file: PlanFile, period: number, from: LocalDate): Promise<Plan['evaluation']> {
  const nth = async (name: 'index' | 'result', businessDays: number): Promise<LocalDate> => {
    const term = { from, businessDays, firstDayCounts: true } satisfies Term;
    const { result, steps } = await file.calculate('term', ANNEX, { ...term, country: 'CO' });
    const owed = { owedBy: 'agent', clause: ANNEX, data: { period } } as const;
    if (result.endsOn >= file.today) file.deadlines.set(name, owed, { dueOn: result.endsOn }, steps);
    return result.endsOn;
  };
  const calculateBy = await nth('index', file.rule(planRules.calculationDay));
  return { publishOn: addDays(calculateBy, 1), finalOn: await nth('result', file.rule(planRules.finalDay)) };
}

/**
 * The result is final on the fifteenth business day, with or without observations, and its consequences start that
 * day. One that arrives later counts from its arrival; a missing one is a task, never a miss.
 */
export async function evaluate(file: PlanFile, story: PlanStory, period: number): Promise<void> {
  const plan = file.state;
  const { startsOn } = termsOf(plan);
  const isCancelledBy = (day: LocalDate, summary: string): Promise<boolean> =>
    story.until(
      () => plan.cancellation,
      alarmOn(day, `${ANNEX}: ${summary} of period ${period}`, `sigue la evaluación del período ${period}`),
    );

  const opensOn = dayOf(shiftMonth(lastMonthOf(startsOn, period), file.rule(planRules.evaluationLag)), 1);
  if (await isCancelledBy(opensOn, 'evaluation')) return;
  const evaluation = (plan.evaluation ??= await openEvaluation(file, period, opensOn)) as NonNullable<
    Plan['evaluation']
  >;

  if (!evaluation.published) {
    if (await isCancelledBy(addDays(evaluation.publishOn, -1), 'calculation')) return;
    const index = await awaitIndex(file, story, period, evaluation.publishOn);
    if (!index) return;
    if (!evaluation.calculated) file.step('index.calculated', ANNEX, { period, ...index.result }, index.steps);
    evaluation.calculated = true;
    file.deadlines.meet('index', file.now);
    if (await isCancelledBy(evaluation.publishOn, 'publication')) return;
    const { totalIndex } = index.result;
    file.step('index.published', ANNEX, { period, totalIndex, goal: judge(plan, period, totalIndex).goal });
    evaluation.published = true;
    const window = { owedBy: 'company', clause: ANNEX, data: { period }, window: true } as const;
    const term = { from: file.today, businessDays: planRules.observationDays };
    if (file.today < evaluation.finalOn) await file.deadlines.count('observations', window, term);
  }

  if (await isCancelledBy(evaluation.finalOn, 'final result')) return;
  const final = await awaitIndex(file, story, period, evaluation.finalOn);
  if (!final) return;
  const { totalIndex } = final.result;
  const verdict = judge(plan, period, totalIndex);
  plan.results.push({ met: verdict.met, totalIndex });
  plan.evaluation = undefined;
  file.step('period.evaluated', ANNEX, verdict, final.steps);
  file.deadlines.meet('result', file.now);
  file.deadlines.drop('observations');
  const limits = {
    periods: termsOf(plan).goals.length,
    missesToSuspend: file.rule(planRules.missesToSuspend),
    missesToCancel: file.rule(planRules.missesToCancel),
  };
  await enact(file, afterResult(plan, limits), file.today, period + 1);
}

/** Gives nothing only if the plan is cancelled first. */
async function awaitIndex(
  file: PlanFile,
  story: PlanStory,
  period: number,
  askOn: LocalDate,
): ReturnType<typeof indexOf> {
  const plan = file.state;
  while (!plan.cancellation) {
    const index = await indexOf(file, period);
    if (index) {
      file.tasks.drop('missing-index');
      return index;
    }
    const { news } = plan;
    const isLate = file.today >= askOn;
    if (isLate) file.tasks.ask('missing-index', { clause: ANNEX, data: { period }, choices: ['done'] });
    await story.until(
      () => plan.news !== news,
      isLate ? undefined : alarmOn(askOn, `${ANNEX}: the index is due`, 'debe estar el índice del período'),
    );
    const arrival = { at: plan.lateNewsAt ?? 0, summary: `${ANNEX}: a late result counts from its arrival` };
    await story.until(() => plan.cancellation, arrival);
  }
  return undefined;
}

export function reportIndex(file: PlanFile, { period, totalIndex }: Fact<'index-reported'>): void {
  const plan = file.state;
  const final = plan.results[period - 1]?.totalIndex;
  if (final !== undefined && !decimal(final).eq(totalIndex)) {
    misfit(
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
  if (plan.over || plan.cancellation) misfit('Ya no se recalculan los índices', 'Indices are no longer recalculated');
  if (indices.some(({ period }) => !plan.results[period - 1])) {
    misfit('El período aún no tiene resultado final', 'The period has no final result yet');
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

export async function requestGoals(
  file: PlanFile,
  { goals }: Fact<'goals-change-requested'>,
  on: LocalDate,
): Promise<void> {
  const plan = file.state;
  expectStage(file, 'running', 'suspended');
  const terms = termsOf(plan);
  const last = plan.results.at(-1);
  const changed = goals.filter((goal, index) => !decimal(goal).eq(terms.goals[index] ?? '-1'));
  const isPastKept = goals
    .slice(0, plan.results.length)
    .every((goal, index) => decimal(goal).eq(terms.goals[index] ?? '-1'));
  if (goals.length !== terms.goals.length || !changed.length || !isPastKept) {
    misfit(
      'Se requieren todas las metas, con cambios solo en las futuras',
      'Give every goal, and change only those ahead',
    );
  }
  const change = decimal(goals.at(-1) ?? 0).eq(terms.goals.at(-1) ?? 0) ? 'intermediate-goals' : 'final-goal';
  if (plan.goalsChange) misfit('Hay otra solicitud sin resolver', 'Another request is pending');
  if (plan.goalsChangesAsked.includes(change))
    misfit('Ese ajuste se pide una sola vez', 'That change is asked only once');
  if (!last?.met) misfit('No se cumplió la meta anterior (anexo 6.2e)', 'The last goal was not met (Annex 6.2e)');
  const lastMonth = shiftMonth(
    lastMonthOf(terms.startsOn, file.rule(planRules.finalGoalPeriod)),
    -file.rule(planRules.finalGoalLead),
  );
  if (change === 'final-goal' && on.slice(0, 7) > lastMonth) {
    misfit(
      'Pasó el plazo para ajustar la meta final (anexo 6.2a)',
      'It is too late to change the final goal (Annex 6.2a)',
    );
  }
  if (changed.some((goal) => last.totalIndex !== undefined && decimal(goal).gte(last.totalIndex))) {
    misfit('Las nuevas metas deben ser menores que el último índice', 'New goals must be below the last index');
  }
  if (goals.length === file.rule(planRules.periods)) {
    const { result } = await file.calculate('co.loss-plan.goals', CHANGES, { initialIndex: terms.initialIndex, goals });
    if (!result.valid) misfit('La senda no cumple el anexo 1', 'The path does not satisfy Annex 1');
  }
  plan.goalsChangesAsked.push(change);
  plan.goalsChange = { goals, change, received: receivedSoFar(file) };
  file.step('goals.change-requested', CHANGES, { goals, change });
}

/** The CREG's decision carries the new CAP, or the budget that gives it. It serves every charge published after it and none before. */
export async function decideGoals(file: PlanFile, approval?: Fact<'goals-change-approved'>): Promise<void> {
  const plan = file.state;
  expectStage(file, 'running', 'suspended');
  const { goals, change, received } =
    plan.goalsChange ?? misfit('No hay un ajuste solicitado', 'No change was requested');
  if (approval && (change === 'final-goal') !== ((approval.annualCost ?? approval.budget) !== undefined)) {
    misfit(
      'annualCost o budget va con un ajuste de la meta final, y solo con él',
      'annualCost or budget goes with a new final goal, and only with one',
    );
  }
  if (approval) {
    const terms = termsOf(plan);
    // A period evaluated while the request was pending keeps the goal by which it was judged.
    const path = goals.map((goal, index) => (index < plan.results.length ? (terms.goals[index] ?? goal) : goal));
    const revised =
      approval.budget &&
      (await file.calculate('co.loss-plan.revised-cost', CHANGES, {
        ...approval.budget,
        efficientCost: approval.efficientCost ?? terms.efficientCost,
        approvedFinalGoal: terms.goals.at(-1) as DecimalText,
        requestedFinalGoal: goals.at(-1) as DecimalText,
        lastIndex: plan.results.at(-1)?.totalIndex,
        currentAnnualCost: terms.annualCost,
        received,
      }));
    plan.terms = await withTolerance(file, { ...terms, ...revised?.result, ...approval, goals: path });
    file.step('goals.changed', CHANGES, { ...plan.terms, change }, revised?.steps);
  } else file.step('goals.change-rejected', CHANGES, { change });
  plan.goalsChange = undefined;
}
