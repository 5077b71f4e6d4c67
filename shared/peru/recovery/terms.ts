import { rulesSince } from '../../rules.ts';
import { rr } from '../clauses.ts';

const { count } = rulesSince('2006-12-03');

export const recoveryTerms = {
  errorReport: count('pe.recovery.error-report-business-days', 5, rr('7.3.2'), [
    'Días hábiles para el informe de un recupero por error',
    'Business days for the report of a recovery for an error',
  ]),
  misuseReport: count('pe.recovery.misuse-report-business-days', 3, rr('7.3.2'), [
    'Días hábiles para el informe de un recupero por uso indebido',
    'Business days for the report of a recovery for misuse',
  ]),
  soundReadings: count('pe.recovery.sound-readings-months', 2, rr('7.3.2'), [
    'Meses de espera tras superar la condición defectuosa',
    'Months to wait once the defect is corrected',
  ]),
};
