import { rulesSince } from '../rules.ts';
import { contract, CONTRACT_SINCE } from './rules.ts';

const { count, decimal, divisor, flag } = rulesSince(CONTRACT_SINCE);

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
};
