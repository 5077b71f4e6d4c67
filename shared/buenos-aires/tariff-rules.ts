import { rulesSince, type Rule } from '../rules.ts';
import { subanexo, SUBANEXO_SINCE } from './clauses.ts';

const { count, decimal, divisor } = rulesSince(SUBANEXO_SINCE);
const preamble = subanexo('preámbulo');

export const classRules = {
  mediumFromKw: decimal('ar.class.medium-from-kw', '10', subanexo('art. 5'), [
    'Medianas demandas desde (kW)',
    'Medium demands from (kW)',
  ]),
  largeFromKw: decimal('ar.class.large-from-kw', '50', subanexo('art. 14'), [
    'Grandes demandas desde (kW)',
    'Large demands from (kW)',
  ]),
  ruralUpToKw: decimal('ar.class.rural-up-to-kw', '10', subanexo('art. 23'), [
    'Demandas rurales hasta (kW)',
    'Rural demands up to (kW)',
  ]),
  transitionMonths: count('ar.class.transition-months', 24, preamble, [
    'Meses de límites ampliados',
    'Months of widened limits',
  ]),
  transitionMediumFromKw: decimal('ar.class.transition-medium-from-kw', '30', preamble, [
    'Medianas demandas desde, en la transición (kW)',
    'Medium demands from, in the transition (kW)',
  ]),
  transitionLargeFromKw: decimal('ar.class.transition-large-from-kw', '100', preamble, [
    'Grandes demandas desde, en la transición (kW)',
    'Large demands from, in the transition (kW)',
  ]),
  mediumVoltageFromKv: decimal('ar.class.medium-voltage-from-kv', '1', preamble, [
    'Media tensión desde (kV)',
    'Medium voltage from (kV)',
  ]),
  highVoltageFromKv: decimal('ar.class.high-voltage-from-kv', '66', preamble, [
    'Alta tensión desde (kV)',
    'High voltage from (kV)',
  ]),
  homeProfessionals: count('ar.class.home-professionals', 1, subanexo('4.1'), [
    'Máximo de profesionales en una vivienda',
    'Most professionals in a home',
  ]),
  homeEmployees: count('ar.class.home-employees', 1, subanexo('4.1'), [
    'Máximo de empleados de un profesional en su vivienda',
    "Most employees in a professional's home",
  ]),
  homeMachineKw: decimal('ar.class.home-machine-kw', '0.5', subanexo('4.1'), [
    'Trabajo a domicilio: máximo por aparato (kW)',
    'Home work: most for one machine (kW)',
  ]),
  homeMachinesKw: decimal('ar.class.home-machines-kw', '3', subanexo('4.1'), [
    'Trabajo a domicilio: máximo en conjunto (kW)',
    'Home work: most for all machines (kW)',
  ]),
  lowUseUpToKwh: decimal('ar.class.low-use-up-to-kwh', '1000', subanexo('4.2.1 y Cuadro Tarifario'), [
    'Bajos consumos hasta (kWh por mes)',
    'Low use up to (kWh a month)',
  ]),
  residentialSeasonalPercent: decimal('ar.class.residential-seasonal-percent', '75', subanexo('4.1.2'), [
    'Estacional residencial: exceso sobre el promedio (%)',
    'Seasonal, residential: excess over the mean (%)',
  ]),
  generalSeasonalPercent: decimal('ar.class.general-seasonal-percent', '50', subanexo('4.2.2'), [
    'Estacional general: exceso sobre el promedio (%)',
    'Seasonal, general: excess over the mean (%)',
  ]),
};

const excess = subanexo('8.1.2 y 17.1.2');
const pumping = subanexo('arts. 11 y 20');

