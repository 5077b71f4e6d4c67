import { rulesSince } from '../rules.ts';
import { subanexo, SUBANEXO_SINCE } from './clauses.ts';

const { time } = rulesSince(SUBANEXO_SINCE);
const clause = subanexo('arts. 6, 15');

/** The text refers to the wholesale market's bands and gives no hours. Each band lasts until the next one starts. */
export const bandHours = {
  peak: time('ar.bands.peak-starts-at', '18:00', clause, ['Inicio del horario de pico', 'Start of the peak band']),
  valley: time('ar.bands.valley-starts-at', '23:00', clause, ['Inicio del valle', 'Start of the valley band']),
  rest: time('ar.bands.rest-starts-at', '05:00', clause, ['Inicio de las horas restantes', 'Start of the rest band']),
};
