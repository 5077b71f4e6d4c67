import { z } from 'zod';
import { hasCapacity } from '../../shared/buenos-aires/categories.ts';
import {
  byDemandBand,
  byEnergyBand,
  category,
  connection,
  schedules,
  transformer,
} from '../../shared/buenos-aires/schemas.ts';
import { date, fraction, month, positive, quantity } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';

export const billMonths = z.int().min(1).max(12);

export const undeclared = z.strictObject({
  /** The equipment's nameplate power, in each band in which it runs. */
  kw: byDemandBand,
  inServiceOn: date,
  detectedOn: date,
  /** Charging more than the schedule is a power, so the distributor says how much. */
  markupPercent: quantity,
});

const months = z.array(month).max(600).optional();

/** A bill's input without its prices, which a billing run reads once for all its accounts. */
export const billedSupply = z.strictObject({
  category,
  from: date,
  /** Not included. */
  to: date,
  months: billMonths.optional(),
  kwh: quantity.optional(),
  lamps: z
    .array(z.strictObject({ watts: positive, count: z.int().min(1) }))
    .min(1)
    .max(1000)
    .optional(),
  transformer: transformer.extend({ share: fraction.optional() }).optional(),
  kwhByBand: byEnergyBand.optional(),
  contractedKw: byDemandBand.optional(),
  /** The capacity of each pumping station billed as one supply, in place of `contractedKw`. */
  pumpingStationsKw: z.array(byDemandBand).min(1).max(1000).optional(),
  registeredKw: byDemandBand.optional(),
  earlierExcesses: z.strictObject({ peak: months, offPeak: months }).optional(),
  trial: z.boolean().optional(),
  /** A supply that began or ended inside the period. `to` is not included. */
  supplied: z
    .strictObject({ from: date.optional(), to: date.optional(), temporary: z.boolean().optional() })
    .optional(),
  forceMajeure: z.strictObject({ from: date, to: date, registeredKw: byDemandBand }).optional(),
  undeclaredEquipment: z.array(undeclared).max(100).optional(),
  kvarh: quantity.optional(),
  /** The notice of a low power factor has run out uncorrected. */
  reactiveSurcharge: z.boolean().optional(),
  connection: connection.extend({ on: date }).optional(),
  restoredOn: date.optional(),
});

export const billInput = billedSupply.extend({ schedules });
export type BillInput = z.output<typeof billInput>;

const SMALL_ONLY = ['kwh', 'lamps', 'transformer'] as const;
const CAPACITY_ONLY = [
  'kwhByBand',
  'contractedKw',
  'pumpingStationsKw',
  'registeredKw',
  'earlierExcesses',
  'trial',
  'supplied',
  'forceMajeure',
  'undeclaredEquipment',
] as const;

/** A field that the category's bill would ignore more likely means a wrong category than a spare figure. */
export function checkFields(input: BillInput): void {
  const { category } = input;
  if (input.to <= input.from) refuse('to', 'must be after from');
  for (const field of hasCapacity(category) ? SMALL_ONLY : CAPACITY_ONLY) {
    if (input[field]) refuse(field, `does not apply to ${category}`);
  }
  if (input.lamps && category !== 'T1AP') refuse('lamps', `does not apply to ${category}`);
  if (input.transformer && category !== 'T4') refuse('transformer', `does not apply to ${category}`);
  if (input.lamps && input.kwh) refuse('lamps', 'cannot be given with kwh');
  if (input.pumpingStationsKw && input.contractedKw) refuse('pumpingStationsKw', 'cannot be given with contractedKw');
}
