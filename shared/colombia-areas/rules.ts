import { DISTRIBUTORS_POLICY, rulesSince } from '../rules.ts';
import { ISSUED_ON } from './calculation-rules.ts';
import { creg058 } from './clauses.ts';

const { count } = rulesSince(ISSUED_ON);
const ART_4 = creg058('art. 4');

export const areaRules = {
  energyDays: count('co.area.energy-days', 4, ART_4, [
    'Últimos días del mes en que se publica la energía',
    'Last days of the month in which the energy is published',
  ]),
  correctionDays: count('co.area.correction-days', 3, ART_4, [
    'Días para corregir la energía',
    'Days to correct the energy',
  ]),
  chargeDay: count('co.area.charge-day', 7, ART_4, [
    'Último día para los cargos preliminares',
    'Last day for the preliminary charges',
  ]),
  reviewDays: count('co.area.review-days', 2, ART_4, ['Días para revisar los cargos', 'Days to review the charges']),
  revenueDay: count('co.area.revenue-day', 7, creg058('art. 5, parágrafo'), [
    'Último día para comunicar los ingresos',
    'Last day to tell operators their revenue',
  ]),
  openMonths: count('co.area.open-months', 12, DISTRIBUTORS_POLICY, [
    'Meses liquidados que admiten corrección automática',
    'Settled months that a report can still correct',
  ]),
};
