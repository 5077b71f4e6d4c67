import { rulesSince } from '../../rules.ts';
import { subanexo, SUBANEXO_SINCE } from '../clauses.ts';

const { count, renewal } = rulesSince(SUBANEXO_SINCE);

export const CAPACITY_CLAUSE = subanexo('arts. 7 y 16');
export const EXCESS_CLAUSE = subanexo('8.1.2 y 17.1.2');

export const capacityRules = {
  termMonths: renewal('ar.capacity.term-months', 12, CAPACITY_CLAUSE, [
    'Meses por los que se conviene la capacidad',
    'Months for which capacity is agreed',
  ]),
  trialMonths: count('ar.capacity.trial-months', 3, CAPACITY_CLAUSE, [
    'Máximo de meses de prueba',
    'Most months of trial',
  ]),
};
