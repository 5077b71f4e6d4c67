import { z } from 'zod';
import { date, identifier } from '../../../fields.ts';
import { checked, type EventOf } from '../../../process.ts';
import { billingMonths } from '../../consumption-fields.ts';
import { factsOf } from '../events.ts';
import { meterWords } from './words.ts';

const fact = factsOf(meterWords.steps);
const file = { caseId: identifier };
const no = z.boolean().default(false);

export const meterEvents = {
  'co.replacement.needed': checked(
    fact('field', 'co.replacement.needed', {
      ...file,
      ground: z.enum(['faulty', 'obsolete', 'programme']),
      suppliedBy: z.enum(['company', 'customer']),
      meterInstalledOn: date.optional(),
      tampered: no,
      billingMonths: billingMonths.default(1),
    }),
    'meterInstalledOn',
    'is required to judge the warranty',
    (need) => need.ground !== 'faulty' || need.suppliedBy !== 'company' || need.meterInstalledOn !== undefined,
  ),
  'co.replacement.notified': fact('field', 'co.replacement.notified', file),
  'co.replacement.requested': fact('staff', 'co.replacement.requested', file),
  'co.replacement.provisional-installed': fact('field', 'co.replacement.provisional-installed', file),
  'co.replacement.meter-acquired': fact('staff', 'co.replacement.meter-acquired', file),
  'co.replacement.done': fact('field', 'co.replacement.done', file),
};
export type MeterEvent = EventOf<typeof meterEvents>;
