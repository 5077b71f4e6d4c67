import { contract } from '../../../shared/colombia-supply/rules.ts';
import type { WorksEvent } from '../../../shared/colombia-supply/service/works/events.ts';
import { worksRules as rules } from '../../../shared/colombia-supply/service/works/rules.ts';
import { worksWords } from '../../../shared/colombia-supply/service/works/words.ts';
import type { Host } from '../../kit/host.ts';
import { Procedure, type EventRules } from './procedure.ts';

type Case = Procedure<typeof worksWords, WorksEvent>;

export function colombiaWorks(host: Host): Promise<void> {
  return Procedure.run(host, worksWords, eventRules, tell);
}

const eventRules: EventRules<typeof worksWords, WorksEvent> = {
  'co.works.required': { clause: '7.20, 9.20' },
  // Told again, the case would never have been overdue, and nobody would be asked to take the cause off the account.
  'co.works.closed': { clause: '9.20', after: 'co.works.required', isJudgedLate: true },
};

async function tell(p: Case): Promise<void> {
  const request = await p.fact('co.works.required');
  p.enter('required');
  const until = await p.announce('works', 'customer', '9.20', { from: p.day(request), days: rules.worksDays });
  p.letter('works', '7.20, 9.20', { until });
  await p.story.until(() => p.known('co.works.closed') ?? p.file.deadlines.get('works')?.status !== 'running');

  const cause = { clause: contract('20.1.9'), data: { causeId: request.data.caseId } };
  const isOverdue = !p.known('co.works.closed');
  if (isOverdue) {
    p.enter('overdue');
    p.file.tasks.raise('record-cause', cause);
  }
  const closed = await p.fact('co.works.closed');
  if (closed.data.outcome === 'completed') p.file.deadlines.meet('works', closed.time);
  p.file.deadlines.drop('works');
  p.file.tasks.drop('record-cause');
  // Staff may have recorded the cause and left the task open.
  if (isOverdue) p.file.tasks.raise('remove-cause', cause);
  p.enter('closed');
}
