import { term } from '../rules.ts';

export const measurementRules = {
  schedulingDays: term(
    'measurement.scheduling-business-days',
    30,
    '13.1',
    'Días hábiles para programar la medición',
    'Business days to schedule a measurement',
  ),
  withdrawalDays: term(
    'measurement.withdrawal-business-days',
    15,
    '13.1',
    'Días hábiles para desistir de la medición',
    'Business days to withdraw from a measurement',
  ),
  measuredDays: term('measurement.least-days', 7, '13.1', 'Días mínimos de medición', 'Fewest days of measurement'),
};
