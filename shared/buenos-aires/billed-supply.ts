import { z } from 'zod';
import { date, fraction, month, oldDate, positive, quantity } from '../fields.ts';
import { byDemandBand, byEnergyBand, category, connection, transformer } from './schemas.ts';

export const billMonths = z.int().min(1).max(12);

export const undeclared = z.strictObject({
  /** The equipment's nameplate power, in each band in which it runs. */
  kw: byDemandBand,
  inServiceOn: oldDate,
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
