import { term } from '../rules.ts';

export const retailerChangeRules = {
  changeNoticePeriods: term(
    'retailer-change.notice-periods',
    1,
    '25.6.3',
    'Períodos de antelación del cambio',
    "Billing periods' notice of a change of retailer",
  ),
};
