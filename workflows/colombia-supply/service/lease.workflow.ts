import { contract } from '../../../shared/colombia-supply/rules.ts';
import type { LeaseEvent } from '../../../shared/colombia-supply/service/lease/events.ts';
import { leaseRules as rules } from '../../../shared/colombia-supply/service/lease/rules.ts';
import { leaseWords } from '../../../shared/colombia-supply/service/lease/words.ts';
import { decimal } from '../../../shared/decimal.ts';
import { addDays, addMonths, endOfDay } from '../../../shared/time.ts';
import type { Host } from '../../kit/host.ts';
import { reject } from '../../kit/reject.ts';
import { Procedure, type EventRules } from './procedure.ts';

type Case = Procedure<typeof leaseWords, LeaseEvent>;

export function colombiaLease(host: Host): Promise<void> {
  return Procedure.run(host, leaseWords, eventRules, tell);
}

const eventRules: EventRules<typeof leaseWords, LeaseEvent> = {
  'co.lease.reported': { clause: '24.1.1' },
  'co.lease.renewed': {
    clause: '24.1.3',
    after: 'co.lease.reported',
    repeats: true,
    check(renewal, p) {
      const end = lastDay(p);
      if (renewal.data.to <= end)
        reject('La prórroga no alarga el arrendamiento', 'The renewal does not lengthen the lease');
      if (p.day(renewal) > noticeBy(p, end))
        reject(
          'La prórroga se informó tarde: hace falta una nueva denuncia',
          'The renewal was reported late: a new report is needed',
        );
    },
  },
  'co.lease.assigned': { clause: '24.1.3', after: 'co.lease.reported' },
  'co.lease.assignment-reported': { clause: '24.1.3', after: 'co.lease.assigned' },
  'co.lease.adjustment-required': {
    clause: '24.1.3',
    after: 'co.lease.reported',
    repeats: true,
    async begins({ seq, time, data: { amount, correctBy } }, p) {
      const adjusted = (): { time: number } | undefined =>
        p.all('co.lease.guarantee-given').find((given) => given.time >= time && decimal(given.data.amount).gte(amount));
      await p.term('adjustment', 'customer', '24.1.3', { dueOn: correctBy }, String(seq));
      p.letter('adjustment', '24.1.3', { amount, until: correctBy });
      if (!(await p.within('adjustment', adjusted, () => p.file.state.stage === 'ended', String(seq))))
        restoreLiability(p, 'not-adjusted');
    },
  },
  'co.lease.guarantee-called': {
    clause: '24',
    after: 'co.lease.reported',
    repeats: true,
    begins(_, p) {
      restoreLiability(p, 'called');
      p.letter('new-guarantee', '24.1.3', { days: p.file.rule(rules.newGuaranteeDays) });
      return Promise.resolve();
    },
  },
  'co.lease.call-notified': {
    clause: '24.1.3',
    after: 'co.lease.guarantee-called',
    repeats: true,
    async begins(notice, p) {
      const key = String(notice.seq);
      const calledAt = p.all('co.lease.guarantee-called').at(-1)?.time;
      await p.term(
        'new-guarantee',
        'customer',
        '24.1.3',
        { from: p.day(notice), businessDays: rules.newGuaranteeDays },
        key,
      );
      const isGiven = await p.within(
        'new-guarantee',
        () => p.known('co.lease.guarantee-given', calledAt),
        undefined,
        key,
      );
      if (isGiven && p.file.state.stage === 'liable') await review(p);
    },
  },
  'co.lease.guarantee-given': { clause: '24.1.3', after: 'co.lease.reported', repeats: true },
  'co.lease.terminated': { clause: '24.1.3', after: 'co.lease.reported' },
};

