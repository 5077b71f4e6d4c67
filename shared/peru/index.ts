import type { Regime } from '../process.ts';
import type { Rule } from '../rules.ts';
import { averageProcess } from './average/index.ts';
import { averageRules } from './average/rules.ts';
import { billingRules } from './billing-rules.ts';
import { billingTables } from './billing-tables.ts';
import { claimProcess } from './claim/index.ts';
import { claimRules } from './claim/rules.ts';
import { warningRules } from './deadline-warning.ts';
import { loadedRules } from './loaded.ts';
import { replacementRules } from './meter-replacement.ts';
import { recoveryProcess } from './recovery/index.ts';
import { recoveryCalculationRules } from './recovery/rules.ts';
import { recoveryTerms } from './recovery/terms.ts';
import { refundProcess } from './refund/index.ts';
import { refundRules } from './refund/rules.ts';

export const peru: Regime = {
  name: 'peru',
  country: 'PE',
  title: ['Perú: recuperos, reintegros y reclamos', 'Peru: recoveries, refunds and claims'],
  processes: [recoveryProcess, claimProcess, refundProcess, averageProcess],
  rules: [
    recoveryTerms,
    claimRules,
    refundRules,
    averageRules,
    billingRules,
    billingTables,
    recoveryCalculationRules,
    loadedRules,
    replacementRules,
    warningRules,
  ].flatMap((rules): Rule[] => Object.values(rules)),
};
