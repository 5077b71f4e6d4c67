// The path of goals and its tolerance: Annexes 1.1, 6.1.5 and 6.2.
import { creg172 } from '../../shared/colombia-losses/clauses.ts';
import { planRules } from '../../shared/colombia-losses/rules.ts';
import { decimal, type DecimalText } from '../../shared/decimal.ts';
import { monthOf, shiftMonth, type LocalDate } from '../../shared/time.ts';
import { reject } from '../kit/reject.ts';
import { lastMonthOf } from './periods.ts';
import { expectStage, termsOf, type Fact, type PlanFile, type Terms } from './plan.ts';
import { receivedSoFar } from './settlements.ts';

const CHANGES = creg172('anexo 6.2');

/** It is for the CREG to refuse a path, so one that breaks Annex 1 is a task and stops nothing. */
export async function checkGoals(
  file: PlanFile,
  { initialIndex, goals }: Pick<Terms, 'initialIndex' | 'goals'>,
): Promise<void> {
  const clause = creg172('anexo 1.1');
  if (goals.length < file.rule(planRules.periods)) return;
  const { result, steps } = await file.calculate('co.loss-plan.goals', clause, { initialIndex, goals });
  file.step('goals.checked', clause, { ...result, outcome: result.valid ? 'valid' : 'invalid' }, steps);
  if (result.valid) file.tasks.drop('invalid-goals');
  else file.tasks.raise('invalid-goals', { clause, data: { breaches: result.breaches } });
}

export async function withTolerance(file: PlanFile, terms: Omit<Terms, 'tolerance'>): Promise<Terms> {
  const { initialIndex, goals, presentedCost, efficientCost, annualCost } = terms;
  const costs = { presentedCost, efficientCost };
  const { result } = await file.calculate('co.loss-plan.tolerance', creg172('anexo 6.1.5'), costs);
  return { initialIndex, goals, ...costs, annualCost, tolerance: result.tolerance };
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
    reject(
      'Se requieren todas las metas, con cambios solo en las futuras',
      'Give every goal, and change only those ahead',
    );
  }
  const change = decimal(goals.at(-1) ?? 0).eq(terms.goals.at(-1) ?? 0) ? 'intermediate-goals' : 'final-goal';
  if (plan.goalsChange) reject('Hay otra solicitud sin resolver', 'Another request is pending');
  if (plan.goalsChangesAsked.includes(change))
    reject('Ese ajuste se pide una sola vez', 'That change is asked only once');
  if (!last?.met) reject('No se cumplió la meta anterior (anexo 6.2e)', 'The last goal was not met (Annex 6.2e)');
  const lastMonth = shiftMonth(
    lastMonthOf(terms.startsOn, file.rule(planRules.finalGoalPeriod)),
    -file.rule(planRules.finalGoalLead),
  );
  if (change === 'final-goal' && monthOf(on) > lastMonth) {
    reject(
      'Pasó el plazo para ajustar la meta final (anexo 6.2a)',
      'It is too late to change the final goal (Annex 6.2a)',
    );
  }
  if (changed.some((goal) => last.totalIndex !== undefined && decimal(goal).gte(last.totalIndex))) {
    reject('Las nuevas metas deben ser menores que el último índice', 'New goals must be below the last index');
  }
  if (goals.length === file.rule(planRules.periods)) {
    const { result } = await file.calculate('co.loss-plan.goals', CHANGES, { initialIndex: terms.initialIndex, goals });
    if (!result.valid) reject('La senda no cumple el anexo 1', 'The path does not satisfy Annex 1');
  }
  plan.goalsChangesAsked.push(change);
  plan.goalsChange = { goals, change, received: receivedSoFar(file) };
  file.step('goals.change-requested', CHANGES, { goals, change });
}

/** The CREG's decision carries the new CAP, or the budget that gives it. It serves only charges published after it. */
export async function decideGoals(file: PlanFile, approval?: Fact<'goals-change-approved'>): Promise<void> {
  const plan = file.state;
  expectStage(file, 'running', 'suspended');
  const { goals, change, received } =
    plan.goalsChange ?? reject('No hay un ajuste solicitado', 'No change was requested');
  if (approval && (change === 'final-goal') !== ((approval.annualCost ?? approval.budget) !== undefined)) {
    reject(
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