export const billRules = {
  smallMonths: divisor('ar.bill.small-demand-months', 2, subanexo('art. 28'), [
    'Meses por factura en T1 y T4',
    'Months in a T1 or T4 bill',
  ]),
  capacityMonths: divisor('ar.bill.capacity-months', 1, subanexo('art. 28'), [
    'Meses por factura en T2, T3 y T5',
    'Months in a T2, T3 or T5 bill',
  ]),
  lampHours: count('ar.bill.lamp-hours', 330, subanexo('4.3.2'), [
    'Horas de encendido por mes',
    'Hours lit in a month',
  ]),
  lampExtraPercent: decimal('ar.bill.lamp-extra-percent', '5', subanexo('4.3.2'), [
    'Incremento del alumbrado sin medición (%)',
    'Addition to unmetered lighting (%)',
  ]),
  tolerancePercent: decimal('ar.bill.excess-tolerance-percent', '5', excess, [
    'Exceso de demanda sin recargo (%)',
    'Excess demand free of surcharge (%)',
  ]),
  excessesInARow: count('ar.bill.excesses-in-a-row', 3, excess, [
    'Excesos consecutivos tolerados',
    'Excesses tolerated in a row',
  ]),
  excessesInWindow: count('ar.bill.excesses-in-window', 5, excess, [
    'Excesos alternados tolerados',
    'Scattered excesses tolerated',
  ]),
  excessWindowMonths: count('ar.bill.excess-window-months', 12, excess, [
    'Meses en que se cuentan los excesos',
    'Months over which excesses count',
  ]),
  surchargePercent: decimal('ar.bill.excess-surcharge-percent', '50', excess, [
    'Recargo por exceso de demanda (%)',
    'Surcharge on excess demand (%)',
  ]),
  undeclaredMonths: count('ar.bill.undeclared-months', 12, pumping, [
    'Retroactividad por equipos no declarados (meses)',
    'Back-billing of undeclared equipment (months)',
  ]),
  undeclaredMarkupPercent: decimal('ar.bill.undeclared-markup-percent', '20', pumping, [
    'Recargo máximo por equipos no declarados (%)',
    'Greatest markup on undeclared equipment (%)',
  ]),
  freeReconnectionMonths: count('ar.bill.free-reconnection-months', 12, subanexo('arts. 7 y 16'), [
    'Meses de baja para reconectar sin pagar capacidad',
    'Months off supply after which no capacity is owed',
  ]),
};

export interface PowerFactorRules {
  limit: Rule<string>;
  floor: Rule<string>;
  freePercent: Rule<string>;
  noticeDays: Rule<number>;
}

function powerFactorOf(
  tariff: string,
  article: string,
  values: { limit: string; floor: string; freePercent: string; noticeDays: number },
): PowerFactorRules {
  const key = `ar.power-factor.${tariff.toLowerCase()}`;
  const clause = subanexo(article);
  return {
    limit: decimal(`${key}.limit`, values.limit, clause, [
      `${tariff}: factor de potencia exigido`,
      `${tariff}: power factor required`,
    ]),
    floor: decimal(`${key}.floor`, values.floor, clause, [
      `${tariff}: factor de potencia bajo el cual se puede suspender`,
      `${tariff}: power factor below which supply may be suspended`,
    ]),
    freePercent: decimal(`${key}.free-percent`, values.freePercent, clause, [
      `${tariff}: energía reactiva sin recargo (%)`,
      `${tariff}: reactive energy free of charge (%)`,
    ]),
    noticeDays: count(`${key}.notice-days`, values.noticeDays, clause, [
      `${tariff}: días para corregir el factor de potencia`,
      `${tariff}: days to correct the power factor`,
    ]),
  };
}

export const powerFactorRules = {
  T1: powerFactorOf('T1', 'art. 3', { limit: '0.85', floor: '0.60', freePercent: '63', noticeDays: 60 }),
  T2: powerFactorOf('T2', 'art. 10', { limit: '0.95', floor: '0.60', freePercent: '32.9', noticeDays: 60 }),
  T3: powerFactorOf('T3', 'art. 19', { limit: '0.95', floor: '0.70', freePercent: '32.9', noticeDays: 30 }),
  T4: powerFactorOf('T4', 'art. 25', { limit: '0.85', floor: '0.60', freePercent: '63', noticeDays: 60 }),
};

export const tariffRules: Rule[] = [
  ...Object.values(classRules),
  ...Object.values(billRules),
  ...Object.values(powerFactorRules).flatMap(({ limit, floor, freePercent, noticeDays }) => [
    limit,
    floor,
    freePercent,
    noticeDays,
  ]),
];
