import { rulesSince } from '../../rules.ts';
import { contract, CONTRACT_SINCE } from '../rules.ts';

const { choice, count, decimal } = rulesSince(CONTRACT_SINCE);
const CREG_2024 = 'Resolución CREG 105 007/2024';

export const deviationRules = {
  deviationMethod: choice(['contract', 'creg-105-007'])('co.deviation.method', 'contract', contract('19.4.7.3'), [
    'Método de la desviación significativa',
    'Method for significant deviations',
  ]),
  seasonalMonths: count('co.deviation.seasonal-months', 12, contract('19.4.7.3 par. 1'), [
    'Meses en que se busca el máximo estacional',
    'Months in which the seasonal peak is sought',
  ]),
  cregMonths: count('co.deviation.creg-months', 12, CREG_2024, [
    'Meses de historia del método CREG',
    "Months of history in CREG's method",
  ]),
  cregDeviations: decimal('co.deviation.creg-deviations', '3', CREG_2024, [
    'Desviaciones estándar del método CREG',
    "Standard deviations in CREG's method",
  ]),
};
