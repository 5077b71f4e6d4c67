import type { Order, Step, Task } from '../../../shared/cases.ts';
import type { Difference, Past } from '../../../shared/retelling.ts';
import type { KeptDeadline } from '../deadlines.ts';
import type { Records } from '../records.ts';

/** The work of setting a retold case against the store. The journal is empty at first, and gets what is to be written. */
export interface Reconciliation extends Records {
  readonly past: Past;
  /** All that the retelling would have written. Its open orders, deadlines and tasks are the ones in the memory. */
  readonly retold: { steps: Step[]; deadlines: KeptDeadline[]; tasks: Task[]; orders: Order[] };
  /** The facts were corrected, so the difference goes out. Otherwise staff are shown it. */
  readonly corrects: boolean;
  readonly differences: Difference[];
}
