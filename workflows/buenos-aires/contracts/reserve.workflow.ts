import type { ReserveEvent } from '../../../shared/buenos-aires/contracts/events.ts';
import { CLAUSE, contractRules } from '../../../shared/buenos-aires/contracts/rules.ts';
import { reserveWords } from '../../../shared/buenos-aires/contracts/words.ts';
import type { CaseRef } from '../../../shared/cases.ts';
import { addDays, addMonths, latest, type LocalDate } from '../../../shared/time.ts';
import { misfit } from '../../kit/misfit.ts';
import { Story, type Plot } from '../../kit/story.ts';
import { dawnOf } from './dawn.ts';

interface Reserve extends Plot<keyof typeof reserveWords.stages> {
  /** The day after the last one agreed. */
  expiresOn?: LocalDate;
  lastTerms?: string;
}

const clause = CLAUSE.reserve;

/** A reserve supply, agreed case by case for a year or more at a time. */
export async function buenosAiresReserve(ref: CaseRef): Promise<void> {
  const blank = (): Reserve => ({ stage: 'new' });
  const isAtRest = ({ stage }: Reserve): boolean => stage === 'new' || stage === 'ended';
  await Story.tell(
    ref,
    { country: 'AR', words: reserveWords, blank, resumable: true, isAtRest },
    async (file, story) => {
      const reserve = file.state;
      file.onEvent<ReserveEvent>((event) => {
        if (event.type === 'ar.reserve.requested') {
          if (!isAtRest(reserve)) return;
          reserve.stage = 'requested';
          return file.step('reserve.requested', clause, event.data);
        }
        const { kw, startsOn, months } = event.data;
        const least = file.rule(contractRules.reserveMonths, startsOn);
        if (months < least) misfit(`El mínimo es de ${least} meses`, `It must last at least ${least} months`);
        const expiresOn = addMonths(startsOn, months);
        const terms = { kw, startsOn, lastDay: addDays(expiresOn, -1) };
        if (reserve.lastTerms === JSON.stringify(terms)) return;
        reserve.lastTerms = JSON.stringify(terms);
        reserve.expiresOn = latest(expiresOn, reserve.expiresOn ?? expiresOn);
        reserve.stage = 'agreed';
        file.orders.issue('reserve-terms', clause, terms);
      });

      for (;;) {
        await story.until(() => !isAtRest(reserve));
        const { stage, expiresOn } = reserve;
        const hasNewTerms = (): boolean => reserve.expiresOn !== expiresOn || reserve.stage !== stage;
        if (expiresOn)
          await story.until(hasNewTerms, dawnOf(expiresOn, clause, ['vence la reserva', 'the reserve expires']));
        const task = stage === 'agreed' ? 'renew-reserve' : 'agree-reserve';
        if (!(await story.askStaff(task, { clause, choices: ['no-agreement'] }, hasNewTerms))) continue;
        reserve.stage = 'ended';
        file.step('reserve.ended', clause);
      }
    },
  );
}
