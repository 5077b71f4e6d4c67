import { rulesSince } from '../../rules.ts';
import { subanexo, SUBANEXO_SINCE } from '../clauses.ts';

const { averaged } = rulesSince(SUBANEXO_SINCE);

export const SEASONAL_CLAUSE = subanexo('4.1.2 y 4.2.2');

export const seasonalRules = {
  observedMonths: averaged('ar.seasonal.observed-months', 12, SEASONAL_CLAUSE, [
    'Meses de consumo que se examinan',
    'Months of use that are examined',
  ]),
};
