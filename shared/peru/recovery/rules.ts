import { z } from 'zod';
import { fraction } from '../../fields.ts';
import { rulesSince } from '../../rules.ts';
import { jaru, rr } from '../clauses.ts';

const { averaged, count, decimal, divisor, flag, table } = rulesSince('2006-12-03');
const factors = table(z.array(fraction).min(1));

export const recoveryCalculationRules = {
  months: count('pe.recovery.max-months', 12, 'LCE art. 92, RLCE art. 177', [
    'Meses que se pueden recuperar',
    'Months that can be recovered',
  ]),
  instalments: divisor('pe.recovery.instalments', 10, 'LCE art. 92', [
    'Cuotas de un recupero por error',
    'Instalments of a recovery for an error',
  ]),
  errorMonthsBefore: averaged('pe.recovery.error-months-before', 2, rr('9.2.2'), [
    'Mínimo de meses anteriores al defecto (Epa)',
    'Fewest months before a defect (Epa)',
  ]),
  errorMonthsAfter: averaged('pe.recovery.error-months-after', 2, rr('9.2.2'), [
    'Meses posteriores a la corrección (Esd)',
    'Months after the correction (Esd)',
  ]),
  tamperingMonthsBefore: averaged('pe.recovery.tampering-months-before', 4, rr('9.2.3'), [
    'Mínimo de meses anteriores a la vulneración (Epa)',
    'Fewest months before tampering (Epa)',
  ]),
  seasonalMonths: averaged('pe.recovery.seasonal-months', 12, rr('9.2.2, 9.2.3'), [
    'Meses de historia de un suministro estacional',
    'Months of history for a seasonal supply',
  ]),
  usualMonths: averaged('pe.recovery.usual-demand-months', 6, jaru('II.1.1.2'), [
    'Meses que muestran la demanda habitual',
    'Months that show the usual demand',
  ]),
  monthDays: divisor('pe.recovery.month-days', 30, jaru('II.1.1.2, II.4.1'), [
    'Días de un mes proyectado',
    'Days in a projected month',
  ]),
  similarWithin: decimal('pe.recovery.similar-within', '0.2', jaru('II.1.1.2, II.4.1'), [
    'Diferencia máxima entre consumos similares, como fracción',
    'Greatest difference between similar consumptions, as a fraction',
  ]),
  inflectionDrop: decimal('pe.recovery.inflection-drop', '0.2', rr('6.2 iv'), [
    'Caída mínima para proponer una inflexión, como fracción',
    'Least drop that is proposed as an inflection, as a fraction',
  ]),
  deductRegistered: flag('pe.recovery.deduct-registered-from-load', false, rr('9.2.3'), [
    'Sin registros anteriores, se descuenta lo registrado de Emc',
    'With no earlier records, registered energy is deducted from Emc',
  ]),
  noticeRequired: flag(
    'pe.recovery.misuse-needs-prior-notice',
    {
      series: [
        { from: '2006-12-03', value: true },
        { from: '2012-12-07', value: false },
      ],
    },
    `${rr('6.2 iv-v')}, Acción Popular 2342-2010`,
    [
      'El aviso previo es requisito del recupero por uso indebido',
      'Prior notice is a condition of recovery for misuse',
    ],
  ),

  lightingFactors: factors('pe.load.lighting-factors', ['1', '0.8', '0.6', '0.4', '0.3'], rr('9.2.4'), [
    'Factores de ajuste del alumbrado, por número de equipos',
    'Factors for lighting, by number of items',
  ]),
  applianceFactors: factors('pe.load.appliance-factors', ['1', '0.9', '0.8', '0.7', '0.6'], rr('9.2.4'), [
    'Factores de ajuste de motores y artefactos, por número de equipos',
    'Factors for motors and appliances, by number of items',
  ]),
  powerFactor: decimal('pe.load.power-factor', '0.96', rr('9.2.4'), ['Factor de potencia', 'Power factor']),
  domesticHours: count('pe.load.domestic-hours', 240, rr('9.2.4'), [
    'Horas mensuales de uso doméstico',
    'Monthly hours of domestic use',
  ]),
  nonDomesticHours: count('pe.load.non-domestic-hours', 480, rr('9.2.4'), [
    'Horas mensuales de uso no doméstico',
    'Monthly hours of non-domestic use',
  ]),

  yearDays: divisor('pe.interest.year-days', 360, 'RLCE art. 176', [
    'Días del año de interés',
    'Days in an interest year',
  ]),
  surchargeFromDay: count('pe.interest.surcharge-from-day', 10, 'RLCE art. 176', [
    'Día de atraso desde el que corre el recargo por mora',
    'Day of delay from which the surcharge runs',
  ]),
  surchargeShare: decimal('pe.interest.surcharge-share', '0.15', 'RLCE art. 176', [
    'Recargo por mora, como fracción del interés',
    'Surcharge, as a fraction of the interest',
  ]),
};
