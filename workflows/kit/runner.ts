import { setHandler } from '@temporalio/workflow';
import type { Alarm, CaseEvent, CaseRef, LostCase, StoredCase } from '../../shared/cases.ts';
import { DISTRIBUTORS_POLICY, Rulebook } from '../../shared/rules.ts';
import type { Country, Instant } from '../../shared/time.ts';
import type { Words } from '../../shared/words.ts';
import { readRules } from './activities.ts';
import { CaseClock } from './clock.ts';
import type { Courier } from './courier.ts';
import { Deadlines } from './deadlines.ts';
import { Display, statusQuery, type Snapshot } from './display.ts';
import { EventHandler } from './event-handler.ts';
import { Journal } from './journal.ts';
import { blankMemory, forgetRetelling, type Memory } from './memory.ts';
import { Orders } from './orders.ts';
import { Tasks } from './tasks.ts';
import { nextWaking } from './waking.ts';

/** Keeps a write far below Temporal's limit on a payload, however long the history being caught up. */
const STEPS_PER_WRITE = 150;

export interface Standing<Stage extends string = string> {
  stage: Stage | 'new';
  /** Nothing is pending, so the run may end. A later event starts another. */
  closed?: boolean;
  /** The supply is off or about to be. */
  urgent?: boolean;
  /** Its place is on the workflow's stack and not in its state, so no later run could go on from here. */
  unresumable?: boolean;
}

/** What the clerk needs to know of the process. */
interface Brief<State> {
  country: Country;
  words: Words;
  blank(): State;
  standing(): Standing;
}

/** Keeps a case moving: takes its mail, walks its clock, stores it, and sleeps. Processes reach it through `CaseFile`. */
export class Runner<State> {
  readonly country: Country;
  readonly memory: Memory<State>;
  readonly clock: CaseClock;
  readonly journal: Journal;
  readonly deadlines: Deadlines;
  readonly tasks: Tasks;
  readonly orders: Orders;
  readonly desk: EventHandler;
  rules: Rulebook;
  happenedAt: Instant = 0;
  hasWatchedNews = false;
  afterRulesChange: () => void | Promise<void> = () => {};

  private readonly ref: CaseRef;
  private readonly brief: Brief<State>;
  private readonly courier: Courier;
  private readonly display: Display;
  /** A run of format 1 changed its search attributes with each write, and must replay so. */
  private readonly indexesEarly: boolean;
  /** Set while the case is told again from its stored events, during which nothing is written. */
  private lost?: LostCase;
  private rulesVersion: number;
  private rulesAreStale = false;
  private brakeWasReleased = false;
  private wasWoken = false;

  constructor(ref: CaseRef, brief: Brief<State>, courier: Courier, stored: StoredCase) {
    const memory = (stored.memory as Memory<State> | null) ?? blankMemory(brief.blank());
    this.ref = ref;
    this.brief = brief;
    this.country = brief.country;
    this.memory = memory;
    this.rules = new Rulebook(stored.rules.overrides);
    this.rulesVersion = stored.rules.version;
    this.courier = courier;
    this.indexesEarly = (stored.format ?? 1) < 2;
    this.lost = stored.lost;
    this.clock = new CaseClock(Boolean(ref.rehearsal ?? stored.lost), memory.clock);
    if (stored.lost) this.clock.allowUntil(stored.lost.until);
    this.journal = new Journal(this.clock, memory.counts);
    this.deadlines = new Deadlines(this.journal, memory.deadlines, this);
    this.tasks = new Tasks(this.journal, memory.tasks);
    this.orders = new Orders(this.journal, memory.orders);
    this.desk = new EventHandler(this.journal, this.tasks, memory.setAside);
    this.display = new Display(brief.words, brief.country);
    setHandler(statusQuery, () => this.display.status(this.snapshot()), { description: 'Where the case stands' });
  }

  get isPresent(): boolean {
    const { clock, courier, deadlines } = this;
    return clock.isPresent && !courier.mailbox.isBehind && (deadlines.next?.endsAt ?? Infinity) > clock.now;
  }

  async advance(alarm?: Alarm): Promise<boolean> {
    const { clock } = this;
    if (this.journal.steps.length >= STEPS_PER_WRITE && !this.lost) await this.write({ caughtUp: false });
    for (;;) {
      this.openMail();
      if (this.rulesAreStale) await this.takeNewRules();
      else if (this.brakeWasReleased) this.takeRelease();
      else if (this.wasWoken && clock.isPresent) [this.wasWoken, this.hasWatchedNews] = [false, true];
      else {
        const next = this.moveClock(alarm);
        if (!next) {
          if (await this.idle(alarm)) continue;
          return false;
        }
        if (next === 'alarm') this.deadlines.missOverdue();
        else if (next !== 'present') await this.desk.take(next);
        if (clock.isPresent) this.orders.bringToPresent();
      }
      return true;
    }
  }

  async checkpoint(): Promise<void> {
    await this.write({ caughtUp: false });
    if (this.courier.hasLongHistory) await this.courier.continueAsNew();
  }

