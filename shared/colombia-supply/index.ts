import type { Regime } from '../process.ts';
import type { Rule } from '../rules.ts';
import { accountProcess } from './account/index.ts';
import { claimProcesses } from './claim/index.ts';
import { claimRules } from './claim-rules.ts';
import { consumptionRules } from './consumption-rules.ts';
import { consumptionTables } from './consumption-tables.ts';
import { deviationProcess } from './deviation/index.ts';
import { deviationRules } from './deviation/rules.ts';
import { accountRules, feeRules } from './rules.ts';
import { serviceProcesses, serviceRules } from './service/index.ts';
import { unregisteredProcess } from './unregistered/index.ts';
import { unregisteredRules, inspectionFees } from './unregistered/rules.ts';

export const colombiaSupply: Regime = {
  name: 'colombia-supply',
  country: 'CO',
  title: ['Colombia: contrato de servicio', 'Colombia: supply contract'],
  processes: [accountProcess, ...claimProcesses, unregisteredProcess, deviationProcess, ...serviceProcesses],
  paymentFeed: ['co.payment.received'],
  rules: [
    ...serviceRules,
    ...[
      consumptionRules,
      deviationRules,
      unregisteredRules,
      consumptionTables,
      ...Object.values(inspectionFees),
      accountRules,
      claimRules,
      ...Object.values(feeRules),
    ].flatMap((rules): Rule[] => Object.values(rules)),
  ],
};
