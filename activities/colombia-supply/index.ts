import { billTotal, groupedBill, periodTariff, rebilling } from './bill-amounts.ts';
import { billContents } from './bill-contents.ts';
import { deviation } from './deviation.ts';
import { estimate } from './estimate.ts';
import { consumption, prepaidEnergy, reactiveEnergy } from './metering.ts';
import { billDates } from './bill-dates.ts';
import { feasibility, meterClass } from './connection-needs.ts';
import { leaseGuarantee } from './lease-guarantee.ts';
import { powerQuality } from './power-quality.ts';
import { lateInterest } from './late-interest.ts';
import { unregisteredEnergy } from './unregistered-energy.ts';
import { upheldInterest } from './upheld-interest.ts';

export const supplyCalculations = {
  'co.bill-dates': billDates,
  'co.consumption': consumption,
  'co.prepaid-energy': prepaidEnergy,
  'co.estimate': estimate,
  'co.unregistered-energy': unregisteredEnergy,
  'co.deviation': deviation,
  'co.rebilling': rebilling,
  'co.reactive-energy': reactiveEnergy,
  'co.period-tariff': periodTariff,
  'co.bill-total': billTotal,
  'co.grouped-bill': groupedBill,
  'co.bill-contents': billContents,
  'co.feasibility': feasibility,
  'co.meter-class': meterClass,
  'co.lease-guarantee': leaseGuarantee,
  'co.power-quality': powerQuality,
  'co.late-interest': lateInterest,
  'co.upheld-interest': upheldInterest,
};
