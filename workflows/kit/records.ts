import type { Deadlines } from './deadlines.ts';
import type { Journal } from './journal.ts';
import type { Memory } from './memory.ts';
import type { Orders } from './orders.ts';
import type { Tasks } from './tasks.ts';

/** What a case keeps, as the parts of the kit share it. */
export interface Records {
  readonly memory: Memory;
  readonly journal: Journal;
  readonly deadlines: Deadlines;
  readonly tasks: Tasks;
  readonly orders: Orders;
}
