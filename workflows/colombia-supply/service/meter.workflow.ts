import { contract } from '../../../shared/colombia-supply/rules.ts';
import type { MeterEvent } from '../../../shared/colombia-supply/service/meter/events.ts';
import { meterRules as rules } from '../../../shared/colombia-supply/service/meter/rules.ts';
import { meterWords } from '../../../shared/colombia-supply/service/meter/words.ts';
import type { Host } from '../../kit/host.ts';
import { Procedure, type EventRules } from './procedure.ts';

type Case = Procedure<typeof meterWords, MeterEvent>;

export function colombiaMeter(host: Host): Promise<void> {
  return Procedure.run(host, meterWords, eventRules, tell);
}

const eventRules: EventRules<typeof meterWords, MeterEvent> = {
  'co.replacement.needed': { clause: '12.3' },
  'co.replacement.notified': { clause: '12.3', after: 'co.replacement.needed' },
  'co.replacement.requested': { clause: '12.3', after: 'co.replacement.needed' },
  'co.replacement.provisional-installed': { clause: '12.3', after: 'co.replacement.needed' },
  'co.replacement.meter-acquired': { clause: '12.3', after: 'co.replacement.needed' },
  'co.replacement.done': { clause: '12.3', after: 'co.replacement.needed' },
};

type Need = Extract<MeterEvent, { type: 'co.replacement.needed' }>;
const done = (p: Case): { time: number } | undefined => p.known('co.replacement.done');
const acted = (p: Case): { time: number } | undefined =>
  p.known('co.replacement.meter-acquired') ?? p.known('co.replacement.requested') ?? done(p);

async function tell(p: Case): Promise<void> {
  const need = await p.fact('co.replacement.needed');
  if (await isUnderWarranty(p, need)) await replace(p, 'company', '12.7');
  else if (need.data.ground === 'programme') {
    p.enter('announcing');
    p.letter('programme', '12.3');
    await p.duty('deliver', '12.3', () => p.known('co.replacement.notified') ?? done(p));
    await replace(p, 'company', '12.3');
  } else
    await p.story.together(
      () => byCustomer(p, need),
      () => provisionalMeter(p, need),
    );
  p.enter('replaced');
}

async function isUnderWarranty(p: Case, need: Need): Promise<boolean> {
  const { ground, suppliedBy, meterInstalledOn: from, tampered } = need.data;
  if (ground !== 'faulty' || suppliedBy !== 'company' || tampered || !from) return false;
  const until = await p.lastDay('12.7', { from, months: p.file.rule(rules.warrantyMonths, from), rollForward: true });
  if (p.day(need) > until) return false;
  p.file.step('warranty.applies', contract('12.7'), { until });
  p.letter('warranty', '12.7', { until });
  return true;
}

async function byCustomer(p: Case, { data: { ground, billingMonths } }: Need): Promise<void> {
  p.enter('customer');
  const months = p.file.rule(rules.replacementPeriods) * billingMonths;
  p.letter('replacement', '12.3', { ground, months });
  const notice = await p.duty('deliver', '12.3', () => p.known('co.replacement.notified') ?? acted(p));
  await p.term('replacement', 'customer', '12.3', { from: p.day(notice), months, rollForward: true });
  await p.within('replacement', () => acted(p));
  const decision = await p.story.askStaff('replace', { clause: contract('12.3'), choices: ['replace', 'leave'] }, () =>
    acted(p),
  );
  await p.story.until(() => decision === 'replace' || (p.known('co.replacement.requested') ?? done(p)));
  if (done(p)) return;
  await replace(p, 'customer', '12.3');
  p.file.tasks.raise('bill-meter', { clause: contract('12.1, 12.3') });
}

async function provisionalMeter(p: Case, need: Need): Promise<void> {
  await p.story.until(() => p.known('co.replacement.provisional-installed') ?? done(p));
  const installed = p.known('co.replacement.provisional-installed');
  if (!installed) return;
  const months = p.file.rule(rules.provisionalPeriods) * need.data.billingMonths;
  await p.term('own-meter', 'customer', '12.3', { from: p.day(installed), months, rollForward: true });
  await p.within('own-meter', () => acted(p));
  const decision = await p.story.askStaff(
    'bill-provisional',
    { clause: contract('12.3'), choices: ['bill', 'waive'] },
    () => acted(p),
  );
  if (decision === 'bill') p.file.tasks.raise('bill-meter', { clause: contract('12.3') });
}

async function replace(p: Case, paidBy: 'company' | 'customer', clause: string): Promise<void> {
  if (done(p)) return;
  p.enter('ordered');
  const order = p.file.orders.place('meter-replacement', contract(clause), { paidBy });
  p.file.orders.close(order, 'executed', (await p.fact('co.replacement.done')).time);
}
