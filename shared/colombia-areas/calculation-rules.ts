import { rulesSince } from '../rules.ts';
import { creg058 } from './clauses.ts';

export const ISSUED_ON = '2008-05-27';

const { count, decimal, divisor } = rulesSince(ISSUED_ON);
const DURATION = creg058('art. 7, duración');
const PHASE_1 = creg058('art. 7, fase 1');

export const calculationRules = {
  productivity: decimal('co.area.productivity-factor', '0.0042', creg058('art. 5'), [
    'Factor de productividad anual',
    'Yearly productivity factor',
  ]),
  interestRate: decimal('co.area.interest-rate', { series: [] }, creg058('art. 3'), [
    'Interés bancario corriente para consumo, efectivo anual',
    'Current bank interest on consumer credit, effective yearly',
  ]),
  daysInYear: divisor('co.area.days-in-year', 365, creg058('art. 3'), [
    'Días del año, para los intereses',
    'Days in a year, for interest',
  ]),
  longGap: decimal('co.area.transition.long-gap', '0.25', DURATION, [
    'Diferencia desde la que la transición es larga',
    'Gap from which the transition is long',
  ]),
  longMonths: count('co.area.transition.long-months', 60, DURATION, [
    'Meses de la transición larga',
    'Months of the long transition',
  ]),
  shortGap: decimal('co.area.transition.short-gap', '0.15', DURATION, [
    'Diferencia desde la que hay transición',
    'Gap from which there is a transition',
  ]),
  shortMonths: count('co.area.transition.short-months', 12, DURATION, [
    'Meses de la transición corta',
    'Months of the short transition',
  ]),
  departmentShare: decimal('co.area.transition.department-share', '0.5', PHASE_1, [
    'Parte de los transformadores del departamento que debe operar un OR',
    "Share of a department's transformers that an operator must run",
  ]),
  systemShare: decimal('co.area.transition.system-share', '0.5', PHASE_1, [
    'Parte de los transformadores de un OR que debe superarse en el departamento',
    "Share of an operator's transformers to exceed in the department",
  ]),
};
