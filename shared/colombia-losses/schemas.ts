import { z } from 'zod';
import { fraction, quantity } from '../fields.ts';

/** One voltage level's energy, without recovered energy (Annex 4.2.3-4). A flow that is left out is zero. */
const level = z.strictObject({
  level: z.int().min(1).max(4),
  generationKwh: quantity.optional(),
  fromGridKwh: quantity.optional(),
  fromOperatorsKwh: quantity.optional(),
  salesKwh: quantity.optional(),
  toGridKwh: quantity.optional(),
  toOperatorsKwh: quantity.optional(),
  recognisedLoss: fraction.refine((value) => !/^0*1/.test(value), 'must be less than 1').optional(),
  /** FDF: how what is left at this level divides among the lower ones. */
  flows: z
    .array(z.strictObject({ toLevel: z.int().min(1).max(3), share: fraction }))
    .max(3)
    .optional(),
});

export type Level = z.output<typeof level>;

export const levels = z.array(level).min(1).max(4);
