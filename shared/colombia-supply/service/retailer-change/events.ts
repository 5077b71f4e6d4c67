import { z } from 'zod';
import { date, identifier } from '../../../fields.ts';
import type { EventOf } from '../../../process.ts';
import { billingMonths } from '../../consumption-fields.ts';
import { factsOf } from '../events.ts';
import { retailerChangeWords } from './words.ts';

const fact = factsOf(retailerChangeWords.steps);
const request = { requestId: identifier };

export const retailerChangeEvents = {
  'co.retailer-change.requested': fact('staff', 'co.retailer-change.requested', {
    ...request,
    from: date,
    retailerId: identifier,
    minimumStayMet: z.boolean(),
    cleared: z.boolean(),
    paymentGuaranteed: z.boolean(),
    billingMonths: billingMonths.default(1),
  }),
  'co.retailer-change.visited': fact('field', 'co.retailer-change.visited', request),
  'co.retailer-change.registered': fact('staff', 'co.retailer-change.registered', request),
  'co.retailer-change.withdrawn': fact('staff', 'co.retailer-change.withdrawn', request),
};
export type RetailerChangeEvent = EventOf<typeof retailerChangeEvents>;
