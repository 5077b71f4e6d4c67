import { rulesSince } from '../rules.ts';
import { jaru, rr } from './clauses.ts';

const { averaged, count, decimal, divisor } = rulesSince('2009-12-31');

export const billingRules = {
  monthDays: count('pe.billing.month-days', 30, jaru('Anexo 1'), [
    'Días del mes al que se proyecta un consumo',
    'Days in the month to which consumption is projected',
  ]),
  averageMonths: averaged('pe.billing.average-months', 6, jaru('I.2.1.2.1 iii, Anexo 1'), [
    'Meses que forman el consumo promedio',
    'Months in the average consumption',
  ]),
  averageHours: count('pe.billing.average-hours', 240, 'RLCE art. 172', [
    'Horas mensuales de uso cuando no hay historia',
    'Monthly hours of use where there is no history',
  ]),
  mostAveragedBills: count('pe.billing.most-averaged-bills', 6, 'RLCE art. 172', [
    'Máximo de recibos seguidos por promedio',
    'Most bills in a row by average',
  ]),
  settlementInstalments: divisor('pe.billing.settlement-instalments', 10, 'LCE art. 92', [
    'Cuotas de la liquidación de promedios indebidos o erróneos',
    'Instalments that settle undue or wrong averages',
  ]),
  shortestPeriod: count('pe.billing.shortest-period-days', 28, jaru('I.1'), [
    'Días mínimos de un periodo de facturación',
    'Fewest days in a billing period',
  ]),
  longestPeriod: count('pe.billing.longest-period-days', 33, jaru('I.1'), [
    'Días máximos de un periodo de facturación',
    'Most days in a billing period',
  ]),
  shortestFirstPeriod: count('pe.billing.shortest-first-period-days', 15, jaru('I.1'), [
    'Días mínimos del primer periodo de una conexión',
    "Fewest days in a connection's first period",
  ]),
  longestFirstPeriod: count('pe.billing.longest-first-period-days', 45, jaru('I.1'), [
    'Días máximos del primer periodo de una conexión',
    "Most days in a connection's first period",
  ]),
  habitTolerance: decimal('pe.billing.habit-tolerance', '0.25', jaru('I.1.1.2'), [
    'Fracción en que un consumo puede apartarse del promedio y guardar relación con él',
    'Fraction by which consumption may differ from the average and still agree with it',
  ]),
  monthsBeforeDefect: averaged('pe.excess.months-before', 2, rr('9.1.2'), [
    'Meses mínimos anteriores a la condición defectuosa',
    'Fewest months before the defect',
  ]),
  monthsAfterDefect: averaged('pe.excess.months-after', 2, rr('9.1.2'), [
    'Meses siguientes a la corrección del defecto',
    'Months after the defect is corrected',
  ]),
  seasonalMonths: averaged('pe.excess.seasonal-months', 12, rr('9.1.2'), [
    'Meses de historia de un suministro estacional',
    'Months of history for a seasonal supply',
  ]),
  refundMonths: count('pe.refund.limit-months', 120, rr('8.1.1'), [
    'Meses hacia atrás que alcanza un reintegro',
    'Months that a refund reaches back',
  ]),
  atypicalHistory: count('pe.atypical.history-months', 30, jaru('I.4.1'), [
    'Meses mínimos de historia para el consumo límite',
    'Fewest months of history for the consumption limit',
  ]),
  atypicalDeviations: count('pe.atypical.deviations', 4, jaru('I.4.1'), [
    'Desviaciones estándar del consumo límite',
    'Standard deviations in the consumption limit',
  ]),
  atypicalMonths: count('pe.atypical.longest-months', 2, jaru('I.4.1'), [
    'Meses máximos de un consumo atípico',
    'Most months of atypical consumption',
  ]),
  inductionLife: count('pe.meter.induction-life-years', 30, 'RLCE art. 163', [
    'Años de vida útil de un medidor electromecánico',
    'Years of useful life of an induction meter',
  ]),
  staticLife: count('pe.meter.static-life-years', 15, 'RLCE art. 163', [
    'Años de vida útil de un medidor electrónico',
    'Years of useful life of a static meter',
  ]),
  lowCurrent: decimal('pe.meter.low-test-current', '0.05', jaru('I.2'), [
    'Corriente de la condición 1, en fracción de la nominal',
    'Current of condition 1, as a fraction of nominal',
  ]),
  raisedLowCurrent: decimal('pe.meter.raised-low-test-current', '0.1', jaru('I.2'), [
    'Corriente de la condición 1 para medidores de inducción de mayor consumo',
    'Current of condition 1 for induction meters with higher use',
  ]),
  raisedCurrentAbove: decimal('pe.meter.raised-current-above-kwh', '100', jaru('I.2'), [
    'Consumo promedio sobre el que sube la corriente de la condición 1',
    'Average consumption above which the current of condition 1 rises',
  ]),
  ruralLevy: decimal('pe.rural-levy.uit-per-mwh', '0.002', 'Ley 28749 art. 7 h', [
    'Aporte para electrificación rural, en UIT por MWh',
    'Rural electrification levy, in UIT per MWh',
  ]),
  taxUnit: decimal('pe.uit', { series: [] }, 'Ley 28749 art. 7 h', [
    'Unidad Impositiva Tributaria, en soles',
    'Tax unit (UIT), in soles',
  ]),
};
