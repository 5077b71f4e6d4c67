import { z } from 'zod';
import { identifier, instant } from '../../../fields.ts';
import { checked, type EventOf } from '../../../process.ts';
import { factsOf } from '../events.ts';
import { outageWords } from './words.ts';

const fact = factsOf(outageWords.steps);
const outage = { outageId: identifier };

export const outageEvents = {
  'co.outage.planned': checked(
    fact('staff', 'co.outage.planned', { ...outage, startsAt: instant, endsAt: instant, affectsIndustry: z.boolean() }),
    'endsAt',
    'must be after startsAt',
    ({ startsAt, endsAt }) => Date.parse(endsAt) > Date.parse(startsAt),
  ),
  'co.outage.announced': fact('staff', 'co.outage.announced', outage),
  'co.outage.industry-notified': fact('staff', 'co.outage.industry-notified', outage),
  'co.outage.cancelled': fact('staff', 'co.outage.cancelled', outage),
};
export type OutageEvent = EventOf<typeof outageEvents>;
