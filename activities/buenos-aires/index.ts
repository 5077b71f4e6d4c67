import { arrearsDates, punitiveInterest } from './arrears.ts';
import { tariffCalculations } from './tariffs.ts';

export const buenosAiresCalculations = {
  'ar.arrears-dates': arrearsDates,
  'ar.punitive-interest': punitiveInterest,
  ...tariffCalculations,
};
