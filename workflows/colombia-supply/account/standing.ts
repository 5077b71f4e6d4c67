// Where an account stands, and when it next needs a look.
import type { Deadline } from '../../../shared/cases.ts';
import { accountWords } from '../../../shared/colombia-supply/account/words.ts';
import { contract } from '../../../shared/colombia-supply/rules.ts';
import { calendarRules } from '../../../shared/terms.ts';
import { localInstant, type Instant, type LocalDate } from '../../../shared/time.ts';
import { firstAlarm } from '../../accounts/alarms.ts';
import { workingHoursAlarm } from '../../accounts/crews.ts';
import { overdueAt, type Statement } from '../../accounts/ledger/statement.ts';
import { deadlineOf } from '../../accounts/payments.ts';
import { covers } from '../../accounts/spans.ts';
import type { Alarm, Standing } from '../../kit/case-file.ts';
import { currentOutage, isRestoring, pendingCut, type AccountFile } from './account.ts';
import { HOLD_CLAUSE } from './blocks.ts';
import { meterlessFrom, suspendingClauseOf } from './grounds.ts';
import { hasProceedingsToFollow } from './proceedings.ts';

type Stage = keyof typeof accountWords.stages;

const URGENT: Stage[] = ['suspension-ordered', 'suspended', 'cut-decided', 'cut-ordered', 'cut', 'restoring'];
const ROUTINE: Stage[] = ['billed', 'overdue', 'settled', 'watched', 'closed'];

/** The questions about the supply, which end when the account is closed. */
export const SUPPLY_TASKS = [
  'protected-customer',
  'off-while-barred',
  'cut-without-decision',
  'suspended-without-notice',
  'missed-readings',
  'securing-decision',
  'cut-decision',
  'order-failed',
  'verify-installation',
] satisfies (keyof typeof accountWords.tasks)[];

export function standingOf(file: AccountFile): Standing<Stage> {
  const stage = stageOf(file);
  const ended = (stage === 'cut' || stage === 'closed') && file.state.settled && !isPending(file);
  const closed = (stage === 'settled' || ended) && !proceedingAlarm(file);
  const routine = ROUTINE.includes(stage) && !awaitsField(file) && !hasProceedingsToFollow(file);
  return { stage, closed, urgent: URGENT.includes(stage), routine };
}

function stageOf(file: AccountFile): Stage {
  const { settled, shown } = file.state;
  const outage = currentOutage(file.state);
  if (file.state.closedAt !== undefined) return 'closed';
  if (outage && isRestoring(outage)) return 'restoring';
  if (file.orders.find('cut')) return 'cut-ordered';
  if (outage?.kind === 'cut') return 'cut';
  if (pendingCut(file)) return 'cut-decided';
  if (file.orders.find('suspension')) return 'suspension-ordered';
  if (outage) return 'suspended';
  if (shown.block) return 'held';
  if (settled) return isPending(file) ? 'watched' : 'settled';
  const isOverdue = file.deadlines.all.some((deadline) => isForPayment(deadline) && deadline.endsAt <= file.now);
  return isOverdue ? 'overdue' : 'billed';
}

const isForPayment = ({ name }: Deadline): boolean => name === 'payment' || name === 'instalment';

function awaitsField({ orders }: AccountFile): boolean {
  return orders.open.some(({ kind }) => kind !== 'charge' && kind !== 'credit');
}

/**
 * False for most accounts on most days, which spares them the costly part of a judgement. It is true wherever there is
 * an outage to end or an order to withdraw. A new kind of ground must be added here, or it will never be acted on.
 */
export function isSupplyInQuestion(file: AccountFile, statement: Statement): boolean {
  const { findings, voluntary, readings, shown } = file.state;
  const mayHaveGrounds = [overdueAt(statement, file.now), findings, voluntary, readings.missed].some(
    ({ length }) => length,
  );
  const isUnderWay =
    currentOutage(file.state) ??
    pendingCut(file) ??
    readings.notifiedAt ??
    file.state.quotedAt ??
    shown.block ??
    shown.cutGrounds;
  return (
    mayHaveGrounds ||
    isUnderWay !== undefined ||
    awaitsField(file) ||
    file.tasks.all.length > 0 ||
    !file.deadlines.all.every(isForPayment)
  );
}

/** A charge that waits for the next bill needs no running workflow. */
function isPending(file: AccountFile): boolean {
  const { state: account, now } = file;
  const mayBeSuspended = !currentOutage(account) && account.closedAt === undefined;
  return (
    (mayBeSuspended && account.findings.some((finding) => covers(finding, now) && suspendingClauseOf(finding))) ||
    awaitsField(file) ||
    file.tasks.open.length > 0 ||
    file.deadlines.next !== undefined ||
    ownAlarm(file) !== undefined
  );
}

/** The next instant, other than the end of a deadline, at which time alone can change a judgement. */
export function nextAlarm(file: AccountFile): Alarm | undefined {
  return firstAlarm(file.now, [ownAlarm(file) ?? [], proceedingAlarm(file) ?? []].flat());
}

/** A claim keeps the account's run going, but its stage is for the claim's own case to show. */
function proceedingAlarm({ state, now }: AccountFile): Alarm | undefined {
  return firstAlarm(
    now,
    Object.values(state.proceedings).flatMap(({ alarm }) => alarm ?? []),
  );
}

function ownAlarm(file: AccountFile): Alarm | undefined {
  const { ledger, holds, findings, voluntary } = file.state;
  const opening = (day: LocalDate): Instant => localInstant('CO', day, file.rule(calendarRules.CO.opensAt, day));
  if (file.state.closedAt !== undefined) return undefined;
  const unpaid = ledger.debts.filter((debt) => file.deadlines.get(deadlineOf(debt), debt.id));
  const chequeBounced = ledger.funds.some(({ bouncedCheque }) => bouncedCheque);
  return firstAlarm(file.now, [
    ...unpaid.map(({ id, dates }) => ({
      at: opening(dates.suspendOn),
      summary: `${contract('20.1.1')}: suspension date of ${id}`,
      es: `llega la fecha de suspensión de ${id}`,
    })),
    ...(chequeBounced ? unpaid : []).map(({ dates }) => ({
      at: opening(dates.enforceableOn),
      summary: `${contract('20.1.3')}: a cheque bounced`,
      es: 'se puede suspender por el cheque devuelto',
    })),
    ...holds.map(({ id, to }) => ({
      at: to,
      summary: `${HOLD_CLAUSE}: end of hold ${id}`,
      es: `termina la retención ${id}`,
    })),
    ...findings.map(({ from }) => ({
      at: from,
      summary: `${contract('25.1')}: the agreed end of the contract`,
      es: 'llega la fecha acordada para terminar el contrato',
    })),
    ...meterlessFrom({ account: file.state, rules: file.rules }).map((at) => ({
      at,
      summary: `${contract('20.4.8')}: still no meter`,
      es: 'se cumple el tiempo sin medidor',
    })),
    ...voluntary
      .flatMap(({ from, to }) => [from, to])
      .map((at) => ({
        at,
        summary: `${contract('20.2')}: start or end of the suspension by agreement`,
        es: 'empieza o termina la suspensión de común acuerdo',
      })),
    workingHoursAlarm(file.state, contract('20.1')),
  ]);
}
