// The monthly work of Annexes 3 and 8. A month that lacks data waits without holding up the others.
import { creg172 } from '../../shared/colombia-losses/clauses.ts';
import { planRules } from '../../shared/colombia-losses/rules.ts';
import { Refusal } from '../../shared/refusal.ts';
import { byText } from '../../shared/text.ts';
import { monthOf, shiftMonth, type LocalDate, type Month } from '../../shared/time.ts';
import { problemOf } from '../kit/reject.ts';
import { missingForCharge, publishCharge, type MissingInput } from './charges.ts';
import { alarmOn, chargedMonths, dayOf } from './periods.ts';
import type { PlanFile, PlanStory } from './plan.ts';
import { refundMonths } from './refunds.ts';
import { resettle, settle, settlementDay } from './settlements.ts';

interface Job {
  kind: 'charge' | 'settlement' | 'resettlement';
  month: Month;
  dueOn: LocalDate;
}

const LACKS: MissingInput[] = ['sales', 'price-index', 'bank-rate', 'income'];
const CLAUSES = { charge: 'anexo 3.1', settlement: 'anexo 3.2', resettlement: 'anexo 3.2' };
const keyOf = ({ kind, month }: Job): string => `${kind} ${month}`;

/** All that is left to do, by date. It is done on its last day, so that it has the most data. */
export function jobsLeft(file: PlanFile): Job[] {
  const plan = file.state;
  if (!plan.startsOn) return [];
  const charged = chargedMonths(plan).slice(0, plan.started ? undefined : 1);
  const refunded = refundMonths(plan);
  const chargeDay = file.rule(planRules.chargeDay);
  const refundDay = file.rule(planRules.refundDay);
  const jobs: Job[] = [];
  for (const month of [...charged, ...refunded]) {
    const settled = plan.settlements[month];
    if (settled?.resettleOn) jobs.push({ kind: 'resettlement', month, dueOn: settled.resettleOn });
    if (settled) continue;
    if (plan.started) jobs.push({ kind: 'settlement', month, dueOn: settlementDay(file, month) });
    // A charge is published the month before it applies (Annex 3.1), and a refund in its own month (Annex 8.1).
    const dueOn = refunded.includes(month) ? dayOf(month, refundDay) : dayOf(shiftMonth(month, -1), chargeDay);
    if (plan.charges[month] === undefined) jobs.push({ kind: 'charge', month, dueOn });
  }
  return jobs.filter((job) => !plan.waived.includes(keyOf(job))).sort((a, b) => byText(a.dueOn, b.dueOn));
}

export async function keepBooks(file: PlanFile, story: PlanStory): Promise<void> {
  const plan = file.state;
  for (;;) {
    // An import is read to its end first, so that no month is estimated while its data is at hand.
    await story.until(
      () => !file.upcoming.some(({ time, arrivesAt = 0 }) => time <= file.now && arrivesAt <= file.present),
    );
    await doWhatIsDue(file);
    const jobs = jobsLeft(file);
    if (plan.over && !jobs.length) return;
    const { news } = plan;
    const isDismissed = (): boolean => LACKS.some((lack) => file.tasks.get('missing-data', lack)?.decision);
    const next = nextDay(file, jobs);
    await story.until(
      () => plan.news !== news || isDismissed(),
      next
        ? alarmOn(next, `${creg172('anexo 3')}: the month's books`, 'se publica el cargo o se liquida el mes')
        : undefined,
    );
  }
}

function nextDay(file: PlanFile, jobs: Job[]): LocalDate | undefined {
  // With no sales at all and staff already asked for them, no day brings anything new.
  if (!Object.keys(file.state.sales).length && file.tasks.get('missing-data', 'sales')) return undefined;
  const days = jobs.flatMap((job) => [dayOf(monthOf(job.dueOn), 1), job.dueOn]);
  return days.filter((day) => day > file.today).sort()[0];
}

async function doWhatIsDue(file: PlanFile): Promise<void> {
  const plan = file.state;
  const waiting = new Map<MissingInput, Job[]>();
  for (const job of jobsLeft(file)) {
    if (monthOf(job.dueOn) > monthOf(file.today)) break;
    setJobDeadline(file, job);
    if (job.dueOn > file.today) continue;
    const lack = missingInputOf(file, job);
    if (lack) waiting.set(lack, [...(waiting.get(lack) ?? []), job]);
    else await attempt(file, job);
  }
  for (const missing of LACKS) {
    // Nobody is asked for the data of months that fell due before the plan was adopted, unless a refund needs it.
    const jobs = waiting.get(missing) ?? [];
    const first = jobs.find(({ dueOn }) => plan.over || dueOn >= (plan.followedFrom ?? ''));
    const question = { key: missing, clause: creg172('anexos 3, 8'), data: { missing, month: first?.month } };
    if (first && !file.tasks.ask('missing-data', { ...question, choices: ['dismiss'] })) continue;
    for (const job of first ? jobs : []) {
      plan.waived.push(keyOf(job));
      if (job.kind !== 'resettlement') file.deadlines.drop(job.kind, job.month);
    }
    file.tasks.drop('missing-data', missing);
  }
}

/** A plan that is followed without monthly data has one task for that, and no deadline to miss every month. */
function setJobDeadline(file: PlanFile, { kind, month, dueOn }: Job): void {
  const plan = file.state;
  if (kind === 'resettlement' || dueOn < file.today || dueOn < (plan.followedFrom ?? '')) return;
  if (!Object.keys(plan.sales).length) return;
  file.deadlines.set(kind, { key: month, owedBy: 'agent', clause: creg172(CLAUSES[kind]), data: { month } }, { dueOn });
}

function missingInputOf(file: PlanFile, { kind, month, dueOn }: Job): MissingInput | undefined {
  const plan = file.state;
  if (kind === 'resettlement') return undefined;
  if (kind === 'charge') return missingForCharge(file, month, dueOn);
  if (!plan.sales[month]) return 'sales';
  return plan.charges[month] === undefined ? (missingForCharge(file, month, dueOn) ?? 'sales') : undefined;
}

async function attempt(file: PlanFile, job: Job): Promise<void> {
  const { refused } = file.state;
  const { kind, month, dueOn } = job;
  const key = keyOf(job);
  if (refused.includes(key)) return;
  try {
    if (kind === 'charge') await publishCharge(file, month);
    else await (kind === 'settlement' ? settle(file, month, dueOn) : resettle(file, month));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    refused.push(key);
    const data = { month, problem: problemOf(error) };
    return file.tasks.raise('impossible-data', { key: kind, clause: creg172(CLAUSES[kind]), data });
  }
  if (!refused.some((other) => other.startsWith(kind))) file.tasks.drop('impossible-data', kind);
  if (kind !== 'resettlement') file.deadlines.meet(kind, file.now, month);
}
