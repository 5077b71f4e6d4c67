import { z } from 'zod';
import { decimal } from '../decimal.ts';
import { date, positive, quantity } from '../fields.ts';
import type { Instant, LocalDate } from '../time.ts';
import { CAPACITY_CATEGORIES, CATEGORIES, type Category } from './categories.ts';

export const category = z.enum(CATEGORIES);
export const capacityCategory = z.enum(CAPACITY_CATEGORIES);

export const byDemandBand = z.strictObject({ peak: quantity, offPeak: quantity });
export type ByDemandBand = z.output<typeof byDemandBand>;

/** Either `peak` and `offPeak`, or `peak`, `rest` and `valley`. */
export const byEnergyBand = z
  .strictObject({
    peak: quantity,
    offPeak: quantity.optional(),
    rest: quantity.optional(),
    valley: quantity.optional(),
  })
  .refine(
    ({ offPeak, rest, valley }) => (offPeak ? !rest && !valley : rest && valley),
    'must have peak and offPeak, or else peak, rest and valley',
  );
export type ByEnergyBand = z.output<typeof byEnergyBand>;

export const transformer = z.strictObject({ kva: positive, phases: z.literal([1, 3]) });

export const connection = z.strictObject({ line: z.enum(['overhead', 'underground']), phases: z.literal([1, 3]) });

/** The limit and the fixed charge are monthly. The last band has no limit. */
const consumptionBand = z.strictObject({ upToKwh: positive.optional(), rate: quantity, fixed: quantity.optional() });

/** One category's prices, from a date until its next schedule. */
const scheduleFields = z.strictObject({
  validFrom: date,
  /** A month; for T1AP, a bill. A consumption band's own fixed charge takes its place. */
  fixed: quantity.optional(),
  /** The price of a kWh, for a small demand with a single price. */
  rate: quantity.optional(),
  /** `blocks` prices each slice of use at its own rate; `band` prices all of it at the rate that the total reaches. */
  method: z.enum(['blocks', 'band']).optional(),
  bands: z.array(consumptionBand).min(1).max(20).optional(),
  /** A kW for a month. */
  demand: byDemandBand.optional(),
  energy: byEnergyBand.optional(),
  /** The price of an excess kvarh. */
  reactive: quantity.optional(),
  transformerLosses: z
    .array(transformer.extend({ kwhPerMonth: quantity }))
    .max(50)
    .optional(),
  connection: z
    .array(connection.extend({ charge: quantity }))
    .max(4)
    .optional(),
  restoration: quantity.optional(),
});
export type Schedule = z.output<typeof scheduleFields>;

/** What makes a schedule ambiguous or incomplete, whatever its category. */
function checkSchedule(prices: Schedule, context: z.RefinementCtx): void {
  if (context.issues.length > 0) return;
  const fault = (message: string, ...path: (string | number)[]): void =>
    context.addIssue({ code: 'custom', message, path });
  const { bands = [], transformerLosses = [], connection = [] } = prices;

  if ([prices.rate, prices.bands, prices.energy].filter(Boolean).length !== 1) {
    fault('must price energy in exactly one way: rate, bands or energy');
  }
  if (prices.energy && !prices.demand) fault('is required with energy', 'demand');
  if (prices.demand && !prices.energy) fault('is required with demand', 'energy');
  if (!prices.fixed && !(prices.bands && bands.every((band) => band.fixed))) fault('is required', 'fixed');
  if (bands.length > 1 && !prices.method) fault('is required with bands: blocks or band', 'method');
  bands.forEach(({ upToKwh }, index) => {
    const below = bands[index - 1]?.upToKwh;
    const last = index === bands.length - 1;
    if (last && upToKwh) fault('must be left out of the last band', 'bands', index, 'upToKwh');
    if (!last && !upToKwh) fault('is required in all but the last band', 'bands', index, 'upToKwh');
    if (upToKwh && below && decimal(upToKwh).lte(below)) fault(`must be above ${below}`, 'bands', index, 'upToKwh');
  });

  const repeats = (keys: string[]): boolean => new Set(keys).size < keys.length;
  if (repeats(transformerLosses.map(({ kva, phases }) => `${decimal(kva).toString()} ${phases}`))) {
    fault('lists a transformer twice', 'transformerLosses');
  }
  if (repeats(connection.map(({ line, phases }) => `${line} ${phases}`))) fault('lists a kind twice', 'connection');
}

export const schedule = scheduleFields.superRefine(checkSchedule);

/** In any order. */
export const schedules = z
  .array(schedule)
  .min(1)
  .max(500)
  .refine((all) => new Set(all.map(({ validFrom }) => validFrom)).size === all.length, 'has two with one validFrom');

/** What a case asks of the schedules. */
export interface SchedulesWanted {
  category: Category;
  from: LocalDate;
  /** Not included. */
  to: LocalDate;
  rehearsal?: string;
  /** A schedule that reached the service after this is not known yet. */
  knownBy?: Instant;
}
