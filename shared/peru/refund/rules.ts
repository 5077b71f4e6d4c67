import { rulesSince } from '../../rules.ts';
import { rr } from '../clauses.ts';

const { count } = rulesSince('2006-12-03');

export const refundRules = {
  noticeDays: count('pe.refund.notice-days', 5, rr('7.3'), [
    'Días hábiles para notificar un reintegro',
    'Business days to give notice of a refund',
  ]),
  choiceDays: count('pe.refund.choice-days', 5, rr('8.2.1'), [
    'Días hábiles para elegir la forma del reintegro',
    'Business days to choose the form of a refund',
  ]),
  cashDays: count('pe.refund.cash-days', 5, rr('8.2.1'), [
    'Días hábiles para pagar un reintegro en efectivo',
    'Business days to pay a refund in cash',
  ]),
};