const lastDay = (p: Case): string => (p.all('co.lease.renewed').at(-1) ?? p.known('co.lease.reported'))?.data.to ?? '';
const noticeBy = (p: Case, end: string): string => addDays(end, -p.file.rule(rules.renewalNoticeDays));
const coverUntil = (p: Case): string => addMonths(lastDay(p), p.file.rule(rules.coverMonths));
const guarantee = (p: Case): { amount: string; until?: string } | undefined =>
  (p.all('co.lease.guarantee-given').at(-1) ?? p.known('co.lease.reported'))?.data;
const isTooShort = (p: Case): boolean => (guarantee(p)?.until ?? coverUntil(p)) < coverUntil(p);
const leftEarly = (p: Case): unknown => p.known('co.lease.terminated') ?? p.known('co.lease.assigned');

async function tell(p: Case): Promise<void> {
  await p.fact('co.lease.reported');
  p.enter('review');
  if (!(await review(p))) return p.enter('refused');

  for (let end = ''; end !== lastDay(p) && !leftEarly(p);) {
    const current = (end = lastDay(p));
    const renewal = (): { time: number } | undefined => p.all('co.lease.renewed').find(({ data }) => data.to > current);
    await p.term('renewal', 'window', '24.1.3', { dueOn: noticeBy(p, end) });
    await p.within('renewal', renewal, () => leftEarly(p));
    await p.story.until(() => leftEarly(p), {
      at: endOfDay('CO', end),
      summary: `${contract('24.1.3')}: the lease's term ends`,
      es: 'Termina el plazo del arrendamiento',
    });
    if (renewal() && isTooShort(p)) restoreLiability(p, 'too-short');
  }

  const assigned = p.known('co.lease.assigned');
  let isReported = false;
  if (assigned) {
    await p.term('assignment', 'customer', '24.1.3', { from: p.day(assigned), businessDays: rules.assignmentDays });
    const report = (): { time: number } | undefined => p.known('co.lease.assignment-reported');
    isReported = await p.within('assignment', report);
  }
  if (!isReported) restoreLiability(p, assigned ? 'assigned' : 'ended');
  p.file.tasks.raise('release', { clause: contract('24.1.3') });
  p.enter('ended');
}

/** Says whether the guarantee is accepted. */
async function review(p: Case): Promise<boolean> {
  const report = await p.fact('co.lease.reported');
  const { contractInForce, upToDate, fixedCharge, tariff, stratumKwh } = report.data;
  const { result, steps } = await p.file.calculate('co.lease-guarantee', contract('24.1.2'), {
    fixedCharge,
    tariff,
    stratumKwh: [stratumKwh],
    on: p.day(report),
  });
  const { amount } = result;
  p.file.step('guarantee.valued', contract('24.1.2'), { amount }, steps);
  const faults = {
    'no-contract': !contractInForce,
    arrears: !upToDate,
    'too-small': decimal(guarantee(p)?.amount ?? 0).lt(amount),
    'too-short': isTooShort(p),
  };
  const reasons = Object.entries(faults).flatMap(([fault, isSo]) => (isSo ? [fault] : []));
  if (!reasons.length) {
    const decision = await p.story.askStaff(
      'verify',
      { clause: contract('24.1.3'), choices: ['accept', 'reject'] },
      () => p.file.state.stage === 'ended',
    );
    if (!decision) return false;
    if (decision === 'reject') reasons.push('requirements');
  }
  if (reasons.length) {
    p.letter('lease-refused', '24.1.3', { reasons, amount, until: coverUntil(p) });
    return false;
  }
  p.enter('covered');
  p.file.step('liability.lifted', contract('24'));
  p.letter('lease-accepted', '24.1.3', {
    amount,
    until: coverUntil(p),
    renewBy: noticeBy(p, lastDay(p)),
    days: p.file.rule(rules.assignmentDays),
  });
  return true;
}

function restoreLiability(p: Case, because: string): void {
  if (p.file.state.stage !== 'covered') return;
  p.enter('liable');
  p.file.step('liability.restored', contract('24.1.3'), { because });
  p.letter('liability', '24.1.3', { because });
}
