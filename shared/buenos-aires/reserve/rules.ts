import { rulesSince } from '../../rules.ts';
import { subanexo, SUBANEXO_SINCE } from '../clauses.ts';

const { count } = rulesSince(SUBANEXO_SINCE);

export const RESERVE_CLAUSE = subanexo('arts. 13 y 22');

export const reserveRules = {
  reserveMonths: count('ar.reserve.least-months', 12, RESERVE_CLAUSE, [
    'Mínimo de meses de un suministro de reserva',
    'Fewest months of a reserve supply',
  ]),
};
