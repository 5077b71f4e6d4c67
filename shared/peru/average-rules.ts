import { rulesSince } from '../rules.ts';

export const AVERAGE_CLAUSE = 'RLCE art. 172';

export const averageRules = {
  cutNoticeDays: rulesSince('2009-12-31').count('pe.average.cut-notice-days', 30, AVERAGE_CLAUSE, [
    'Días calendario de aviso antes de cortar para leer el medidor',
    "Calendar days' notice before a cut to read the meter",
  ]),
};
