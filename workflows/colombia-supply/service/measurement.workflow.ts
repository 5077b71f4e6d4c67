import { contract } from '../../../shared/colombia-supply/rules.ts';
import type { MeasurementEvent } from '../../../shared/colombia-supply/service/measurement/events.ts';
import { measurementRules as rules } from '../../../shared/colombia-supply/service/measurement/rules.ts';
import { measurementWords } from '../../../shared/colombia-supply/service/measurement/words.ts';
import { daysBetween } from '../../../shared/time.ts';
import type { Host } from '../../kit/host.ts';
import { reject } from '../../kit/reject.ts';
import { Procedure, type EventRules } from './procedure.ts';

type Case = Procedure<typeof measurementWords, MeasurementEvent>;

export function colombiaMeasurement(host: Host): Promise<void> {
  return Procedure.run(host, measurementWords, eventRules, tell);
}

const eventRules: EventRules<typeof measurementWords, MeasurementEvent> = {
  'co.measurement.requested': { clause: '13.1' },
  'co.measurement.scheduled': { clause: '13.1', after: 'co.measurement.requested' },
  'co.measurement.notified': { clause: '13.1', after: 'co.measurement.scheduled' },
  'co.measurement.withdrawn': { clause: '13.1', after: 'co.measurement.requested' },
  'co.measurement.reported': {
    clause: '13.1',
    after: 'co.measurement.scheduled',
    check({ data: { from, to } }, p) {
      const least = p.file.rule(rules.measuredDays);
      if (daysBetween(from, to) < least)
        reject(`La medición debe durar al menos ${least} días`, `The measurement must last at least ${least} days`);
    },
  },
};

async function tell(p: Case): Promise<void> {
  const clause = contract('13.1');
  const withdrawn = (): { time: number } | undefined => p.known('co.measurement.withdrawn');
  const reported = (): unknown => p.known('co.measurement.reported');
  const request = await p.fact('co.measurement.requested');
  p.enter('requested');
  await p.term('scheduling', 'company', '13.1', { from: p.day(request), businessDays: rules.schedulingDays });
  await p.duty('scheduling', '13.1', () => p.known('co.measurement.scheduled') ?? withdrawn());
  const schedule = p.known('co.measurement.scheduled')?.data;
  if (!schedule) return p.enter('withdrawn');

  p.enter('scheduled');
  p.letter('schedule', '13.1', { ...schedule, withdrawalDays: p.file.rule(rules.withdrawalDays) });
  const order = p.file.orders.place('measurement', clause, { on: schedule.on });
  await p.story.until(() => p.known('co.measurement.notified') ?? withdrawn() ?? reported());
  const received = p.known('co.measurement.notified');
  if (received)
    await p.term('withdrawal', 'window', '13.1', { from: p.day(received), businessDays: rules.withdrawalDays });
  const endsAt = p.file.deadlines.get('withdrawal')?.endsAt ?? Infinity;
  if (received) await p.within('withdrawal', withdrawn);
  await p.story.until(() => withdrawn() ?? reported());

  const withdrawal = withdrawn();
  if (
    withdrawal &&
    (withdrawal.time < endsAt ||
      (await p.story.askStaff('late-withdrawal', { clause, choices: ['accept', 'reject'] })) === 'accept')
  ) {
    p.file.orders.withdraw(order, 'withdrawn');
    return p.enter('withdrawn');
  }
  const {
    time,
    data: { finding },
  } = await p.fact('co.measurement.reported');
  p.file.orders.close(order, 'executed', time);
  const amount = finding === 'supply-deficient' ? undefined : schedule.amount;
  p.letter('measurement-report', '13.1', { finding, amount });
  if (amount) p.file.orders.issue('charge', clause, { concept: 'measurement', amount });
  else p.file.tasks.raise('correct-supply', { clause });
  p.enter('reported');
}
