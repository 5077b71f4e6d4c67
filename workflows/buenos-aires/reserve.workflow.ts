import type { ReserveEvent } from '../../shared/buenos-aires/reserve/events.ts';
import { reserveRules, RESERVE_CLAUSE } from '../../shared/buenos-aires/reserve/rules.ts';
import { reserveWords } from '../../shared/buenos-aires/reserve/words.ts';
import { addDays, addMonths, latest, type LocalDate } from '../../shared/time.ts';
import type { CaseFile } from '../kit/case-file.ts';
import type { Host } from '../kit/host.ts';
import { reject } from '../kit/reject.ts';
import { Story, type Plot } from '../kit/story.ts';
import { alarmOn } from './alarms.ts';

interface Reserve extends Plot<keyof typeof reserveWords.stages> {
  /** The day after the last one agreed. */
  expiresOn?: LocalDate;
  /** The latest terms, in JSON. */
  lastTerms?: string;
}

const clause = RESERVE_CLAUSE;

const isAtRest = ({ stage }: Reserve): boolean => stage === 'new' || stage === 'ended';

/** A reserve supply, agreed case by case for a year or more at a time. */
export async function buenosAiresReserve(host: Host): Promise<void> {
  const blank = (): Reserve => ({ stage: 'new' });
  await Story.tell(
    host,
    { country: 'AR', words: reserveWords, blank, resumable: true, isAtRest },
    async (file, story) => {
      const reserve = file.state;
      file.onEvent<ReserveEvent>((event) => record(file, event));

      for (;;) {
        await story.until(() => !isAtRest(reserve));
        const { stage, expiresOn } = reserve;
        const hasNewTerms = (): boolean => reserve.expiresOn !== expiresOn || reserve.stage !== stage;
        if (expiresOn)
          await story.until(hasNewTerms, alarmOn(expiresOn, clause, ['vence la reserva', 'the reserve expires']));
        const task = stage === 'agreed' ? 'renew-reserve' : 'agree-reserve';
        if (!(await story.askStaff(task, { clause, choices: ['no-agreement'] }, hasNewTerms))) continue;
        reserve.stage = 'ended';
        file.step('reserve.ended', clause);
      }
    },
  );
}

function record(file: CaseFile<typeof reserveWords, Reserve>, event: ReserveEvent): void {
  const reserve = file.state;
  if (event.type === 'ar.reserve.requested') {
    if (!isAtRest(reserve)) return;
    reserve.stage = 'requested';
    return file.step('reserve.requested', clause, event.data);
  }
  const { kw, startsOn, months } = event.data;
  const least = file.rule(reserveRules.reserveMonths, startsOn);
  if (months < least) reject(`El mínimo es de ${least} meses`, `It must last at least ${least} months`);
  const expiresOn = addMonths(startsOn, months);
  const terms = { kw, startsOn, lastDay: addDays(expiresOn, -1) };
  if (reserve.lastTerms === JSON.stringify(terms)) return;
  reserve.expiresOn = latest(expiresOn, reserve.expiresOn ?? expiresOn);
  reserve.lastTerms = JSON.stringify(terms);
  reserve.stage = 'agreed';
  file.orders.issue('reserve-terms', clause, terms);
}
