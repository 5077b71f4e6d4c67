import type { Delivery, Mail } from '../../shared/cases.ts';

/** Makes deliveries count once and in order, however often and by whichever way they come. */
export class Mailbox {
  /** The last inbox number taken. */
  received = 0;
  /** The service asks for a write, whether or not there is anything new. */
  wantsAnswer = false;
  private accepted = 0;
  private rulesTaken = 0;
  private newestRules = 0;
  private readonly held = new Map<number, Delivery>();

  put({ deliveries, accepted, rulesVersion = 0, wantsAnswer }: Mail): void {
    if (wantsAnswer) this.wantsAnswer = true;
    this.accepted = Math.max(this.accepted, accepted);
    this.newestRules = Math.max(this.newestRules, rulesVersion);
    for (const delivery of deliveries) if (delivery.seq > this.received) this.held.set(delivery.seq, delivery);
  }

  /** Goes on from where an earlier run stopped. */
  resumeAfter(received: number, rulesVersion: number): void {
    this.received = received;
    this.rulesTaken = rulesVersion;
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

  /** Says whether the rule values have changed since this was last asked. */
  takeRulesChange(): boolean {
    const hasChanged = this.newestRules > this.rulesTaken;
    if (hasChanged) this.rulesTaken = this.newestRules;
    return hasChanged;
  }

  get lastHeld(): number {
    return Math.max(0, ...this.held.keys());
  }

  /** Whether the service has accepted an event or a change of rules that is not taken yet, held here or not. */
  get isBehind(): boolean {
    return this.accepted > this.received || this.newestRules > this.rulesTaken;
  }
}
