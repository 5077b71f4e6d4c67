import { contract } from '../../../shared/colombia-supply/rules.ts';
import type { OutageEvent } from '../../../shared/colombia-supply/service/outage/events.ts';
import { outageRules as rules } from '../../../shared/colombia-supply/service/outage/rules.ts';
import { outageWords } from '../../../shared/colombia-supply/service/outage/words.ts';
import { HOUR, localIso } from '../../../shared/time.ts';
import type { Host } from '../../kit/host.ts';
import { Procedure, type EventRules } from './procedure.ts';

type Case = Procedure<typeof outageWords, OutageEvent>;

export function colombiaOutage(host: Host): Promise<void> {
  return Procedure.run(host, outageWords, eventRules, tell);
}

const eventRules: EventRules<typeof outageWords, OutageEvent> = {
  'co.outage.planned': { clause: '7.15' },
  'co.outage.announced': { clause: '7.15', after: 'co.outage.planned' },
  'co.outage.industry-notified': { clause: '7.15', after: 'co.outage.planned' },
  'co.outage.cancelled': { clause: '7.15', after: 'co.outage.planned' },
};

const NOTICES = [
  { name: 'public-notice', hours: rules.publicNoticeHours, given: 'co.outage.announced' },
  { name: 'industry-notice', hours: rules.industryNoticeHours, given: 'co.outage.industry-notified' },
] as const;

async function tell(p: Case): Promise<void> {
  const { deadlines, tasks } = p.file;
  const { data: outage } = await p.fact('co.outage.planned');
  const cancelled = (): unknown => p.known('co.outage.cancelled');
  const startsAt = Date.parse(outage.startsAt);
  p.enter('planned');

  async function give({ name, hours, given }: (typeof NOTICES)[number]): Promise<void> {
    await p.term(name, 'company', '7.15', { dueAt: localIso('CO', startsAt - p.file.rule(hours) * HOUR) });
    p.letter(name, '7.15', { startsAt: localIso('CO', startsAt), endsAt: localIso('CO', Date.parse(outage.endsAt)) });
    await p.story.until(() => p.known(given) ?? cancelled() ?? deadlines.get(name)?.status !== 'running');
    const reschedule = (): void => tasks.raise('reschedule', { key: name, clause: contract('7.15') });
    if (!p.known(given) && !cancelled()) reschedule();
    await p.story.until(() => p.known(given) ?? cancelled());
    const notice = p.known(given);
    if (notice && deadlines.meet(name, notice.time) === 'missed') reschedule();
    else tasks.drop('reschedule', name);
    deadlines.drop(name);
  }

  await p.story.together(
    ...NOTICES.filter(({ name }) => name === 'public-notice' || outage.affectsIndustry).map(
      (notice) => () => give(notice),
    ),
  );
  if (!cancelled()) p.enter('announced');
  if (
    !(await p.story.until(cancelled, {
      at: startsAt,
      summary: `${contract('7.15')}: the outage begins`,
      es: 'Empieza la interrupción',
    }))
  )
    return;
  for (const { name } of NOTICES) tasks.drop('reschedule', name);
  p.enter('cancelled');
}
