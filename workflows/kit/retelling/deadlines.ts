// Sets the retold deadlines against the stored ones.
import type { Data, Deadline } from '../../../shared/cases.ts';
import { Matching, matterOf, textOf } from './matching.ts';
import type { Reconciliation } from './reconciliation.ts';

const isOwed = ({ closedAt }: Deadline): boolean => closedAt === undefined;
const shown = ({ data, dueOn, dueAt, status }: Deadline): Data => ({ ...data, dueOn, dueAt, status });

export function reconcileDeadlines(work: Reconciliation): void {
  const { journal, past, corrects, differences } = work;
  const { pairs, retold, stored } = new Matching(work.retold.deadlines, past.deadlines)
    .by((one) => `${one.name} ${one.status} ${one.endsAt} ${textOf(one)}`)
    .by((one) => `${one.name} ${isOwed(one)} ${matterOf(one)}`)
    .by((one) => `${one.name} ${matterOf(one)}`);
  // Only a correction rewrites a term that is over on both sides.
  const matters = (...sides: Deadline[]): boolean => corrects || sides.some(isOwed);

  for (const [now, was] of pairs) {
    now.id = was.id;
    const isSame = now.status === was.status && now.endsAt === was.endsAt && isOwed(now) === isOwed(was);
    if (isSame || !matters(now, was)) continue;
    journal.deadlines.add(now);
    differences.push({ about: 'deadline', name: was.name, id: was.id, was: shown(was), now: shown(now) });
  }
  for (const now of retold) {
    now.id = journal.newId(now.name);
    if (!matters(now)) continue;
    journal.deadlines.add(now);
    differences.push({ about: 'deadline', name: now.name, now: shown(now) });
  }
  for (const was of stored.filter((one) => one.status !== 'lapsed' && matters(one))) {
    journal.deadlines.add({ ...was, status: 'lapsed', closedAt: was.closedAt ?? journal.clock.present });
    differences.push({ about: 'deadline', name: was.name, id: was.id, was: shown(was) });
  }

  const reminders = past.orders.filter(({ kind }) => kind === 'reminder');
  for (const deadline of work.deadlines.all) {
    const { name, dueOn, dueAt } = deadline;
    const text = textOf({ data: { ...deadline.data, name, dueOn, dueAt } });
    deadline.reminded = reminders.some((reminder) => textOf(reminder) === text);
  }
}
