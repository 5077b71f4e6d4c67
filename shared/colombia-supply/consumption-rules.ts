import { rulesSince } from '../rules.ts';
import { contract, CONTRACT_SINCE, fee } from './rules.ts';

const { choice, count, decimal, divisor, flag } = rulesSince(CONTRACT_SINCE);
const CREG_2024 = 'Resolución CREG 105 007/2024';

export const consumptionRules = {
  daysInMonth: divisor('co.consumption.days-in-month', 30, contract('19.4'), [
    'Días de un mes, para llevar un promedio a días',
    'Days in a month, to spread an average over days',
  ]),
  averagedMonths: count('co.consumption.averaged-months', 6, contract('19.4.3, 19.4.7.3, 19.4.8.1'), [
    'Meses del promedio de consumos',
    'Months in the average of consumption',
  ]),
  ordinaryHours: decimal('co.consumption.ordinary-hours', '8', contract('19.4.2'), [
    'Jornada por encima de la cual cuentan las horas reales',
    'Working day above which the real hours count',
  ]),
  dominantShare: decimal('co.consumption.dominant-share', '0.5', contract('19.4.2'), [
    'Parte del aforo que debe superar un equipo para usar su factor',
    'Share of the inventory that equipment must exceed to take its own factor',
  ]),
  freeReactiveShare: decimal('co.reactive.free-share', '0.5', contract('19.4.9'), [
    'Energía reactiva sin cobro, como parte de la activa',
    'Reactive energy that is free, as a share of active energy',
  ]),
  printedPeriods: count('co.bill.printed-periods', 6, contract('19.1'), [
    'Períodos anteriores que muestra la factura',
    'Earlier periods that a bill shows',
  ]),
  roundsTotal: flag('co.bill.rounds-total', true, contract('19.7'), [
    'Se aproxima el total de la factura',
    "A bill's total is rounded",
  ]),
  roundingPesos: count('co.bill.rounding-pesos', 10, contract('19.7'), [
    'Múltiplo al que se aproxima la factura',
    'Multiple to which a bill is rounded',
  ]),
  backBillingMonths: count('co.back-billing.months', 5, `${contract('19.8')}; Ley 142/1994 art. 150`, [
    'Meses para cobrar lo no facturado',
    'Months to charge what was not billed',
  ]),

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

  laboratoryDays: count('co.unregistered.laboratory-business-days', 2, contract('21.1.2'), [
    'Días hábiles para pedir asistir al laboratorio',
    'Business days to ask to attend the laboratory',
  ]),
  defenceDays: count('co.unregistered.defence-business-days', 5, contract('21.2.1'), [
    'Días hábiles para responder a los hallazgos',
    'Business days to answer the findings',
  ]),
};

export const inspectionFees = {
  inspection: fee('inspection', '21.2.5', 'Cargo por revisión', 'Inspection fee'),
  'meter-removal': fee('meter-removal', '21.2.6', 'Cargo por retirar el medidor', 'Fee for removing the meter'),
  'meter-test': fee('meter-test', '9.8', 'Cargo por calibrar el medidor', 'Fee for testing the meter'),
  'meter-refitting': fee('meter-refitting', '21.2.6', 'Cargo por reinstalar el medidor', 'Fee for refitting the meter'),
};
