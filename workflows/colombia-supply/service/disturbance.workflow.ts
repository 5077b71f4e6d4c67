import { accountRules, contract } from '../../../shared/colombia-supply/rules.ts';
import type { DisturbanceEvent } from '../../../shared/colombia-supply/service/disturbance/events.ts';
import { disturbanceRules as rules } from '../../../shared/colombia-supply/service/disturbance/rules.ts';
import { disturbanceWords } from '../../../shared/colombia-supply/service/disturbance/words.ts';
import { endOfDay, HOUR, localIso, type Instant } from '../../../shared/time.ts';
import type { Host } from '../../kit/host.ts';
import { reject } from '../../kit/reject.ts';
import { isBlocked, supplyOf } from './account-news.ts';
import { Procedure, type EventRules } from './procedure.ts';

type Case = Procedure<typeof disturbanceWords, DisturbanceEvent>;

export function colombiaDisturbance(host: Host): Promise<void> {
  return Procedure.run(host, disturbanceWords, eventRules, tell);
}

const eventRules: EventRules<typeof disturbanceWords, DisturbanceEvent> = {
  'co.disturbance.identified': {
    clause: '9.13, 13.1',
    async check({ time, data: { caseId, ...measured } }, p) {
      const { result, steps } = await p.file.calculate('co.power-quality', CLAUSE, {
        ...measured,
        on: p.day({ time }),
      });
      p.file.step(result.compliant ? 'limits.kept' : 'limits.exceeded', CLAUSE, { caseId }, steps);
      p.enter(result.compliant ? 'closed' : 'correcting');
    },
  },
  'co.disturbance.agreed': {
    clause: '13.1',
    after: 'co.disturbance.identified',
    repeats: true,
    check(agreed, p) {
      if (agreed.data.correctBy < p.day(agreed))
        reject('El plazo termina antes del acuerdo', 'The term ends before the agreement');
    },
  },
  'co.disturbance.corrected': { clause: '13.1', after: 'co.disturbance.identified' },
  'co.disturbance.disconnected': { clause: '13.1', after: 'co.disturbance.identified', begins: reportAndRestore },
  'co.disturbance.reported': { clause: '13.1', after: 'co.disturbance.disconnected' },
  'co.disturbance.reconnected': { clause: '7.6', after: 'co.disturbance.disconnected' },
};

const CLAUSE = contract('13.1');
const corrected = (p: Case): { time: number } | undefined => p.known('co.disturbance.corrected');
const agreedDate = (p: Case): string | undefined => p.all('co.disturbance.agreed').at(-1)?.data.correctBy;
const isSettled = (p: Case): boolean => Boolean(corrected(p) ?? p.known('co.disturbance.disconnected'));

function hasTime(p: Case): boolean {
  const date = agreedDate(p);
  return date !== undefined && p.file.now < endOfDay('CO', date);
}

async function tell(p: Case): Promise<void> {
  const identified = await p.fact('co.disturbance.identified');
  if (p.file.state.stage === 'closed') return;
  const until = await p.announce('agreement', 'customer', '13.1', {
    from: p.day(identified),
    businessDays: rules.agreementDays,
  });
  p.letter('disturbance', '13.1', { until });
  await p.within('agreement', () => p.known('co.disturbance.agreed') ?? corrected(p));

  while (!isSettled(p)) {
    const dueOn = agreedDate(p);
    if (dueOn && hasTime(p)) {
      p.enter('correcting');
      await p.term('correction', 'customer', '13.1', { dueOn });
      await p.within(
        'correction',
        () => corrected(p),
        () => agreedDate(p) !== dueOn,
      );
    } else await disconnect(p);
  }
  if (!p.known('co.disturbance.disconnected')) p.enter('closed');
}