  /** Says whether the store took it. Only a `guarded` write can be refused. */
  async write({ caughtUp, guarded = false }: { caughtUp: boolean; guarded?: boolean }): Promise<boolean> {
    const { stage, closed = false, urgent = false, unresumable } = this.brief.standing();
    if (this.indexesEarly && caughtUp && !guarded) this.display.index(stage, this.deadlines.next?.endsAt);
    const { written, braked } = await this.courier.write({
      ...this.journal.changes(),
      ...{ caughtUp, guarded, stage, closed, urgent },
      rulesVersion: this.rulesVersion,
      now: this.clock.now,
      alarm: this.memory.alarm,
      memory: unresumable ? null : { ...this.memory, clock: this.clock.memory },
    });
    if (braked) this.memory.braked = true;
    if (!written) return false;
    this.journal.clear();
    this.display.describe(this.snapshot());
    return true;
  }

  /** With nothing to move to, does the next chore, or else sleeps. Returns false if the run may end. */
  private async idle(alarm?: Alarm): Promise<boolean> {
    const { courier } = this;
    const hasUnwritten = (): boolean => !this.journal.isEmpty || courier.owesWrite;
    if (!this.lost && (this.noteAlarm(alarm) || hasUnwritten())) await this.write({ caughtUp: true });
    else if (courier.mailbox.isBehind) await courier.fetchMail();
    else if (this.lost) this.endRetelling(this.lost);
    else {
      const { stage, closed } = this.brief.standing();
      // In the task that ends the run, Temporal stores the change and the end as one.
      if (!(closed && this.indexesEarly)) this.display.index(stage, this.deadlines.next?.endsAt);
      if (closed) return false;
      this.display.describe(this.snapshot());
      await courier.wait(this.nextWaking(alarm));
    }
    if (courier.hasLongHistory && !this.lost && !hasUnwritten() && !this.brief.standing().unresumable)
      await courier.continueAsNew();
    return true;
  }

  private endRetelling(lost: LostCase): void {
    const orders = forgetRetelling(this.journal, this.memory, lost);
    if (orders.length) this.tasks.raise('rebuild-differs', { clause: 'Plazos', data: { orders } });
    this.lost = undefined;
    this.clock.rehearsed = this.ref.rehearsal !== undefined;
    this.courier.mailbox.readOn();
  }

  /** Says whether the alarm moved. Staff see it as what happens next, so that alone is worth a write. */
  private noteAlarm(alarm?: Alarm): boolean {
    const earlier = this.memory.alarm;
    this.memory.alarm = alarm && alarm.at > this.clock.now ? alarm : undefined;
    return this.memory.alarm?.at !== earlier?.at;
  }

  private openMail(): void {
    const { clock, journal } = this;
    const events: CaseEvent[] = [];
    for (const delivery of this.courier.mailbox.take()) {
      if (!('notice' in delivery)) events.push(delivery);
      else if (delivery.notice === 'clock-moved') clock.allowUntil(delivery.to);
      else if (delivery.notice === 'brake-released') this.brakeWasReleased = true;
      else if (delivery.notice === 'watched-event') this.wasWoken = true;
      else if (delivery.notice === 'rebuild') journal.step('case.rebuilt', 'Plazos', {}, undefined, clock.present);
      else this.rulesAreStale = true;
    }
    clock.add(events);
  }

  private moveClock(alarm?: Alarm): ReturnType<CaseClock['next']> {
    if (this.isPresent) this.remind();
    const next = this.clock.next(this.nextWaking(alarm)?.at ?? Infinity, this.courier.mailbox.isBehind);
    if (next) this.happenedAt = typeof next === 'object' ? next.time : this.clock.now;
    return next;
  }

  private nextWaking(alarm?: Alarm): Alarm | undefined {
    return nextWaking(this.deadlines, this.brief.words, this.clock.now, alarm);
  }

  /** Only in the present, so a timer that fires late reminds nobody of what has been done since. */
  private remind(): void {
    for (const deadline of this.deadlines.toRemind.filter(({ remindAt }) => remindAt <= this.clock.now)) {
      const { name, clause, dueOn, dueAt, data } = deadline;
      deadline.reminded = true;
      this.orders.issue('reminder', clause, { ...data, name, dueOn, dueAt });
    }
  }

  private takeRelease(): void {
    const { present } = this.clock;
    if (this.memory.braked) this.journal.step('brake.released', DISTRIBUTORS_POLICY, {}, undefined, present);
    this.memory.braked = this.brakeWasReleased = false;
    this.happenedAt = present;
  }

  private async takeNewRules(): Promise<void> {
    const { version, overrides } = await readRules.executeWithOptions({ summary: 'Read the changed rule values' }, []);
    this.rules = new Rulebook(overrides);
    this.rulesVersion = version;
    this.rulesAreStale = false;
    this.happenedAt = this.clock.present;
    await this.deadlines.countAgain();
    await this.afterRulesChange();
  }

  private snapshot(): Snapshot {
    const { clock, deadlines, tasks, orders } = this;
    const { stage } = this.brief.standing();
    return { stage, now: clock.now, deadlines: deadlines.all, tasks: tasks.open, orders: orders.open };
  }
}
