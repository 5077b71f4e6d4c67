import type { Category } from '../../shared/buenos-aires/categories.ts';
import type { Schedule } from '../../shared/buenos-aires/schemas.ts';
import { Refusal } from '../../shared/refusal.ts';
import type { LocalDate } from '../../shared/time.ts';
import type { CaseFile } from '../kit/case-file.ts';
import { reject, problemOf } from '../kit/reject.ts';
import type { Question } from '../kit/tasks.ts';

export async function pricesOf(
  file: Pick<CaseFile, 'schedules'>,
  category: Category,
  from: LocalDate,
  to: LocalDate,
): Promise<Schedule[]> {
  const schedules = await file.schedules(category, from, to);
  if (!schedules[0] || schedules[0].validFrom > from) {
    reject(`No hay cuadro de ${category} para el ${from}`, `There is no ${category} schedule for ${from}`);
  }
  return schedules;
}

interface Asker {
  askStaff(kind: 'load-prices', question: Question<'retry'>, unless?: () => unknown): Promise<unknown>;
}

/** A schedule reaches no case, so a person says when the missing one is there. Gives nothing if the need lapses. */
export async function onceThereArePrices<T>(
  story: Asker,
  clause: string,
  price: () => Promise<T>,
  unless?: () => unknown,
): Promise<T | undefined> {
  for (;;) {
    try {
      return await price();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const question = { clause, data: { problem: problemOf(error) }, choices: ['retry'] } as const;
      if (!(await story.askStaff('load-prices', question, unless))) return undefined;
    }
  }
}
