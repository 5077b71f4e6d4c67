import { tariffCalculations } from './tariffs.ts';
export const buenosAiresCalculations = {
  ...tariffCalculations,
};
