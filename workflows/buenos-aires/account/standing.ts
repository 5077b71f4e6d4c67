import { ARREARS } from '../../../shared/buenos-aires/account/rules.ts';
import { accountWords } from '../../../shared/buenos-aires/account/words.ts';
import { DISTRIBUTORS_POLICY } from '../../../shared/rules.ts';
import { localInstant } from '../../../shared/time.ts';
import { firstAlarm } from '../../accounts/alarms.ts';
import { workingHoursAlarm } from '../../accounts/crews.ts';
import { deadlineOf } from '../../accounts/payments.ts';
import type { Alarm, Standing } from '../../kit/case-file.ts';
import { FAULTS, type AccountFile } from './account.ts';
import { currentOutage, faultAt } from './grounds.ts';

type Stage = keyof typeof accountWords.stages;

/** The questions about the supply, which end when the account is closed. */
export const SUPPLY_TASKS = [
  'suspension-decision',
  'protected-customer',
  'restore-under-bar',
] satisfies (keyof typeof accountWords.tasks)[];

export function standingOf(file: AccountFile): Standing<Stage> {
  const stage = stageOf(file);
  const isWaiting = file.tasks.open.length > 0 || nextAlarm(file) !== undefined;
  const isGone = stage === 'closed' || (stage === 'suspended' && currentOutage(file.state)?.work.adopted === 'cut');
  return {
    stage,
    closed: (stage === 'settled' || (isGone && file.state.settled)) && !isWaiting,
    urgent: ['suspension-ordered', 'suspended', 'restoring'].includes(stage),
    routine: ['billed', 'overdue', 'settled', 'closed'].includes(stage),
  };
}

function stageOf({ state, orders, deadlines, now }: AccountFile): Stage {
  if (state.closedAt !== undefined) return 'closed';
  if (currentOutage(state)) return orders.find('reconnection') ? 'restoring' : 'suspended';
  if (orders.find('suspension')) return 'suspension-ordered';
  if (state.shown.block) return 'held';
  if (Object.values(state.shown.eligible).some((basis) => basis !== undefined)) return 'eligible';
  if (deadlines.all.some(({ name, status }) => (name === 'payment' || name === 'instalment') && status === 'missed'))
    return 'overdue';
  if (FAULTS.some((fault) => faultAt(state, fault, now))) return 'irregular';
  return state.settled ? 'settled' : 'billed';
}

/** The next instant at which time alone may change something. Deadlines wake the case by themselves. */
export function nextAlarm({ state, deadlines, now }: AccountFile): Alarm | undefined {
  if (state.closedAt !== undefined) return undefined;
  const unpaid = state.ledger.debts.filter(
    (debt) => debt.kind !== 'interest-bill' && deadlines.get(deadlineOf(debt), debt.id),
  );
  return firstAlarm(now, [
    ...unpaid.map(({ dates }) => ({
      at: localInstant('AR', dates.suspendOn),
      summary: `${ARREARS}: the arrears allow a suspension`,
      es: 'la mora permite suspender',
    })),
    ...state.holds.map(({ to }) => ({
      at: to,
      summary: `${DISTRIBUTORS_POLICY}: end of a hold`,
      es: 'termina una retención',
    })),
    workingHoursAlarm(state, DISTRIBUTORS_POLICY),
  ]);
}
