// Sets the retold tasks against the stored ones.
import type { Data, Task } from '../../../shared/cases.ts';
import { DIFFERENCES_TASK } from '../../../shared/retelling.ts';
import { slot } from '../journal.ts';
import type { KeptTask } from '../tasks.ts';
import { differencesIn } from './differences.ts';
import { Matching, matterOf, textOf } from './matching.ts';
import type { Reconciliation } from './reconciliation.ts';

const isOpen = ({ status }: Task): boolean => status === 'open';
/** The case does not wait on it, so it can be neither wrong nor missing. */
const onlyTells = ({ choices }: Task): boolean => choices.length === 1 && choices[0] === 'done';

/** Tasks that are closed stay as they were: they record what staff were asked, and what they answered. */
export function reconcileTasks(work: Reconciliation): void {
  const { journal, memory, past, corrects, differences } = work;
  const { pairs, retold, stored } = new Matching(work.retold.tasks.filter(isOpen), past.tasks.filter(isOpen))
    .by((task) => `${task.kind} ${textOf(task)}`)
    .by((task) => `${task.kind} ${matterOf(task)}`);

  for (const [now, was] of pairs) {
    now.id = was.id;
    now.openedAt = was.openedAt;
    if (textOf(now) !== textOf(was)) journal.tasks.add(now);
  }
  for (const now of retold) {
    now.id = journal.newId(now.kind);
    now.openedAt = journal.clock.present;
    journal.tasks.add(now);
    journal.step('task.opened', now.clause, { kind: now.kind, ...now.data }, undefined, now.openedAt);
    if (!onlyTells(now)) differences.push({ about: 'task', name: now.kind, now: now.data });
  }
  for (const was of stored) {
    if (was.kind === DIFFERENCES_TASK && stillMatters(work, was)) memory.tasks[slot(was.kind)] = was;
    else if (onlyTells(was) && !corrects) memory.tasks[slot(was.kind, was.id)] = adopted(was);
    else {
      journal.tasks.add({ ...was, status: 'lapsed', closedAt: journal.clock.present });
      differences.push({ about: 'task', name: was.kind, id: was.id, was: was.data });
    }
  }
}

/** A later correction may take back the raised letter that the task is about, or its delivery. */
function stillMatters({ corrects, retold }: Reconciliation, task: Task): boolean {
  const isDelivered = (data: Data): boolean =>
    retold.orders.some((order) => order.status === 'executed' && textOf(order) === textOf({ data }));
  return !corrects || differencesIn(task).some(({ about, now = {} }) => about !== 'letter' || isDelivered(now));
}

const adopted = (task: Task): KeptTask => ({ ...task, key: task.id, forget: true });
