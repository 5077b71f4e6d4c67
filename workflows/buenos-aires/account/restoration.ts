// The field's reports, and giving the supply back.
import { accountRules, RESTORATION } from '../../../shared/buenos-aires/account/rules.ts';
import { DISTRIBUTORS_POLICY } from '../../../shared/rules.ts';
import { endOfDay, HOUR, localIso } from '../../../shared/time.ts';
import { reject } from '../../kit/reject.ts';
import { insertByTime, type AccountFile, type Recorders } from './account.ts';
import { showRepeated } from './billing.ts';
import { barAt, causesAt, currentOutage, isUndue, outagesOf, owedBackAt } from './grounds.ts';
import type { Statement } from './ledger.ts';
import { CHOICES } from './suspension.ts';

export const field: Recorders<'order'> = {
  'ar.order.executed'(file, { time: at, data: { kind } }) {
    const { state: account, orders } = file;
    if (at < (account.closedBefore ?? 0))
      reject('El trabajo es de un período ya cerrado', 'The work belongs to a period that is closed');
    if (account.fieldWork.some((work) => work.kind === kind && work.at === at)) return showRepeated(file, kind);
    if (kind === 'reconnection' && !outagesOf(account).some(({ from }) => from <= at))
      reject('El suministro no estaba suspendido', 'The supply was not suspended');
    insertByTime(account.fieldWork, { at, kind });
    const order = orders.find(kind);
    const isOff = currentOutage(account) !== undefined;
    if (kind === 'suspension') {
      if (order && (isOff || order.orderedAt <= at)) orders.close(order, 'executed', at);
      return file.step('supply.suspended', order?.clause ?? DISTRIBUTORS_POLICY);
    }
    file.step('supply.restored', RESTORATION);
    if (isOff) return;
    orders.close(order, 'executed', at);
    file.deadlines.meet('reconnection', at);
  },

  'ar.order.failed'(file, { time, data: { kind } }) {
    file.step('order.failed', DISTRIBUTORS_POLICY, { kind });
    const order = file.orders.find(kind);
    // An earlier order's failure does not close the one that the field now holds.
    if (!order || time < order.orderedAt) return;
    file.orders.close(order, 'failed', time);
    if (kind === 'suspension') file.state.failedUntil = endOfDay('AR', file.dateOf(time));
  },
};

/** Late news may show that a suspension was undue, however long ago it ended. */
export function judgeOutages(file: AccountFile, statement: Statement): void {
  const { state: account, orders } = file;
  const chargeable: number[] = [];
  for (const outage of outagesOf(account)) {
    const { from, to } = outage;
    if (!isUndue(account, statement, outage)) {
      if (to !== undefined && causesAt(account, statement, from).includes('arrears')) chargeable.push(to);
    } else if (!account.shown.undue.includes(from)) {
      account.shown.undue.push(from);
      file.step('suspension.undue', DISTRIBUTORS_POLICY, { suspendedOn: file.dateOf(from) });
    }
  }
  // By the day, so that one restoration reported with two times is charged once.
  const [owed, charged] = [chargeable, account.chargedRestorations].map(
    (times) => new Set(times.map((at) => file.dateOf(at))),
  ) as [Set<string>, Set<string>];
  for (const restoredOn of owed)
    if (!charged.has(restoredOn)) orders.issue('restoration-charge', RESTORATION, { restoredOn });
  for (const restoredOn of charged)
    if (!owed.has(restoredOn)) orders.issue('restoration-refund', RESTORATION, { restoredOn });
  account.chargedRestorations = chargeable;
}

export function considerRestoration(file: AccountFile, statement: Statement): void {
  const { state: account, orders, deadlines, tasks, now } = file;
  const outage = currentOutage(account);
  let owedAt = outage && owedBackAt(account, statement, outage);

  const bar = outage && owedAt === undefined ? barAt(account, now) : undefined;
  const isNewBar = outage && bar && bar !== barAt(account, outage.from);
  const question = { clause: DISTRIBUTORS_POLICY, data: { bar }, choices: CHOICES };
  if (isNewBar && tasks.ask('restore-under-bar', question) === 'proceed') account.releases.push((owedAt = now));
  if (!isNewBar || owedAt !== undefined) tasks.drop('restore-under-bar');

  const order = orders.find('reconnection');
  if (!outage || owedAt === undefined) {
    orders.withdraw(order, 'cause-stands');
    return deadlines.drop('reconnection');
  }
  const hours = file.rule(accountRules.restorationHours, file.dateOf(owedAt));
  const dueAt = localIso('AR', owedAt + hours * HOUR);
  deadlines.set('reconnection', { owedBy: 'company', clause: accountRules.restorationHours.clause }, { dueAt });
  if (!order) orders.place('reconnection', RESTORATION, { undue: isUndue(account, statement, outage) });
}
