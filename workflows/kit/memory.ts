import type { Alarm, CaseEvent, Order } from '../../shared/cases.ts';
import type { Bookmark } from '../../shared/retelling.ts';
import type { DeadlineMemory } from './deadlines.ts';
import type { TaskMemory } from './tasks.ts';

/** All that a later run of the same release needs. It goes to Postgres with each write. */
export interface Memory<State = unknown> extends Bookmark {
  state: State;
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
  const clock = { now: 0, decidedAt: 0, present: 0, limit: 0, waiting: [] };
  return { state, clock, counts: {}, deadlines: {}, tasks: {}, orders: [], setAside: [] };
}

/** What is stored of a story whose place is on its run's stack. The next run tells it again to find that place. */
export function bookmarkOf({ clock, correction, hindsight, harmInDoubt }: Memory): Bookmark {
  return { clock, correction, hindsight, harmInDoubt, unresumable: true };
}
