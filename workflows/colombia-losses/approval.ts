// From the duty to file to the start of the plan: arts. 4 to 9.
import { creg172 } from '../../shared/colombia-losses/clauses.ts';
import { planRules } from '../../shared/colombia-losses/rules.ts';
import { decimal } from '../../shared/decimal.ts';
import { monthOf, shiftMonth, type Instant, type LocalDate } from '../../shared/time.ts';
import { reject } from '../kit/reject.ts';
import { checkGoals, withTolerance } from './goals.ts';
import { dayOf } from './periods.ts';
import { expectStage, termsOf, type Fact, type PlanFile } from './plan.ts';

const ART_9 = creg172('art. 9');

export async function requireFiling(file: PlanFile, fact: Fact<'required'>, on: LocalDate): Promise<void> {
  expectStage(file, 'new');
  const filing = decimal(fact.level1Index).gt(fact.recognisedIndex) ? 'plan' : 'study';
  const [clause, days] = filing === 'plan' ? ['art. 7', planRules.planDays] : ['art. 6', planRules.studyDays];
  file.step('filing.required', creg172('arts. 4, 5'), { ...fact, filing });
  await file.deadlines.count(
    filing,
    { owedBy: 'company', clause: creg172(clause) },
    { from: fact.publishedOn ?? on, days },
  );
  file.state.stage = 'filing';
}

export function fileStudy(file: PlanFile, fact: Fact<'study-filed'>, at: Instant): void {
  expectStage(file, 'new', 'filing');
  if (file.deadlines.get('plan')) reject('Corresponde un plan, no un estudio', 'A plan is required, not a study');
  file.step('study.filed', creg172('art. 5'), fact);
  file.deadlines.meet('study', at);
  file.state.stage = 'review';
}

/** Art. 6: the CREG sets the index even if no study was filed. */
export function approveStudy(file: PlanFile, fact: Fact<'study-approved'>): void {
  expectStage(file, 'new', 'filing', 'review');
  if (file.state.filed ?? file.deadlines.get('plan')) reject('Corresponde un plan', 'A plan is required');
  file.deadlines.drop('study');
  file.step('study.approved', creg172('art. 5'), fact);
  file.state.stage = 'without-plan';
}

export async function filePlan(file: PlanFile, fact: Fact<'filed'>, at: Instant): Promise<void> {
  expectStage(file, 'new', 'filing', 'review');
  if (file.deadlines.get('study')) reject('Corresponde un estudio, no un plan', 'A study is required, not a plan');
  await checkGoals(file, fact);
  file.step('plan.filed', creg172('art. 4'), fact);
  file.deadlines.meet('plan', at);
  file.state.filed = fact;
  file.state.stage = 'review';
}

export async function approve(file: PlanFile, fact: Fact<'approved'>, on: LocalDate): Promise<void> {
  const plan = file.state;
  expectStage(file, 'review');
  const filed = plan.filed ?? reject('No se ha presentado un plan', 'No plan has been filed');
  plan.terms = await withTolerance(file, { ...filed, ...fact, goals: fact.goals ?? filed.goals });
  plan.stage = 'approved';
  file.tasks.drop('invalid-goals');
  file.step('plan.approved', creg172('art. 8'), { ...plan.terms });
  for (const name of ['summary', 'ratification'] as const) {
    const term = { from: on, businessDays: planRules.ratificationDays };
    await file.deadlines.count(name, { owedBy: 'company', clause: ART_9 }, term);
  }
}

export function ratify(file: PlanFile, act: 'summary' | 'ratification', at: Instant): void {
  if (file.state.terms && file.state.stage !== 'without-plan' && !file.deadlines.get(act)) return;
  expectStage(file, 'approved');
  file.step(act === 'summary' ? 'summary.published' : 'plan.ratified', ART_9);
  file.deadlines.meet(act, at);
  if (file.deadlines.get('summary') ?? file.deadlines.get('ratification')) return;
  // The first charge is published on the next publication day, and the plan starts with the month after that.
  const month = monthOf(file.today);
  const isInTime = file.today <= dayOf(month, file.rule(planRules.chargeDay));
  file.state.stage = 'ratified';
  file.state.followedFrom = file.dateOf(file.present);
  setStart(file, dayOf(shiftMonth(month, isInTime ? 1 : 2), 1));
}

export function setStart(file: PlanFile, startsOn: LocalDate): void {
  const plan = file.state;
  if (plan.startsOn === startsOn) return;
  if (plan.startsOn) file.deadlines.drop('charge', monthOf(plan.startsOn));
  plan.startsOn = startsOn;
  plan.news += 1;
  file.step('start.set', ART_9, { startsOn });
}

export function forfeit(file: PlanFile, cause: 'not-filed' | 'not-approved' | 'not-ratified'): void {
  for (const name of ['plan', 'summary', 'ratification'] as const) file.deadlines.drop(name);
  file.tasks.drop('invalid-goals');
  const clause = { 'not-filed': 'art. 7', 'not-approved': 'art. 18', 'not-ratified': 'art. 9' }[cause];
  file.step('plan.forfeited', creg172(clause), { cause });
  file.state.stage = 'without-plan';
}

export function start(file: PlanFile): void {
  file.state.started = true;
  file.state.stage = 'running';
  file.state.news += 1;
  file.step('plan.started', ART_9, { ...termsOf(file.state) });
}
