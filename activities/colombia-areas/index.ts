export const areaCalculations = {};
