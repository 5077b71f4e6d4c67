import type { Regime } from '../process.ts';
import { replacementRules } from './meter-replacement.ts';
import { recoveryCalculationRules } from './recovery-rules.ts';

export const peru: Regime = {
  name: 'peru',
  country: 'PE',
  title: ['Perú: recuperos, reintegros y reclamos', 'Peru: recoveries, refunds and claims'],
  processes: [],
  rules: [...Object.values(recoveryCalculationRules), ...Object.values(replacementRules)],
};
