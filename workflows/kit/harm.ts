import type { Data } from '../../shared/cases.ts';
import { DIFFERENCES_TASK } from '../../shared/retelling.ts';
import { DISTRIBUTORS_POLICY } from '../../shared/rules.ts';
import type { Records } from './records.ts';
import { showDifferences } from './retelling/differences.ts';
import { matterOf } from './retelling/matching.ts';
import type { Retelling } from './retelling/retelling.ts';

interface Case extends Records {
  retelling?: Retelling;
  /** Stores the case unless anything accepted for it is unseen or the brake is on, and says whether it did. */
  writeGuarded(): Promise<boolean>;
}

/** The one way to an order that takes supply away. */
export class HarmGate {
  private readonly case: Case;

  constructor(theCase: Case) {
    this.case = theCase;
  }

  get isBlocked(): boolean {
    const { memory, tasks, retelling } = this.case;
    return Boolean(memory.braked || retelling?.hasRefusedHarm || tasks.get(DIFFERENCES_TASK)?.status === 'open');
  }

  async order(kind: string, clause: string, data: Data): Promise<void> {
    const { memory, journal, orders, retelling } = this.case;
    if (retelling && !retelling.confirmHarm(kind, data)) return;
    if (!retelling && this.raisesDoubt(kind, data)) return;
    const order = orders.place(kind, clause, data);
    order.harmful = true;
    if (!journal.clock.rehearsed && !(await this.case.writeGuarded())) orders.retract(order);
    if (memory.braked) journal.step('brake.held', clause, { ...data, kind });
  }

  releaseBrake(): void {
    const { memory, journal } = this.case;
    if (memory.braked) journal.step('brake.released', DISTRIBUTORS_POLICY, {}, undefined, journal.clock.present);
    memory.braked = false;
  }

  /** Staff are asked only now, since the grounds that an earlier release passed over may have gone by themselves. */
  private raisesDoubt(kind: string, data: Data): boolean {
    const { memory } = this.case;
    const doubted = memory.harmInDoubt;
    memory.harmInDoubt = undefined;
    if (doubted?.kind !== kind || matterOf(doubted) !== matterOf({ data })) return false;
    showDifferences(this.case, [{ about: 'order', name: kind, now: data }]);
    return true;
  }
}
