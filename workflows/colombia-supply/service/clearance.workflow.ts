import { contract } from '../../../shared/colombia-supply/rules.ts';
import type { ClearanceEvent } from '../../../shared/colombia-supply/service/clearance/events.ts';
import { clearanceRules as rules } from '../../../shared/colombia-supply/service/clearance/rules.ts';
import { clearanceWords } from '../../../shared/colombia-supply/service/clearance/words.ts';
import { endOfDay } from '../../../shared/time.ts';
import type { Host } from '../../kit/host.ts';
import { Procedure, type EventRules } from './procedure.ts';

type Case = Procedure<typeof clearanceWords, ClearanceEvent>;

export function colombiaClearance(host: Host): Promise<void> {
  return Procedure.run(host, clearanceWords, eventRules, tell);
}

const eventRules: EventRules<typeof clearanceWords, ClearanceEvent> = {
  'co.clearance.requested': { clause: '25.6.2' },
  'co.clearance.checked': { clause: '25.6.2', after: 'co.clearance.requested', repeats: true },
  'co.clearance.answered': { clause: '25.6.2', after: 'co.clearance.checked', repeats: true },
  'co.clearance.investigation-ended': { clause: '25.6.2', after: 'co.clearance.checked', repeats: true },
};

async function tell(p: Case): Promise<void> {
  let since = (await p.fact('co.clearance.requested')).time;
  for (let from = p.file.dateOf(since); ;) {
    p.enter('checking');
    await p.term('answer', 'company', '25.6.2', { from, businessDays: rules.clearanceDays });
    const { time, data } = await p.duty('check', '25.6.2', () => p.known('co.clearance.checked', since));
    const outcome = data.underInvestigation ? 'withheld' : data.overdueBills.length ? 'owing' : 'cleared';
    p.enter(outcome);
    p.letter(outcome, '25.6.2', { overdueBills: data.overdueBills, on: p.file.dateOf(time) });
    await p.duty('answer', '25.6.2', () => p.known('co.clearance.answered', time));
    if (outcome !== 'withheld') return;

    const ended = await p.fact('co.clearance.investigation-ended', time);
    from = p.day(ended);
    since = Math.max(ended.time, time + 1);
    if (!ended.data.decisionNotified) continue;
    from = await p.lastDay('25.6.2', { from, businessDays: p.file.rule(rules.afterDecisionDays) });
    since = endOfDay('CO', from);
    await p.story.sleepUntil({
      at: since,
      summary: `${contract('25.6.2')}: clearance may be issued`,
      es: 'Puede expedirse el paz y salvo',
    });
  }
}
