import type { ReadActivities } from '../activities/index.ts';
import type { CaseRef, CaseWrite, Order, StoredCase, WriteReceipt } from '../shared/cases.ts';
import type { Bookmark, Past, PastOrder } from '../shared/retelling.ts';
import type { Instant } from '../shared/time.ts';
import type { Sources } from '../workflows/kit/plain-host.ts';

const NO_MAIL = { deliveries: [], accepted: 0 };

/**
 * A stored case with the writes of a plain run laid over it, in memory. A run that starts over, as it does around a
 * retelling, reads them back as if they had been stored.
 */
export class Draft {
  readonly writes: CaseWrite[] = [];
  private readonly store: ReadActivities;
  private movedTo = 0;

  constructor(store: ReadActivities) {
    this.store = store;
  }

  /** Those that a run takes from the draft and not from the store. */
  get sources(): Partial<Sources> {
    return {
      loadCase: (ref, held) => this.loadCase(ref, held),
      readPast: (ref) => this.readPast(ref),
      writeCase: async (write) => this.writeCase(write),
    };
  }

  /** A case's clock stops at the last thing that happened. Call this once it is at rest, with nothing due before `now`. */
  moveClockTo(now: Instant): void {
    this.movedTo = now;
  }

  private async loadCase(ref: CaseRef, held: number): Promise<StoredCase> {
    const last = this.writes.at(-1);
    const stored = await this.store.loadCase(ref, last?.received ?? held);
    const drafted = last ? after(last, stored) : stored;
    const clock = (drafted.memory as Bookmark | null)?.clock;
    if (clock && this.movedTo > clock.now) {
      clock.now = this.movedTo;
      clock.present = this.movedTo;
    }
    return drafted;
  }

  /** Without the draft's steps, which say what a correction strikes out and nothing of where the case stands. */
  private async readPast(ref: CaseRef): Promise<Past> {
    return this.writes.reduce(pastAfter, await this.store.readPast(ref));
  }

  /** Only the case's workflow decides harm, so a draft answers a harmful order as the brake would. */
  private writeCase(write: CaseWrite): WriteReceipt {
    if (write.guarded) return { written: false, braked: true, mail: NO_MAIL };
    this.writes.push(write);
    return { written: true, mail: NO_MAIL };
  }
}

function after(write: CaseWrite, stored: StoredCase): StoredCase {
  const retell = (write.memory as Bookmark).correction ? 'correction' : undefined;
  return {
    ...stored,
    applied: write.received,
    writes: write.number,
    mark: write.mark,
    memory: retell ? null : structuredClone(write.memory),
    retell,
    isOpen: !write.closed,
    storedUnder: retell || write.closed ? undefined : write.rulesVersion,
    awaitsAnswer: !write.caughtUp,
  };
}

function pastAfter(past: Past, write: CaseWrite): Past {
  const { stage, now, memory, deadlines, tasks, orders } = structuredClone(write);
  // What became of an order's message is the store's to say, and a write does not hold it.
  const withDelivery = (order: Order): PastOrder => {
    const { isUnsent = !write.ref.rehearsal, isHeldBack } = past.orders.find(({ id }) => id === order.id) ?? {};
    return { ...order, isUnsent, isHeldBack };
  };
  return {
    ...past,
    stage,
    until: now,
    bookmark: memory as Bookmark,
    deadlines: merged(past.deadlines, deadlines),
    tasks: merged(past.tasks, tasks),
    orders: merged(past.orders, orders.map(withDelivery)),
  };
}

function merged<Entry extends { id: string }>(stored: Entry[], changed: Entry[]): Entry[] {
  return [...new Map([...stored, ...changed].map((entry) => [entry.id, entry])).values()];
}
