import type { CaseEvent } from '../../../shared/cases.ts';
import { averageDoubts } from '../../../shared/peru/average/doubts.ts';
import type { AverageEvent } from '../../../shared/peru/average/events.ts';
import { averageWords } from '../../../shared/peru/average/words.ts';
import type { Host } from '../../kit/host.ts';
import { Story } from '../../kit/story.ts';
import { followClaims } from './claims.ts';
import { advanceCut, callOffCut } from './cut.ts';
import { settle } from './settlement.ts';
import { blankSupply, recordAverage, type Supply } from './average.ts';

const isAtRest = ({ bills, reading, isOff }: Supply): boolean => !bills.length && !reading && !isOff;

/** A bill or a reading is corrected by sending it again, so one that comes after its correction must settle nothing. */
const judgesLate = ({ type }: CaseEvent): boolean => type === 'pe.average.billed' || type === 'pe.average.meter-read';

/** A supply whose meter cannot be read: averages, perhaps a cut, then a reading that settles them. It can recur. */
export async function peruAverageBilling(host: Host): Promise<void> {
  const kind = {
    country: 'PE',
    words: averageWords,
    blank: blankSupply,
    resumable: true,
    isAtRest,
    judgesLate,
    doubts: averageDoubts,
  } as const;
  await Story.tell(host, kind, async (file, story) => {
    const supply = file.state;
    file.onEvent<AverageEvent>((event) => recordAverage(file, event));
    story.begin(() => followClaims(file, story));
    for (;;) {
      await story.until(() => supply.bills.length || supply.reading);
      while (!supply.reading) await advanceCut(file, story);
      callOffCut(file, supply.reading);
      await settle(file, story);
    }
  });
}
