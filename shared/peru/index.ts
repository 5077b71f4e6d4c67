import type { Regime } from '../process.ts';
import { billingRules } from './billing-rules.ts';
import { billingTables } from './billing-tables.ts';
import { peruLetters } from './letters.ts';
import { replacementRules } from './meter-replacement.ts';
import { overbillingProcesses, overbillingRules } from './overbilling.ts';
import { consumptionChart } from './recovery-chart.ts';
import { recoveryCalculationRules } from './recovery-rules.ts';
import { recoveryProcess } from './recovery-events.ts';
import { recoveryTerms } from './recovery-terms.ts';

export const peru: Regime = {
  name: 'peru',
  country: 'PE',
  title: ['Perú: recuperos, reintegros y reclamos', 'Peru: recoveries, refunds and claims'],
  processes: [{ ...recoveryProcess, charts: [consumptionChart] }, ...overbillingProcesses].map((process) => ({
    ...process,
    letters: peruLetters,
  })),
  rules: [
    ...Object.values(recoveryTerms),
    ...overbillingRules,
    ...Object.values(billingRules),
    ...Object.values(billingTables),
    ...Object.values(recoveryCalculationRules),
    ...Object.values(replacementRules),
  ],
};
