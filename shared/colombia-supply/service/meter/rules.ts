import { term } from '../rules.ts';

export const meterRules = {
  replacementPeriods: term(
    'meter.replacement-periods',
    1,
    '12.3',
    'Períodos para reponer el medidor',
    'Billing periods to replace the meter',
  ),
  provisionalPeriods: term(
    'meter.provisional-periods',
    1,
    '12.3',
    'Períodos con medidor provisional',
    'Billing periods with a provisional meter',
  ),
  warrantyMonths: term(
    'meter.warranty-months',
    36,
    '12.7',
    'Meses de garantía del medidor',
    "Months of a meter's warranty",
  ),
};
