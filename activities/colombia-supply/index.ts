import { billDates } from './bill-dates.ts';
import { feasibility, meterClass } from './connection-needs.ts';
import { leaseGuarantee } from './lease-guarantee.ts';
import { powerQuality } from './power-quality.ts';
import { lateInterest } from './late-interest.ts';
import { upheldInterest } from './upheld-interest.ts';

export const supplyCalculations = {
  'co.bill-dates': billDates,
  'co.feasibility': feasibility,
  'co.meter-class': meterClass,
  'co.lease-guarantee': leaseGuarantee,
  'co.power-quality': powerQuality,
  'co.late-interest': lateInterest,
  'co.upheld-interest': upheldInterest,
};
