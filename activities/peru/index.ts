import { billingCalculations } from './billing.ts';
import { connectedLoad } from './connected-load.ts';
import { evidence } from './evidence.ts';
import { inflection } from './inflection.ts';
import { instalments } from './instalments.ts';
import { lateInterest } from './late-interest.ts';
import { recovery } from './recovery.ts';

export const peruCalculations = {
  ...billingCalculations,
  'pe.connected-load': connectedLoad,
  'pe.evidence': evidence,
  'pe.inflection': inflection,
  'pe.instalments': instalments,
  'pe.late-interest': lateInterest,
  'pe.recovery': recovery,
};
