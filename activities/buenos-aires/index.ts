import { arrearsDates, punitiveInterest } from './arrears.ts';
import { meterData } from './meter-data.ts';
import { tariffCalculations } from './tariffs.ts';

export const buenosAiresCalculations = {
  'ar.arrears-dates': arrearsDates,
  'ar.punitive-interest': punitiveInterest,
  'ar.meter-data': meterData,
  ...tariffCalculations,
};
