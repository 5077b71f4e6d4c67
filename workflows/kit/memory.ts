import type { Alarm, CaseEvent, LostCase, Order } from '../../shared/cases.ts';
import type { ClockMemory } from './clock.ts';
import type { DeadlineMemory } from './deadlines.ts';
import type { Journal } from './journal.ts';
import type { TaskMemory } from './tasks.ts';

/** All that a later run needs. It goes to Postgres with each write. */
export interface Memory<State> {
  state: State;
  clock?: ClockMemory;
  alarm?: Alarm;
  counts: Record<string, number>;
  deadlines: DeadlineMemory;
  tasks: TaskMemory;
  orders: Order[];
  setAside: CaseEvent[];
  /** The brake refused a harmful order and has not been released since. */
  braked?: boolean;
}

export function blankMemory<State>(state: State): Memory<State> {
  return { state, counts: {}, deadlines: {}, tasks: {}, orders: [], setAside: [] };
}

/**
 * Ends the retelling of a lost case. Its steps and orders are in the store already, so none is written or sent again.
 * Returns the orders on which the retelling and the store disagree, as they may after a change of rules.
 */
export function forgetRetelling(journal: Journal, { counts }: Memory<unknown>, lost: LostCase): string[] {
  const retold = [...journal.orders].map(({ id, status }) => `${id} ${status}`);
  const stored = lost.orders.map(({ id, status }) => `${id} ${status}`);
  for (const { id, kind } of lost.orders) counts[kind] = Math.max(counts[kind] ?? 0, Number(id.slice(kind.length + 1)));
  journal.steps.length = 0;
  journal.orders.clear();
  const differing = [
    ...retold.filter((one) => !stored.includes(one)),
    ...stored.filter((one) => !retold.includes(one)),
  ];
  return [...new Set(differing.map((one) => one.slice(0, one.lastIndexOf(' '))))];
}
