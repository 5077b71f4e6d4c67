import type { z } from 'zod';
import type { Calculated } from '../shared/cases.ts';
import { refuse } from '../shared/refusal.ts';
import type { Overrides } from '../shared/rules.ts';
import { buenosAiresCalculations } from './buenos-aires/index.ts';
import { work, type Calculation } from './calculation.ts';
import { areaCalculations } from './colombia-areas/index.ts';
import { lossCalculations } from './colombia-losses/index.ts';
import { supplyCalculations } from './colombia-supply/index.ts';
import { peruCalculations } from './peru/index.ts';
import { businessDaysBefore, businessDaysBetween, term, workingHours } from './term.ts';

/** Every calculation by its public name, which is also its activity's. */
export const calculations = {
  term,
  'business-days-before': businessDaysBefore,
  'business-days-between': businessDaysBetween,
  'working-hours': workingHours,
  ...supplyCalculations,
  ...lossCalculations,
  ...areaCalculations,
  ...peruCalculations,
  ...buenosAiresCalculations,
};

export type CalculationName = keyof typeof calculations;
export type InputOf<Name extends CalculationName> = z.input<(typeof calculations)[Name]['input']>;
export type ResultOf<Name extends CalculationName> = ReturnType<(typeof calculations)[Name]['run']>;

export function calculationNamed(name: string): Calculation {
  if (!Object.hasOwn(calculations, name)) refuse('name', `there is no calculation ${name}`, 'not-found');
  return calculations[name as CalculationName];
}

export function calculate<Name extends CalculationName>(
  name: Name,
  input: InputOf<Name>,
  overrides?: Overrides,
): Calculated<ResultOf<Name>>;
export function calculate(name: string, input: unknown, overrides?: Overrides): Calculated;
export function calculate(name: string, input: unknown, overrides?: Overrides): Calculated {
  return work(calculationNamed(name), input, overrides);
}
