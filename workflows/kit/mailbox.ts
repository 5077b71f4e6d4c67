import type { Delivery, Mail } from '../../shared/cases.ts';

/** Makes deliveries count once and in order, however often and by whichever way they come. */
export class Mailbox {
  /** The last inbox number taken. */
  received = 0;
  private accepted = 0;
  /** While old mail is read again, the number after which it is new. */
  private ceiling = Infinity;
  private readonly held = new Map<number, Delivery>();

  put({ deliveries, accepted }: Mail): void {
    this.accepted = Math.max(this.accepted, accepted);
    for (const delivery of deliveries) if (delivery.seq > this.received) this.held.set(delivery.seq, delivery);
  }

  /** Goes on from where an earlier run stopped. */
  resumeAfter(received: number): void {
    this.received = received;
    for (const seq of this.held.keys()) if (seq <= received) this.held.delete(seq);
  }

  /** Starts over from the first delivery. New ones wait until `readOn`. */
  readAgain(): void {
    [this.ceiling, this.received] = [this.received, 0];
  }

  readOn(): void {
    this.ceiling = Infinity;
  }

  get isReadingAgain(): boolean {
    return this.ceiling !== Infinity;
  }

  take(): Delivery[] {
    const taken: Delivery[] = [];
    for (let next; this.received < this.ceiling && (next = this.held.get(this.received + 1)); this.received += 1) {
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
    return Math.min(this.accepted, this.ceiling) > this.received;
  }
}
