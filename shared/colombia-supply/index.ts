import type { Regime } from '../process.ts';
import { accountEvents } from './account/events.ts';
import { accountWords } from './account/words.ts';
import { allConsumptionRules, consumptionProcesses } from './consumption.ts';
import { connectionTables } from './connection-tables.ts';
import { claimRules } from './claim/rules.ts';
import { claimProcesses } from './claim/index.ts';
import { accountLetters } from './account/letters.ts';
import { accountRules, feeRules } from './rules.ts';
import { allServiceRules, serviceProcesses } from './service/index.ts';

export const colombiaSupply: Regime = {
  name: 'colombia-supply',
  country: 'CO',
  title: ['Colombia: contrato de servicio', 'Colombia: supply contract'],
  processes: [
    {
      name: 'co-account',
      title: ['Cuenta: cobro, suspensión y corte', 'Account: collection, suspension and cut'],
      workflow: 'colombiaAccount',
      events: accountEvents,
      words: accountWords,
      letters: accountLetters,
    },
    ...claimProcesses,
    ...consumptionProcesses,
    ...serviceProcesses,
  ],
  paymentFeed: ['co.payment.received'],
  rules: [
    ...connectionTables,
    ...allServiceRules,
    ...allConsumptionRules,
    ...Object.values(accountRules),
    ...Object.values(claimRules),
    ...Object.values(feeRules).flatMap((byClass) => Object.values(byClass)),
  ],
};
