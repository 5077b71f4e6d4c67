export const buenosAiresCalculations = {};
