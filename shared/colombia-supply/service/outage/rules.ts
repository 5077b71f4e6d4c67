import { term } from '../rules.ts';

export const outageRules = {
  publicNoticeHours: term(
    'outage.public-notice-hours',
    48,
    '7.15',
    'Horas de anticipación del aviso público',
    "Hours' public notice of an outage",
  ),
  industryNoticeHours: term(
    'outage.industry-notice-hours',
    72,
    '7.15',
    'Horas de anticipación del aviso a industriales',
    "Hours' notice to industrial customers",
  ),
};
