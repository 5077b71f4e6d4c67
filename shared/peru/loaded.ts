// The names and words of loaded data, apart from its schemas, which a workflow does without.
import { DISTRIBUTORS_POLICY, rulesSince } from '../rules.ts';
import type { Words } from '../words.ts';

export const RATES_PUBLISHED = 'pe.rates.published';
export const TARIFF_PUBLISHED = 'pe.tariff.published';
export const CONSUMPTION_BILLED = 'pe.consumption.billed';

/** Who publishes the rates. */
export const RATES_SUBJECT = 'SBS';

export const loadedRules = {
  rateHoldsDays: rulesSince('2006-12-03').count('pe.interest.rate-holds-days', 31, DISTRIBUTORS_POLICY, [
    'Días que rige una tasa cargada si no hay otra posterior',
    'Days for which a loaded rate holds if no later one follows',
  ]),
};

export const loadedSteps = {
  'figures.found': ['Datos tomados de lo cargado: {fields}', 'Figures taken from what is loaded: {fields}'],
} as const satisfies Words['steps'];

export const loadedCodes = {
  history: ['consumos', 'consumption'],
  tariff: ['tarifa', 'tariff'],
  rates: ['tasas de interés', 'interest rates'],
  paidOn: ['fechas de pago', 'dates of payment'],
} as const satisfies Words['codes'];
