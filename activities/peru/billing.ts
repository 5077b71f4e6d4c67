import { atypical } from './atypical.ts';
import { average, averageSettlement } from './average.ts';
import { billCharges, ruralLevy, weightedTariff } from './charges.ts';
import { diagnosis } from './diagnosis.ts';
import { excess } from './excess.ts';
import { meterLife, meterTest } from './meter.ts';
import { rebilling } from './rebilling.ts';
import { refund } from './refund.ts';

export const billingCalculations = {
  'pe.atypical': atypical,
  'pe.average': average,
  'pe.average-settlement': averageSettlement,
  'pe.bill-charges': billCharges,
  'pe.diagnosis': diagnosis,
  'pe.excess': excess,
  'pe.meter-life': meterLife,
  'pe.meter-test': meterTest,
  'pe.rebilling': rebilling,
  'pe.refund': refund,
  'pe.rural-levy': ruralLevy,
  'pe.weighted-tariff': weightedTariff,
};
