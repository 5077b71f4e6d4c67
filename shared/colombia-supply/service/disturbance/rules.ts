import { DISTRIBUTORS_POLICY, rulesSince } from '../../../rules.ts';
import { CONTRACT_SINCE } from '../../rules.ts';
import { term } from '../rules.ts';

const { count } = rulesSince(CONTRACT_SINCE);

export const disturbanceRules = {
  agreementDays: term(
    'disturbance.agreement-business-days',
    8,
    '13.1',
    'Días hábiles para acordar la corrección',
    'Business days to agree on the correction',
  ),
  reportDays: term(
    'disturbance.report-business-days',
    2,
    '13.1',
    'Días hábiles para informar la desconexión',
    'Business days to report a disconnection',
  ),
  orderHours: count('co.disturbance.order-hours', 72, DISTRIBUTORS_POLICY, [
    'Horas de vigencia de la orden de desconexión',
    'Hours that a disconnection order stands',
  ]),
};
