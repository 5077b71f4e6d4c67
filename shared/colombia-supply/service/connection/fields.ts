// What an event and its calculation both take, so that they cannot disagree.
import { z } from 'zod';
import { positive, quantity } from '../../../fields.ts';

export const connectionFields = {
  area: z.enum(['bogota', 'cundinamarca']),
  loadKw: positive.describe('Existing and projected load together'),
  loadKva: positive.optional().describe('For 11.4.2; without it, the load in kW stands in'),
  accounts: z.int().min(1).default(1).describe('Existing and projected accounts together'),
  needsTransformer: z.boolean().default(false),
  extensionMetres: quantity.default('0'),
  changesVoltageLevel: z.boolean().default(false),
  temporaryWorks: z.boolean().default(false),
  breakerAmperes: positive.optional(),
};
