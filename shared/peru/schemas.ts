// Inputs that calculations and events share. Workflows import only their types.
import { z } from 'zod';
import { date, month, positive, quantity } from '../fields.ts';
import { BILL_ITEMS, CAUSES, EVIDENCE, FINDINGS } from './findings.ts';

export const cause = z.enum(CAUSES);
export const finding = z.enum(FINDINGS);
export const evidence = z.array(z.enum(EVIDENCE)).max(100);

export const tariffOption = z.string().regex(/^[BM]T\d[A-Z]?$/, 'must be a tariff option, such as BT5B or MT3');

/** The field by which a later report takes back some of these figures. */
export function clearing(figures: z.ZodRawShape): z.ZodOptional<z.ZodArray<z.ZodEnum<Record<string, string>>>> {
  return z
    .array(z.enum(Object.keys(figures)))
    .min(1)
    .optional()
    .describe('Figures that were given earlier and no longer stand');
}

/** A payable amount. */
export const soles = quantity.refine((value) => !/\.\d\d\d*[1-9]/.test(value), 'must be in whole céntimos');

function distinct<Key extends string>(key: Key) {
  return (rows: Record<Key, string>[], context: z.RefinementCtx): void => {
    const seen = new Set<string>();
    rows.forEach((row, index) => {
      if (seen.has(row[key])) context.addIssue({ code: 'custom', path: [index, key], message: `repeats ${row[key]}` });
      seen.add(row[key]);
    });
  };
}

/** Energy by billing month, in any order. `dueOn` is that month's bill's, from which interest runs. */
export const history = z
  .array(z.strictObject({ month, kwh: quantity, dueOn: date.optional() }))
  .max(600)
  .superRefine(distinct('month'));

const startDate = z.union([date, month.transform((text) => `${text}-01`)], {
  error: 'must be a date or a month, as YYYY-MM-DD or YYYY-MM',
});

/** Yearly percentages as the SBS publishes them: one pair, or a series in which each row holds until the next, or its `to`. */
export const rateFields = {
  tamn: quantity.optional(),
  tipmn: quantity.optional(),
  rates: z
    .array(z.strictObject({ from: startDate, to: date.optional(), tamn: quantity, tipmn: quantity }))
    .min(1)
    .max(4000)
    .superRefine(distinct('from'))
    .optional(),
};
export type Rates = z.output<z.ZodObject<typeof rateFields>>;

export const connectedLoad = z.strictObject({
  use: z.enum(['domestic', 'non-domestic']),
  inventory: z
    .array(
      z.strictObject({
        kind: z.enum(['lighting', 'motor', 'appliance']),
        watts: positive,
        count: z.int().min(1).max(100_000).optional(),
      }),
    )
    .min(1)
    .max(500)
    .optional(),
  /** The intervention record says that the inventory was not allowed. */
  inventoryRefused: z.boolean().optional(),
  measuredKw: positive.optional(),
  amperes: positive.optional(),
  /** Nominal; between phases on a three-phase supply. */
  volts: positive.optional(),
  phases: z.literal([1, 3]).optional(),
});
export type ConnectedLoad = z.output<typeof connectedLoad>;

export const reading = z.strictObject({ on: date, reading: quantity });
export const consumptions = z.array(quantity).max(600).describe('Valid monthly consumptions, oldest first');
export const registerDigits = z.int().min(3).max(12).optional().describe('Whole digits, if the register may wrap');
export const highSeasonMonths = z
  .array(z.int().min(1).max(12))
  .min(1)
  .max(11)
  .optional()
  .describe('The months of the high season, 1 to 12. Giving them makes the supply seasonal');

/** A month billed in excess. */
export const overbilled = z.strictObject({
  month,
  kwh: quantity.optional().describe('The excess, with its tariff'),
  tariff: quantity.optional().describe("That month's own, in soles per kWh"),
  amount: quantity.optional().describe('The excess in soles, instead of kwh'),
  paidOn: date.optional().describe('Left out if the bill is unpaid'),
});

/** An item of a month's bill other than its energy, in the item's own unit. */
const billedItem = z.strictObject({
  month,
  item: z.enum(BILL_ITEMS),
  billed: quantity,
  correct: quantity,
  price: positive.optional().describe('Soles for a unit on the day of detection. Without it, the two are in soles'),
});

/** Every figure that a recovery may need. Which ones it does need depends on the finding. */
export const recoveryFigures = {
  /** Soles per kWh on the day of detection. */
  tariff: positive.optional(),
  history: history.optional(),
  affectedFrom: month.optional(),
  affectedTo: month.optional(),
  /** The first month of Esd, if it is not the one after the correction. */
  soundFrom: month.optional(),
  /** A longer run for Epa than the shortest that the rule allows. */
  referenceMonths: z.int().min(1).max(120).optional(),
  /** The months before the condition are not valid, or its start cannot be told. */
  noEarlierRecords: z.boolean().optional(),
  seasonal: z.boolean().optional(),
  highSeasonMonths,
  /** What should have been billed; for swapped supplies, what the other meter registered. */
  correctHistory: history.optional(),
  billedFactor: positive.optional(),
  correctFactor: positive.optional(),
  items: z.array(billedItem).min(1).max(240).optional(),
  /** Two sound readings: around an accumulation, or to validate the load of a rolled-back meter. */
  fieldReadings: z.strictObject({ before: reading, after: reading }).optional(),
  /** Of a tangled register: its last valid reading, and the energy billed from then to the inspection. */
  lastValidReadingOn: date.optional(),
  registeredKwh: quantity.optional(),
  load: connectedLoad.optional(),
  ...rateFields,
  /** The last day of interest. The day of detection unless given. */
  interestTo: date.optional(),
};

export const recoveryInput = z.strictObject({
  cause,
  finding: finding.optional(),
  detectedOn: date,
  correctedOn: date.optional(),
  /** Months that another recovery covers. */
  recoveredMonths: z.array(month).max(600).optional(),
  ...recoveryFigures,
});
export type RecoveryInput = z.output<typeof recoveryInput>;