/** One decision gives at most one order. If that is blocked or withdrawn, a person decides again. */
async function disconnect(p: Case): Promise<void> {
  const { file, story } = p;
  const isUnneeded = (): boolean => isSettled(p) || hasTime(p);
  p.enter('overdue');
  const scope = await story.askStaff('disconnect', { clause: CLAUSE, choices: ['equipment', 'load'] }, isUnneeded);
  while (!file.orders.find('disconnection')) {
    await story.until(() => isUnneeded() || file.mayHarm);
    if (isUnneeded()) return;
    if (await isBlocked(file)) return file.step('disconnection.barred', CLAUSE);
    await file.orderHarm('disconnection', CLAUSE, { scope });
  }

  // A hold goes to the account's case and wakes this one. A rehearsal may have been sent it ahead, so it also looks hourly.
  const staleAt = file.now + file.rule(rules.orderHours) * HOUR;
  const wasWithdrawn = (): boolean => !file.orders.find('disconnection');
  let because: string | undefined;
  while (!because) {
    const at = file.ref.rehearsal ? file.now + HOUR : staleAt;
    await story.until(() => isUnneeded() || wasWithdrawn() || file.hasWatchedNews, {
      at,
      summary: `${CLAUSE}: the order grows stale`,
      es: 'se revisa la orden de desconexión',
    });
    if (isUnneeded()) because = corrected(p) ? 'corrected' : 'agreed';
    else if (wasWithdrawn()) because = 'doubt';
    else if (await isBlocked(file)) because = 'barred';
    else if (file.now >= staleAt) because = 'stale';
  }
  const executed = p.known('co.disturbance.disconnected');
  if (executed) file.orders.close(file.orders.find('disconnection'), 'executed', executed.time);
  else file.orders.withdraw(file.orders.find('disconnection'), because);
}

/** Also for a crew that acted on an order already withdrawn. */
async function reportAndRestore(disconnected: { time: number }, p: Case): Promise<void> {
  const { file } = p;
  p.enter('disconnected');
  await p.term('report', 'company', '13.1', { from: p.day(disconnected), businessDays: rules.reportDays });
  p.letter('superintendencia', '13.1', { on: p.day(disconnected) });
  p.story.begin(async () => void (await p.duty('report', '13.1', () => p.known('co.disturbance.reported'))));

  const wasWrong = hasTime(p) || (await isBlocked(file));
  if (!wasWrong) await p.story.until(() => corrected(p) ?? p.known('co.disturbance.reconnected') ?? hasTime(p));
  if (!p.known('co.disturbance.reconnected'))
    await reconnect(p, Math.max(disconnected.time, corrected(p)?.time ?? file.now));
  p.enter('closed');
}

/** 7.6 and 20.5: a correction does not give back a supply that is suspended or cut for another cause. */
async function reconnect(p: Case, causeGoneAt: Instant): Promise<void> {
  const { file, story } = p;
  const { orders, tasks, deadlines } = file;
  const clause = contract('7.6, 20.5');
  const reconnected = (): unknown => p.known('co.disturbance.reconnected');
  const decision = (): unknown => tasks.get('account-off')?.decision;

  while (!reconnected()) {
    const wasPresent = file.isPresent;
    const { isOff, since } = await supplyOf(file);
    // The account's own orders are no events, so only a person can say that its supply is owed back already.
    const waits = isOff && !tasks.ask('account-off', { clause, choices: ['reconnect'] });
    if (!isOff) tasks.drop('account-off');
    if (waits) {
      orders.withdraw(orders.find('reconnection'), 'account-off');
      deadlines.drop('reconnection');
    } else if (!orders.find('reconnection'))
      await orderReconnection(p, Math.max(causeGoneAt, isOff ? file.now : since));

    // The field's reports wake a live case. One that walks through history, or a rehearsal's, has to look again.
    const hasNews = (): boolean => file.hasWatchedNews || (!wasPresent && file.isPresent);
    const night = {
      at: endOfDay('CO', file.today),
      summary: `${clause}: look at the account's supply`,
      es: 'se consulta el servicio de la cuenta',
    };
    await story.until(
      () => reconnected() || hasNews() || (waits && decision()),
      file.ref.rehearsal ? night : undefined,
    );
  }

  const { time } = await p.fact('co.disturbance.reconnected');
  tasks.drop('account-off');
  orders.close(orders.find('reconnection'), 'executed', time);
  deadlines.meet('reconnection', time);
}

async function orderReconnection(p: Case, owedAt: Instant): Promise<void> {
  const from = localIso('CO', owedAt);
  const hours = accountRules.reconnectionHours;
  const term = p.file.rule(accountRules.reconnectionInWorkingHours) ? { from, workingHours: hours } : { from, hours };
  await p.term('reconnection', 'company', '7.6', term);
  p.file.orders.place('reconnection', contract('7.6'), {});
}
