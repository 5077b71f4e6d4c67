export const peruCalculations = {};
