import { z } from 'zod';
import type { Category } from '../../shared/buenos-aires/categories.ts';
import { category, type Schedule } from '../../shared/buenos-aires/schemas.ts';
import { date } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import type { LocalDate } from '../../shared/time.ts';

const unpriced = z.looseObject({ category, from: date, to: date, schedules: z.undefined().optional() });

/** Gives `ar.bill` the schedules that its input leaves out. Any other input is left for its calculation to judge. */
export async function withSchedules(
  name: string,
  input: unknown,
  find: (category: Category, from: LocalDate, to: LocalDate) => Promise<Schedule[]>,
): Promise<unknown> {
  const bill = name === 'ar.bill' && unpriced.safeParse(input).data;
  if (!bill) return input;
  const schedules = await find(bill.category, bill.from, bill.to);
  if (!schedules.length) refuse('schedules', `is required, since none is loaded for ${bill.category} on ${bill.from}`);
  return { ...bill, schedules };
}
