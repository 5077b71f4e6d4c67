// Art. 14: the trust that takes the plan's income while it is suspended.
import { creg172 } from '../../shared/colombia-losses/clauses.ts';
import { planRules } from '../../shared/colombia-losses/rules.ts';
import { sum } from '../../shared/decimal.ts';
import type { Instant, LocalDate } from '../../shared/time.ts';
import { reject } from '../kit/reject.ts';
import type { Fact, PlanFile } from './plan.ts';

const ART_14 = creg172('art. 14');

export async function requireTrust(
  file: PlanFile,
  from: LocalDate,
  { announced }: { announced: boolean },
): Promise<void> {
  const obligation = { owedBy: 'company', clause: ART_14, announced } as const;
  await file.deadlines.count('trust', obligation, { from, months: planRules.trustMonths });
}

export function constituteTrust(file: PlanFile, at: Instant): void {
  const plan = file.state;
  if (plan.hasTrust) return;
  if (!plan.suspension) reject('La remuneración no está suspendida', 'Remuneration is not suspended');
  plan.hasTrust = true;
  file.step('trust.constituted', ART_14);
  file.deadlines.meet('trust', at);
  file.orders.place('redirection', ART_14, { from: plan.suspension.on });
}

export function reportTrustBalance(file: PlanFile, fact: Fact<'trust-balance-reported'>): void {
  const plan = file.state;
  if (!plan.cancellation || !plan.suspension) reject('No hay un encargo por devolver', 'There is no trust to return');
  plan.cancellation.trustBalance = fact.balance;
  file.tasks.drop('missing-trust-balance');
  file.step('trust.balance-reported', ART_14, fact);
}

export function releaseTrust(file: PlanFile, because: 'resumed' | 'refunded'): void {
  const plan = file.state;
  const amount = sum(plan.deposits.splice(0).map(({ amount }) => amount));
  if (plan.hasTrust || !amount.isZero()) file.step('trust.released', ART_14, { amount: amount.toFixed() });
  file.orders.withdraw(file.orders.find('redirection'), because);
  plan.hasTrust = false;
}
