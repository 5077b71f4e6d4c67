import { atypical } from './atypical.ts';
import { average, averageSettlement } from './average.ts';
import { billCharges, ruralLevy, weightedTariff } from './charges.ts';
import { connectedLoad } from './connected-load.ts';
import { diagnosis } from './diagnosis.ts';
import { evidence } from './evidence.ts';
import { excess } from './excess.ts';
import { inflection } from './inflection.ts';
import { instalments } from './instalments.ts';
import { lateInterest } from './late-interest.ts';
import { meterLife, meterTest } from './meter.ts';
import { ownTest } from './own-test.ts';
import { rebilling } from './rebilling.ts';
import { recovery } from './recovery.ts';
import { refund } from './refund.ts';

export const peruCalculations = {
  'pe.atypical': atypical,
  'pe.average': average,
  'pe.average-settlement': averageSettlement,
  'pe.bill-charges': billCharges,
  'pe.diagnosis': diagnosis,
  'pe.excess': excess,
  'pe.meter-life': meterLife,
  'pe.meter-test': meterTest,
  'pe.own-test': ownTest,
  'pe.rebilling': rebilling,
  'pe.refund': refund,
  'pe.rural-levy': ruralLevy,
  'pe.weighted-tariff': weightedTariff,
  'pe.connected-load': connectedLoad,
  'pe.evidence': evidence,
  'pe.inflection': inflection,
  'pe.instalments': instalments,
  'pe.late-interest': lateInterest,
  'pe.recovery': recovery,
};
