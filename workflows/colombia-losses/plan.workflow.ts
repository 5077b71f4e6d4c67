import type { CancellationCause } from '../../shared/colombia-losses/causes.ts';
import { creg172 } from '../../shared/colombia-losses/clauses.ts';
import type { PlanEvent } from '../../shared/colombia-losses/events.ts';
import { planRules } from '../../shared/colombia-losses/rules.ts';
import { planWords } from '../../shared/colombia-losses/words.ts';
import { sum } from '../../shared/decimal.ts';
import { addMonths, monthOf } from '../../shared/time.ts';
import type { Host } from '../kit/host.ts';
import { Story } from '../kit/story.ts';
import { forfeit, setStart, start } from './approval.ts';
import { jobsLeft, keepBooks } from './books.ts';
import { nextPeriod } from './conduct.ts';
import { cancel } from './consequences.ts';
import { evaluate } from './evaluation.ts';
import { alarmOn } from './periods.ts';
import { blankPlan, isInForce, termsOf, type PlanFile, type PlanStory } from './plan.ts';
import { isReport, record } from './record.ts';
import { refundMonths } from './refunds.ts';
import { releaseTrust } from './trust.ts';

/**
 * A network operator's plan under CREG 172/2011, from its filing to the last refund. Every part finds its place again
 * from the state, so seven years of monthly data pass through many short runs.
 */
export async function colombiaLossPlan(host: Host): Promise<void> {
  await Story.tell(
    host,
    { country: 'CO', words: planWords, blank: blankPlan, resumable: true, judgesLate: isReport },
    async (file, story) => {
      file.onEvent<PlanEvent>((event) => record(file, event));
      await story.together(
        () => followPlan(file, story),
        () => keepBooks(file, story),
      );
    },
  );
}

async function followPlan(file: PlanFile, story: PlanStory): Promise<void> {
  const plan = file.state;
  if (await awaitStart(file, story)) {
    await story.together(
      () => evaluatePeriods(file, story),
      () => enforceTerms(file, story),
    );
    if (!plan.cancellation && !plan.over) await allowRestatement(file, story);
    if (plan.stage === 'refunding') await awaitRefund(file, story);
  }
  plan.over = true;
  plan.news += 1;
}

/** Arts. 4 to 9. Says whether there is a plan to run. */
async function awaitStart(file: PlanFile, story: PlanStory): Promise<boolean> {
  const plan = file.state;
  const missed = (name: 'plan' | 'summary' | 'ratification'): boolean => file.deadlines.get(name)?.status === 'missed';
  const isLate = (): boolean => missed('plan') || missed('summary') || missed('ratification');
  await story.until(() => plan.startsOn ?? (plan.stage === 'without-plan' || isLate()));
  if (isLate()) forfeit(file, missed('plan') ? 'not-filed' : 'not-ratified');

  // The plan starts with the month after its first charge is published, so a month without one puts it off.
  while (plan.startsOn && !plan.started) {
    const day = plan.startsOn;
    const hasMoved = (): boolean => Boolean(plan.started) || plan.startsOn !== day;
    if (await story.until(hasMoved, alarmOn(day, `${creg172('art. 9')}: the plan starts`, 'inicia el plan'))) continue;
    if (plan.firstChargePublished || plan.charges[monthOf(day)] !== undefined) start(file);
    else setStart(file, addMonths(day, 1));
  }
  return Boolean(plan.started);
}

async function evaluatePeriods(file: PlanFile, story: PlanStory): Promise<void> {
  const plan = file.state;
  for (let period; isInForce(plan) && (period = nextPeriod(plan, termsOf(plan).goals.length));) {
    await evaluate(file, story, period);
  }
  // A finding that is still open at the last result is corrected, or cancels the plan.
  await story.until(() => !plan.suspension || plan.cancellation);
  if (!isInForce(plan)) return;
  plan.completedOn = file.today;
  plan.stage = 'completed';
  file.step('plan.completed', creg172('art. 3d, anexo 6.1'), { periods: plan.results.length });
}

/** Arts. 11c, 12c and 12f: these terms cancel the plan by running out. */
async function enforceTerms(file: PlanFile, story: PlanStory): Promise<void> {
  const overdue = (): CancellationCause | undefined => {
    if (file.deadlines.get('trust')?.status === 'missed') return 'no-trust';
    if (file.deadlines.get('correction', 'user-links')?.status === 'missed') return 'links-uncorrected';
    if (file.deadlines.get('correction', 'boundaries')?.status === 'missed') return 'boundaries-uncorrected';
    return undefined;
  };
  await story.until(() => !isInForce(file.state) || overdue());
  const cause = overdue();
  if (cause && isInForce(file.state)) cancel(file, cause);
}

/** Annex 6.1.8. The year runs from the last result, which is the latest day that can be called the plan's end. */
async function allowRestatement(file: PlanFile, story: PlanStory): Promise<void> {
  const window = { owedBy: 'agent', clause: creg172('anexo 6.1.8'), window: true } as const;
  const term = { from: file.state.completedOn ?? file.today, months: planRules.restatementMonths };
  if (!file.deadlines.get('restatement')) await file.deadlines.count('restatement', window, term);
  await story.until(() => file.deadlines.get('restatement')?.status !== 'running');
  file.deadlines.drop('restatement');
}

/** Arts. 14 to 16: the trust is the operator's only when every month of the refund has been settled. */
async function awaitRefund(file: PlanFile, story: PlanStory): Promise<void> {
  const plan = file.state;
  const months = refundMonths(plan);
  const last = months.at(-1) ?? '';
  await story.until(() => monthOf(file.today) > last && !jobsLeft(file).some(({ month }) => months.includes(month)));
  const amount = sum(months.map((month) => plan.settlements[month]?.amount ?? '0')).abs();
  const unsettled = months.filter((month) => !plan.settlements[month]);
  file.step('refund.completed', creg172('arts. 15, 16'), { amount: amount.toFixed(), unsettled });
  file.deadlines.drop('trust');
  file.tasks.drop('missing-trust-balance');
  releaseTrust(file, 'refunded');
  plan.stage = 'cancelled';
}
