/** Orders text. Unlike `localeCompare`, this is the same on every machine. */
export const byText = (a: string, b: string): number => Number(a > b) - Number(a < b);
