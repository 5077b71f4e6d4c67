// The causes of arts. 11b to 11d and 12d. They arrive as findings: data that the service lacks is never a cause.
import { SUSPENSION_CLAUSES, type Finding } from '../../shared/colombia-losses/causes.ts';
import { creg172 } from '../../shared/colombia-losses/clauses.ts';
import { planRules } from '../../shared/colombia-losses/rules.ts';
import { monthOf, monthsBetween, type Instant, type LocalDate } from '../../shared/time.ts';
import { reject } from '../kit/reject.ts';
import { afterCause, mayResume } from './conduct.ts';
import { cancel, applyConsequence, resume } from './consequences.ts';
import { periodOf } from './periods.ts';
import { expectStage, termsOf, type Fact, type PlanFile } from './plan.ts';

const ANNEX_7 = creg172('anexo 7.1');

export async function checkLinks(file: PlanFile, fact: Fact<'links-checked'>, at: Instant): Promise<void> {
  expectStage(file, 'running', 'suspended');
  const { usersFound, usersMismatched } = fact;
  const { result, steps } = await file.calculate('co.loss-plan.link-check', ANNEX_7, { usersFound, usersMismatched });
  file.step('links.checked', ANNEX_7, { ...fact, ...result }, steps);
  if (result.breached) await noteFinding(file, { cause: 'user-links' }, file.dateOf(at));
  else if (file.state.openFindings.includes('user-links')) closeFinding(file, 'user-links', 'corrected', at);
}

/** Annex 7.1 suspends from the day of detection. If the operator's comments prevail, the finding is withdrawn. */
export async function noteFinding(file: PlanFile, fact: Fact<'finding-reported'>, on: LocalDate): Promise<void> {
  const plan = file.state;
  const { cause, correctBy } = fact;
  expectStage(file, 'running', 'suspended');
  const { startsOn } = termsOf(plan);
  if (cause === 'existing-networks') {
    file.step('finding.reported', creg172('anexo 7.3'), { cause });
    return cancel(file, cause);
  }
  // The plan's first month is month 1, so the second month without a report is at least one after the thirteenth.
  if (
    cause === 'flow-factors' &&
    monthsBetween(monthOf(startsOn), monthOf(on)) < file.rule(planRules.flowFactorsFrom)
  ) {
    reject(
      'Aún no pueden faltar dos meses de medidas entre niveles',
      'Two months of flow factors cannot be missing yet',
    );
  }
  const clause = creg172(SUSPENSION_CLAUSES[cause]);
  // A finding that still stands, reported again, is no recurrence.
  if (!plan.openFindings.includes(cause)) {
    plan.openFindings.push(cause);
    file.step('finding.reported', clause, { cause });
    await applyConsequence(file, afterCause(plan, cause), on, periodOf(startsOn, monthOf(on)));
    if (cause === 'user-links' && !plan.cancellation) await startLinkTerms(file, on);
  }
  if (cause !== 'boundaries' || plan.cancellation) return;
  // Art. 11c takes its term from Resolución CREG 006 de 2003, so the finding must bring the date.
  if (correctBy) {
    file.deadlines.set('correction', { key: cause, owedBy: 'company', clause, data: { cause } }, { dueOn: correctBy });
    file.tasks.drop('missing-correction-date');
  } else if (!file.deadlines.get('correction', cause)) file.tasks.raise('missing-correction-date', { clause });
}

async function startLinkTerms(file: PlanFile, from: LocalDate): Promise<void> {
  const comments = { owedBy: 'company', clause: ANNEX_7, window: true } as const;
  await file.deadlines.count('comments', comments, { from, businessDays: planRules.commentDays });
  await countCorrection(file, from);
}

export async function countCorrection(file: PlanFile, from: LocalDate): Promise<void> {
  const correction = { owedBy: 'company', clause: ANNEX_7, key: 'user-links', data: { cause: 'user-links' } } as const;
  await file.deadlines.count('correction', correction, { from, months: planRules.linkMonths });
}

export function closeFinding(file: PlanFile, cause: Finding, how: 'corrected' | 'withdrawn', at: Instant): void {
  const plan = file.state;
  expectStage(file, 'suspended');
  if (!plan.suspension?.causes.includes(cause)) reject('No hay tal hallazgo', 'There is no such finding');
  plan.openFindings = plan.openFindings.filter((open) => open !== cause);
  file.step(`finding.${how}`, creg172(SUSPENSION_CLAUSES[cause]), { cause });
  if (cause === 'boundaries') file.tasks.drop('missing-correction-date');
  if (cause === 'user-links') file.deadlines.drop('comments');
  if (how === 'corrected') file.deadlines.meet('correction', at, cause);
  else {
    // It never was a cause, so it neither holds the suspension nor counts towards a recurrence.
    file.deadlines.drop('correction', cause);
    plan.pastCauses = plan.pastCauses.filter((past) => past !== cause);
    plan.suspension.causes = plan.suspension.causes.filter((other) => other !== cause);
  }
  if (!plan.suspension.causes.length || mayResume(plan, termsOf(plan).goals.length)) resume(file);
}
