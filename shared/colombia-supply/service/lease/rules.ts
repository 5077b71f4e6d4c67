import { term } from '../rules.ts';

export const leaseRules = {
  renewalNoticeDays: term(
    'lease.renewal-notice-days',
    30,
    '24.1.3',
    'Días de anticipación del aviso de prórroga',
    "Days' notice of a lease's renewal",
  ),
  assignmentDays: term(
    'lease.assignment-business-days',
    5,
    '24.1.3',
    'Días hábiles para denunciar la cesión',
    'Business days to report an assigned lease',
  ),
  newGuaranteeDays: term(
    'lease.new-guarantee-business-days',
    5,
    '24.1.3',
    'Días hábiles para aportar nueva garantía',
    'Business days to give a new guarantee',
  ),
  coverMonths: term(
    'lease.cover-months',
    2,
    '24.1.3',
    'Meses de garantía tras el arrendamiento',
    'Months of guarantee after the lease',
  ),
};
