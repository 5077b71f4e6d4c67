import type { z } from 'zod';
import { billedSupply } from '../../shared/buenos-aires/billed-supply.ts';
import { hasCapacity } from '../../shared/buenos-aires/categories.ts';
import { schedules } from '../../shared/buenos-aires/schemas.ts';
import { refuse } from '../../shared/refusal.ts';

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
