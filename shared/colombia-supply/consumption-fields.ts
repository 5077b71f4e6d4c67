// What an event and its calculation both take, so that they cannot disagree.
import { z } from 'zod';
import { decimal } from '../decimal.ts';
import { date, fraction, positive, quantity } from '../fields.ts';
import { APPLIANCES } from './consumption-tables.ts';

const history = z.array(quantity).min(1).max(36);
const periodDays = z.int().min(1).max(99);
export const billingMonths = z.literal([1, 2]).describe('2 for a bimonthly account');

/** Each method of 19.4 applies if its evidence is here. */
export const evidenceFields = {
  stratumKwh: z
    .union([quantity, history])
    .optional()
    .describe("19.4.1: the stratum's monthly average, or one for each month, oldest first"),
  inventoryKw: positive.optional().describe('19.4.2: the load counted at the premises, apart from any in `appliances`'),
  appliances: z
    .array(z.strictObject({ kind: z.enum(APPLIANCES), kw: positive }))
    .min(1)
    .max(200)
    .optional(),
  previousKwh: history.optional().describe('19.4.3: periods that were measured soundly, oldest first'),
  componentsKw: z
    .array(positive)
    .min(1)
    .max(20)
    .optional()
    .describe('19.4.4: ratings of the transformer, conductor, meter and protections'),
  registeredShare: fraction.optional().describe('19.4.5: the part of the energy that the meter registered'),
  laboratoryShare: fraction.optional().describe('The same, as the laboratory found it. It prevails'),
  faultOutsideMeter: z
    .boolean()
    .default(false)
    .describe('The laboratory could not see the fault, so the field test prevails'),
  phases: z
    .array(z.strictObject({ volts: positive, amperes: quantity }))
    .min(1)
    .max(3)
    .optional()
    .describe('19.4.6'),
  hoursPerDay: positive
    .refine((hours) => decimal(hours).lte(24), { message: 'must be at most 24', when: ({ issues }) => !issues.length })
    .optional()
    .describe('Real hours of use, if not residential'),
  outdoorLighting: z.boolean().default(false).describe('The whole supply is outdoor lighting'),
  billingMonths: billingMonths.default(1),
};

/** From one reading's date to the next one's. */
export const billedPeriod = z.strictObject({ from: date, to: date, kwh: quantity });

export const deviationFields = {
  previousKwh: history.describe('Measured periods, oldest first'),
  kwh: quantity,
  billingMonths: billingMonths.optional().describe('Without it, a history of exactly three periods is bimonthly'),
  seasonal: z.boolean().default(false),
  previousDays: z.array(periodDays).max(36).optional().describe("The length of each earlier period, for CREG's method"),
  days: periodDays.optional().describe("This period's length, for CREG's method"),
};
