import { z } from 'zod';
import { identifier, month, positive } from '../../../fields.ts';
import type { EventOf } from '../../../process.ts';
import { factsOf } from '../events.ts';
import { clearanceWords } from './words.ts';

const fact = factsOf(clearanceWords.steps);
const request = { requestId: identifier };

export const clearanceEvents = {
  'co.clearance.requested': fact('staff', 'co.clearance.requested', request),
  'co.clearance.checked': fact('staff', 'co.clearance.checked', {
    ...request,
    underInvestigation: z.boolean(),
    overdueBills: z
      .array(z.strictObject({ billId: identifier, period: month, amount: positive }))
      .max(120)
      .default([]),
  }),
  'co.clearance.answered': fact('staff', 'co.clearance.answered', request),
  'co.clearance.investigation-ended': fact('staff', 'co.clearance.investigation-ended', {
    ...request,
    decisionNotified: z.boolean().describe('It ended in a decision, notified at the time of this event'),
  }),
};
export type ClearanceEvent = EventOf<typeof clearanceEvents>;
