// What an event and its calculation both take, so that they cannot disagree.
import { z } from 'zod';
import { fraction, positive, quantity } from '../../../fields.ts';

export const qualityFields = {
  shortCircuitRatio: positive.optional().describe('ISC/IL, which picks the row of distortion limits'),
  tddPercent: quantity.optional(),
  harmonics: z
    .array(z.strictObject({ order: z.int().min(2).max(100), percent: quantity }))
    .max(99)
    .optional(),
  unbalancePercent: quantity.optional(),
  powerFactor: fraction.optional().describe('Inductive'),
  pst: quantity.optional(),
  plt: quantity.optional(),
};
