import { z } from 'zod';
import { date, identifier, positive } from '../../../fields.ts';
import type { EventOf } from '../../../process.ts';
import { factsOf } from '../events.ts';
import { measurementWords } from './words.ts';

const fact = factsOf(measurementWords.steps);
const request = { requestId: identifier };

export const measurementEvents = {
  'co.measurement.requested': fact('staff', 'co.measurement.requested', request),
  'co.measurement.scheduled': fact('staff', 'co.measurement.scheduled', {
    ...request,
    on: date,
    amount: positive.describe('The published cost'),
  }),
  'co.measurement.notified': fact('field', 'co.measurement.notified', request),
  'co.measurement.withdrawn': fact('staff', 'co.measurement.withdrawn', request),
  'co.measurement.reported': fact('field', 'co.measurement.reported', {
    ...request,
    from: date,
    to: date,
    finding: z.enum(['within-limits', 'customer-disturbance', 'unmitigated-events', 'supply-deficient']),
  }),
};
export type MeasurementEvent = EventOf<typeof measurementEvents>;
