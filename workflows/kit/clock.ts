import type { CaseEvent, ClockMemory } from '../../shared/cases.ts';
import { MINUTE, type Instant } from '../../shared/time.ts';
import type { Host } from './host.ts';

/** A timer fires a little late and an event takes a moment to arrive. Within this, the case is in the present. */
export const SLACK = MINUTE;

/**
 * A case's own time. `now` walks through events and alarms in the order that they happened, up to the `present`, which
 * is the host's time for a live case and moves only when told in a rehearsal. So one piece of code serves a year of
 * imported history, a rehearsal and an ordinary day.
 */
export class CaseClock {
  readonly memory: ClockMemory;
  /** Also while a case is told again. */
  rehearsed: boolean;
  private readonly host: Pick<Host, 'now'>;

  constructor(host: Pick<Host, 'now'>, rehearsed: boolean, memory: ClockMemory) {
    this.host = host;
    this.rehearsed = rehearsed;
    this.memory = memory;
  }

  get now(): Instant {
    return this.memory.now;
  }

  /** Whether nothing that has already happened is left to look at. */
  get isPresent(): boolean {
    return !this.arrived() && !this.isBehind;
  }

  get isBehind(): boolean {
    return this.present - this.now >= SLACK;
  }

  add(events: CaseEvent[]): void {
    if (!events.length) return;
    // A fact that we already know of cannot lie ahead: the sender's clock is fast.
    const known = events.map((event) => ({ ...event, time: Math.min(event.time, event.arrivesAt ?? this.present) }));
    this.memory.waiting.push(...known);
    this.memory.waiting.sort((a, b) => (a.arrivesAt ?? 0) - (b.arrivesAt ?? 0) || a.time - b.time || a.seq - b.seq);
  }

  expectWatched(times: Instant[]): void {
    this.memory.watched = [...new Set([...(this.memory.watched ?? []), ...times])].sort((a, b) => a - b);
  }

  get nextWatched(): Instant {
    return this.memory.watched?.[0] ?? Infinity;
  }

  passWatched(): void {
    this.memory.watched?.shift();
  }

  noteDecision(at: Instant): void {
    this.memory.decidedAt = Math.max(this.memory.decidedAt, at);
  }

  /** The events that have arrived and that the clock has yet to reach. */
  get atHand(): CaseEvent[] {
    const { present } = this;
    return this.memory.waiting.filter(({ arrivesAt = 0 }) => arrivesAt <= present);
  }

  takeAtHand(): CaseEvent[] {
    return this.memory.waiting.splice(0, this.atHand.length);
  }

  bringPresentTo(present: Instant): void {
    this.memory.present = Math.max(this.memory.present, present);
  }

  /** Goes on from where a stored clock stood. */
  resume(now: Instant, { waiting = [], watched }: Partial<ClockMemory> = {}): void {
    this.memory.now = Math.max(this.now, now);
    this.memory.waiting = waiting;
    this.memory.watched = watched;
  }

  allowUntil(limit: Instant): void {
    this.memory.limit = limit;
  }

  /**
   * Moves to the next thing that has happened, if any: an event, the alarm, or the present itself. While more events
   * are known to be on their way, time does not run past those at hand.
   */
  next(alarm: Instant, moreToCome: boolean): CaseEvent | 'alarm' | 'present' | undefined {
    const { memory } = this;
    for (;;) {
      const event = this.arrived();
      if (event && event.time <= Math.max(alarm, this.now)) {
        memory.now = Math.max(this.now, event.time);
        return memory.waiting.shift();
      }
      if (moreToCome && !memory.waiting.length) return undefined;
      if (alarm <= this.present) {
        memory.now = Math.max(this.now, alarm);
        return 'alarm';
      }
      if (!this.isPresent) {
        memory.now = this.present;
        return 'present';
      }
      const arrival = memory.waiting[0]?.arrivesAt;
      if (!this.rehearsed || (arrival === undefined && alarm > memory.limit)) return undefined;
      memory.present = Math.min(alarm, arrival ?? Infinity);
    }
  }

  get present(): Instant {
    return this.rehearsed ? this.memory.present : this.host.now();
  }

  private arrived(): CaseEvent | undefined {
    const [first] = this.memory.waiting;
    return first && (first.arrivesAt ?? 0) <= this.present ? first : undefined;
  }
}
