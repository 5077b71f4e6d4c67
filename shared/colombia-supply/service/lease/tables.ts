import { rulesSince } from '../../../rules.ts';
import { contract, CONTRACT_SINCE } from '../../rules.ts';

const { count, decimal } = rulesSince(CONTRACT_SINCE);

export const guaranteeRules = {
  periods: count('co.lease-guarantee.periods', 2, contract('24.1.2'), [
    'Períodos que cubre la garantía',
    'Billing periods that the guarantee covers',
  ]),
  averagedPeriods: count('co.lease-guarantee.averaged-periods', 3, contract('24.1.2'), [
    'Períodos del promedio del estrato',
    "Periods in the stratum's average",
  ]),
  increase: decimal('co.lease-guarantee.increase', '0.5', contract('24.1.2'), [
    'Aumento sobre el promedio del estrato',
    "Increase on the stratum's average",
  ]),
};
