import type { Delivery, Mail } from '../../shared/cases.ts';

/** Makes deliveries count once and in order, however often and by whichever way they come. */
export class Mailbox {
  /** The last inbox number taken. */
  received = 0;
  /** The service asks for a write, whether or not there is anything new. */
  wantsAnswer = false;
  private accepted = 0;
  private readonly held = new Map<number, Delivery>();

  put({ deliveries, accepted, wantsAnswer }: Mail): void {
    if (wantsAnswer) this.wantsAnswer = true;
    this.accepted = Math.max(this.accepted, accepted);
    for (const delivery of deliveries) if (delivery.seq > this.received) this.held.set(delivery.seq, delivery);
  }

  /** Goes on from where an earlier run stopped. */
  resumeAfter(received: number): void {
    this.received = received;
    for (const seq of this.held.keys()) if (seq <= received) this.held.delete(seq);
  }

  take(): Delivery[] {
    const taken: Delivery[] = [];
    for (let next; (next = this.held.get(this.received + 1)); this.received += 1) {
      this.held.delete(next.seq);
      taken.push(next);
    }
    return taken;
  }

  get lastHeld(): number {
    return Math.max(0, ...this.held.keys());
  }

  /** Whether the service has accepted something that is not taken yet, held here or not. */
  get isBehind(): boolean {
    return this.accepted > this.received;
  }
}
