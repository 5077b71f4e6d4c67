import type { Process, Regime } from '../process.ts';
import type { Rule } from '../rules.ts';
import { averageEvents } from './average/events.ts';
import { averageRules } from './average/rules.ts';
import { averageWords } from './average/words.ts';
import { billingRules } from './billing-rules.ts';
import { billingTables } from './billing-tables.ts';
import { claimEvents } from './claim/events.ts';
import { claimRules } from './claim/rules.ts';
import { claimWords } from './claim/words.ts';
import { warningRules } from './deadline-warning.ts';
import { peruLetters } from './letters.ts';
import { replacementRules } from './meter-replacement.ts';
import { consumptionChart } from './recovery/chart.ts';
import { recoveryEvents } from './recovery/events.ts';
import { recoveryCalculationRules } from './recovery/rules.ts';
import { recoveryTerms } from './recovery/terms.ts';
import { recoveryWords } from './recovery/words.ts';
import { refundEvents } from './refund/events.ts';
import { refundRules } from './refund/rules.ts';
import { refundWords } from './refund/words.ts';

const processes: Process[] = [
  {
    name: 'pe-recovery',
    title: ['Recupero de consumos no registrados', 'Recovery of unregistered consumption'],
    workflow: 'peruRecovery',
    keyField: 'caseId',
    events: recoveryEvents,
    words: recoveryWords,
    charts: [consumptionChart],
  },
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

export const peru: Regime = {
  name: 'peru',
  country: 'PE',
  title: ['Perú: recuperos, reintegros y reclamos', 'Peru: recoveries, refunds and claims'],
  processes: processes.map((process) => ({ ...process, letters: peruLetters })),
  rules: [
    recoveryTerms,
    claimRules,
    refundRules,
    averageRules,
    billingRules,
    billingTables,
    recoveryCalculationRules,
    replacementRules,
    warningRules,
  ].flatMap((rules): Rule[] => Object.values(rules)),
};
