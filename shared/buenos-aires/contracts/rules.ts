import { rulesSince } from '../../rules.ts';
import { subanexo, SUBANEXO_SINCE } from '../clauses.ts';

const { averaged, count, renewal } = rulesSince(SUBANEXO_SINCE);

export const CLAUSE = {
  capacity: subanexo('arts. 7 y 16'),
  excess: subanexo('8.1.2 y 17.1.2'),
  reserve: subanexo('arts. 13 y 22'),
  seasonal: subanexo('4.1.2 y 4.2.2'),
  approval: subanexo('art. 27'),
};

export const contractRules = {
  termMonths: renewal('ar.capacity.term-months', 12, CLAUSE.capacity, [
    'Meses por los que se conviene la capacidad',
    'Months for which capacity is agreed',
  ]),
  trialMonths: count('ar.capacity.trial-months', 3, CLAUSE.capacity, [
    'Máximo de meses de prueba',
    'Most months of trial',
  ]),
  reserveMonths: count('ar.reserve.least-months', 12, CLAUSE.reserve, [
    'Mínimo de meses de un suministro de reserva',
    'Fewest months of a reserve supply',
  ]),
  observedMonths: averaged('ar.seasonal.observed-months', 12, CLAUSE.seasonal, [
    'Meses de consumo que se examinan',
    'Months of use that are examined',
  ]),
  approvalDays: count('ar.schedule.approval-business-days', 10, CLAUSE.approval, [
    'Días hábiles para aprobar un cuadro tarifario',
    'Business days to approve a schedule',
  ]),
};
