// The one task that shows staff where today's rules and the case's past part.
import type { Task } from '../../../shared/cases.ts';
import { DIFFERENCES_TASK, SEND_DIFFERENCE, type Difference } from '../../../shared/retelling.ts';
import type { Records } from '../records.ts';

export const differencesIn = ({ data }: Task): Difference[] => (data.differences as Difference[] | undefined) ?? [];

/** Those that staff have before them, or chose to leave as they are. No later retelling shows or sends them. */
export function knownDifferences(tasks: Task[]): Difference[] {
  const standing = tasks.filter(({ kind, decision }) => kind === DIFFERENCES_TASK && decision !== SEND_DIFFERENCE);
  return standing.flatMap(differencesIn);
}

export function showDifferences({ tasks, journal }: Records, found: Difference[]): void {
  const open = tasks.get(DIFFERENCES_TASK);
  const differences = [...(open ? differencesIn(open) : []), ...found];
  const orders = differences.flatMap(({ about, id, name }) => (about === 'order' ? [id ?? name] : []));
  const data = { orders, differences };
  if (open) {
    open.data = data;
    journal.tasks.add(open);
  } else tasks.ask(DIFFERENCES_TASK, { clause: 'Plazos', data, choices: ['done', SEND_DIFFERENCE] });
}
