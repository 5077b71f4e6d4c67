// Annex 6.1: the evaluation of each period.
import { creg172 } from '../../shared/colombia-losses/clauses.ts';
import { planRules } from '../../shared/colombia-losses/rules.ts';
import type { Term } from '../../shared/terms.ts';
import { addDays, shiftMonth, type LocalDate } from '../../shared/time.ts';
import { afterResult } from './conduct.ts';
import { applyConsequence } from './consequences.ts';
import { indexOf, judge, type Index } from './indices.ts';
import { alarmOn, dayOf, lastMonthOf } from './periods.ts';
import { termsOf, type Evaluation, type PlanFile, type PlanStory } from './plan.ts';

const ANNEX = creg172('anexo 6.1');

/** Counts the business days of a period's evaluation. One that ended before the plan was adopted sets no deadlines. */
async function openEvaluation(file: PlanFile, period: number, from: LocalDate): Promise<Evaluation> {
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
  const evaluation = (plan.evaluation ??= await openEvaluation(file, period, opensOn));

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
  await applyConsequence(file, afterResult(plan, limits), file.today, period + 1);
}

/** Gives nothing only if the plan is cancelled first. */
async function awaitIndex(
  file: PlanFile,
  story: PlanStory,
  period: number,
  askOn: LocalDate,
): Promise<Index | undefined> {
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
    const arrival = {
      at: plan.lateNewsAt ?? 0,
      summary: `${ANNEX}: a late result counts from its arrival`,
      es: 'rige el resultado tardío',
    };
    await story.until(() => plan.cancellation, arrival);
  }
  return undefined;
}
