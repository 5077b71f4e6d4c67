import { billDates } from './bill-dates.ts';
import { lateInterest } from './late-interest.ts';

export const supplyCalculations = {
  'co.bill-dates': billDates,
  'co.late-interest': lateInterest,
};
