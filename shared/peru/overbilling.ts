import type { Process } from '../process.ts';
import type { Rule } from '../rules.ts';
import { averageEvents } from './average-events.ts';
import { averageRules } from './average-rules.ts';
import { averageWords } from './average-words.ts';
import { claimEvents } from './claim-events.ts';
import { claimRules } from './claim-rules.ts';
import { claimWords } from './claim-words.ts';
import { refundEvents } from './refund-events.ts';
import { refundRules } from './refund-rules.ts';
import { refundWords } from './refund-words.ts';

/** Chapter I of the guidelines: excessive billing. */
export const overbillingProcesses: Process[] = [
  {
    name: 'pe-claim',
    title: ['Reclamo', 'Claim'],
    workflow: 'peruClaim',
    keyField: 'claimId',
    events: claimEvents,
    words: claimWords,
  },
  {
    name: 'pe-refund',
    title: ['Reintegro', 'Refund'],
    workflow: 'peruRefund',
    keyField: 'refundId',
    events: refundEvents,
    words: refundWords,
  },
  {
    name: 'pe-average-billing',
    title: ['Facturación por promedio', 'Billing by average'],
    workflow: 'peruAverageBilling',
    events: averageEvents,
    words: averageWords,
  },
];

export const overbillingRules: Rule[] = [claimRules, refundRules, averageRules].flatMap((rules): Rule[] =>
  Object.values(rules),
);
