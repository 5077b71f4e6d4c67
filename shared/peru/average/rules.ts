import { decimal, type Amount } from '../../decimal.ts';
import { rulesSince } from '../../rules.ts';

export const AVERAGE_CLAUSE = 'RLCE art. 172';

export const averageRules = {
  cutNoticeDays: rulesSince('2009-12-31').count('pe.average.cut-notice-days', 30, AVERAGE_CLAUSE, [
    'Días calendario de aviso antes de cortar para leer el medidor',
    "Calendar days' notice before a cut to read the meter",
  ]),
};

/** A bill may carry the average to the kWh on either side, or with decimals. */
export const isAverage = (billedKwh: Amount, average: Amount): boolean => decimal(billedKwh).minus(average).abs().lt(1);
