// A plan that the service learns of at its start or while it runs, and not from its filing.
import { SUSPENSION_CLAUSES } from '../../shared/colombia-losses/causes.ts';
import { creg172 } from '../../shared/colombia-losses/clauses.ts';
import { monthOf, type LocalDate } from '../../shared/time.ts';
import { reject } from '../kit/reject.ts';
import { start } from './approval.ts';
import { countCorrection } from './findings.ts';
import { checkGoals, withTolerance } from './goals.ts';
import { periodOf } from './periods.ts';
import type { Fact, PlanFile } from './plan.ts';
import { requireTrust } from './trust.ts';

export async function adopt(file: PlanFile, fact: Fact<'started'>, on: LocalDate): Promise<void> {
  const plan = file.state;
  if (plan.started) reject('El plan ya había iniciado', 'The plan had already started');
  const { startsOn = on, evaluatedPeriods = 0, consecutiveMisses = 0, suspendedOn, suspendedFor = 'two-misses' } = fact;
  if (startsOn > on || (suspendedOn && (suspendedOn > on || suspendedOn < startsOn))) {
    reject('startsOn y suspendedOn deben ser pasadas y en orden', 'startsOn and suspendedOn must be past and in order');
  }
  if (evaluatedPeriods > Math.min(fact.goals.length, periodOf(startsOn, monthOf(on)) - 1)) {
    reject('evaluatedPeriods incluye períodos sin terminar', 'evaluatedPeriods counts periods that have not ended');
  }
  const terms = await withTolerance(file, fact);
  if (!plan.filed) await checkGoals(file, terms);
  for (const name of ['plan', 'study', 'summary', 'ratification'] as const) file.deadlines.drop(name);
  plan.terms = terms;
  plan.startsOn = startsOn;
  plan.followedFrom = file.dateOf(file.present);
  plan.pastCauses = [...(fact.pastCauses ?? [])];
  plan.results = Array.from({ length: evaluatedPeriods }, (_, index) => ({
    met: index < evaluatedPeriods - consecutiveMisses,
    ...(index === evaluatedPeriods - 1 && { totalIndex: fact.lastIndex }),
  }));
  start(file);
  if (!suspendedOn) return;

  const period = suspendedFor === 'two-misses' ? evaluatedPeriods + 1 : periodOf(startsOn, monthOf(suspendedOn));
  plan.suspension = { on: suspendedOn, period, causes: [suspendedFor] };
  plan.suspensions.push({ from: suspendedOn });
  plan.pastCauses.push(suspendedFor);
  plan.stage = 'suspended';
  plan.hasTrust = fact.trustConstitutedOn !== undefined;
  if (!plan.hasTrust) await requireTrust(file, suspendedOn, { announced: false });
  if (suspendedFor !== 'two-misses') plan.openFindings.push(suspendedFor);
  // The finding that suspended it still has its term to keep.
  if (suspendedFor === 'user-links') await countCorrection(file, suspendedOn);
  if (suspendedFor === 'boundaries')
    file.tasks.raise('missing-correction-date', { clause: creg172(SUSPENSION_CLAUSES.boundaries) });
}
