import { setHandler } from '@temporalio/workflow';
import type { CalculationName, InputOf, ResultOf } from '../../activities/calculations.ts';
import type {
  Alarm,
  Calculated,
  CaseEvent,
  CaseRef,
  Data,
  LostCase,
  RecalledEvent,
  StoredCase,
  Working,
} from '../../shared/cases.ts';
import { DISTRIBUTORS_POLICY, Rulebook, type Rule } from '../../shared/rules.ts';
import { DAY, localDate, type Country, type Instant, type LocalDate } from '../../shared/time.ts';
import type { Words } from '../../shared/words.ts';
import { calculate, readRules, recall } from './activities.ts';
import { CaseClock } from './clock.ts';
import { Courier } from './courier.ts';
import { Deadlines } from './deadlines.ts';
import { Display, statusQuery, type Snapshot } from './display.ts';
import { EventDesk, type Recorder } from './event-desk.ts';
import { Journal } from './journal.ts';
import { blankMemory, forgetRetelling, type Memory } from './memory.ts';
import { Orders } from './orders.ts';
import { Tasks } from './tasks.ts';
import { nextWaking } from './waking.ts';

/** Keeps a write far below Temporal's limit on a payload, however long the history being caught up. */
const STEPS_PER_WRITE = 150;

export type { Alarm };

export interface Standing<Stage extends string = string> {
  stage: Stage | 'new';
  /** Nothing is pending, so the run may end. A later event starts another. */
  closed?: boolean;
  /** The supply is off or about to be. */
  urgent?: boolean;
  /** Its place is on the workflow's stack and not in its state, so no later run could go on from here. */
  unresumable?: boolean;
}

export interface CaseKind<W extends Words, State> {
  country: Country;
  words: W;
  /** The state of a case to which nothing has happened. It must survive JSON. */
  blank(): State;
  standing(file: CaseFile<W, State>): Standing<keyof W['stages'] & string>;
}

/** A workflow's hold on its case: its state, its clock, and the steps, deadlines, tasks and orders that it keeps. */
export class CaseFile<W extends Words = Words, State = unknown> {
  readonly ref: CaseRef;
  readonly country: Country;
  readonly state: State;
  readonly deadlines: Deadlines<keyof W['deadlines'] & string>;
  readonly tasks: Tasks<keyof W['tasks'] & string>;
  readonly orders: Orders<keyof W['orders'] & string>;
  rules: Rulebook;
  /** The own time of the event or alarm that the case last moved to. A late event's is before `now`. */
  happenedAt: Instant = 0;
  /** An event that the process `watches` has come since the last `recall`. */
  hasWatchedNews = false;

  private readonly kind: CaseKind<W, State>;
  private readonly courier: Courier;
  private readonly memory: Memory<State>;
  private readonly clock: CaseClock;
  private readonly journal: Journal;
  private readonly desk: EventDesk;
  private readonly display: Display;
  /** Set while the case is told again from its stored events, during which nothing is written. */
  private lost?: LostCase;
  private rulesVersion: number;
  private rulesAreStale = false;
  private brakeWasReleased = false;
  private wasWoken = false;
  private afterRulesChange: () => void | Promise<void> = () => {};

  static async open<W extends Words, State>(ref: CaseRef, kind: CaseKind<W, State>): Promise<CaseFile<W, State>> {
    const { courier, stored } = await Courier.open(ref);
    return new CaseFile(ref, kind, courier, stored);
  }

  private constructor(ref: CaseRef, kind: CaseKind<W, State>, courier: Courier, stored: StoredCase) {
    const memory = (stored.memory as Memory<State> | null) ?? blankMemory(kind.blank());
    this.ref = ref;
    this.kind = kind;
    this.country = kind.country;
    this.memory = memory;
    this.state = memory.state;
    this.rules = new Rulebook(stored.rules.overrides);
    this.rulesVersion = stored.rules.version;
    this.courier = courier;
    this.lost = stored.lost;
    this.clock = new CaseClock(Boolean(ref.rehearsal ?? stored.lost), memory.clock);
    if (stored.lost) this.clock.allowUntil(stored.lost.until);
    this.journal = new Journal(this.clock, memory.counts);
    this.deadlines = new Deadlines(this.journal, memory.deadlines, this);
    this.tasks = new Tasks(this.journal, memory.tasks);
    this.orders = new Orders(this.journal, memory.orders);
    this.desk = new EventDesk(this.journal, this.tasks as Tasks, memory.setAside);
    this.display = new Display(kind.words, kind.country);
    setHandler(statusQuery, () => this.display.status(this.snapshot()), { description: 'Where the case stands' });
  }

  get now(): Instant {
    return this.clock.now;
  }

  /** The time outside the case, which `now` trails while it catches up. */
  get present(): Instant {
    return this.clock.present;
  }

  get today(): LocalDate {
    return this.dateOf(this.now);
  }

  /** False while the case walks through history, or has anything left to learn. */
  get isPresent(): boolean {
    return (
      this.clock.isPresent && !this.courier.mailbox.isBehind && (this.deadlines.next?.endsAt ?? Infinity) > this.now
    );
  }

  /** Whether `orderHarm` is worth trying. A story waits for this, which also waits out the brake. */
  get mayHarm(): boolean {
    return this.isPresent && !this.memory.braked;
  }

  /** Events at hand that the clock has yet to reach, for a process that would rather calculate for many at once. */
  get upcoming(): readonly CaseEvent[] {
    return this.clock.memory.waiting;
  }

  dateOf(instant: Instant): LocalDate {
    return localDate(this.country, instant);
  }

  rule<T>(rule: Rule<T>, on: LocalDate = this.today): T {
    return this.rules.get(rule, on);
  }

  onEvent<Event extends CaseEvent<string, object>>(recorder: Recorder<Event>): void {
    this.desk.recorder = recorder as Recorder<CaseEvent<string, object>>;
  }

  /** Counted deadlines follow a change by themselves. This is for any other date that the process keeps. */
  onRulesChanged(correct: () => void | Promise<void>): void {
    this.afterRulesChange = correct;
  }

  /** Adds to the timeline. Inside `onEvent`, the step bears the event's own time and leads back to it. */
  step(name: keyof W['steps'] & string, clause: string, data: Data = {}, workings?: Working[]): void {
    this.journal.fact(name, clause, data, workings);
  }

  calculate<Name extends CalculationName>(
    name: Name,
    clause: string,
    input: InputOf<Name>,
  ): Promise<Calculated<ResultOf<Name>>> {
    return calculate(name, input, this.rules.overrides, clause);
  }

  /** The subject's events of these types up to `now`, oldest first, in this case or any other. It does not wait for more. */
  async recall<Event extends RecalledEvent = RecalledEvent>(types: readonly Event['type'][]): Promise<Event[]> {
    const { subject, rehearsal } = this.ref;
    // In the live present, an event from a sender whose clock is fast has happened too.
    const until = this.clock.rehearsed || this.clock.isBehind ? this.now : this.present + DAY;
    const wanted = { subject, rehearsal, types, until, knownBy: this.present };
    this.hasWatchedNews = false;
    return (await recall.executeWithOptions({ summary: `Recall ${types.join(', ')}` }, [wanted])) as Event[];
  }

  /**
   * Gives an order that harms the customer, unless anything accepted for the case is still unseen. The store checks
   * that under the lock which accepting an event takes. After a refusal the news is next, and the process decides anew.
   * The regime's brake may refuse it too, and then the process decides anew when the brake is released.
   */
  async orderHarm(kind: keyof W['orders'] & string, clause: string, data: Data): Promise<void> {
    if (!this.mayHarm) return;
    const order = Object.assign(this.orders.place(kind, clause, data), { harmful: true });
    if (!this.clock.rehearsed && !(await this.write({ caughtUp: true, guarded: true }))) this.orders.retract(order);
    if (this.memory.braked) this.journal.step('brake.held', clause, { ...data, kind });
  }

  /**
   * Moves the case to the next thing that happens: an event, the end of a deadline, the alarm, or a change of rules.
   * With nothing left to do it stores the case and sleeps. Returns false when the case is closed and the run may end.
   */
  async advance(alarm?: Alarm): Promise<boolean> {
    if (this.journal.steps.length >= STEPS_PER_WRITE && !this.lost) await this.write({ caughtUp: false });
    for (;;) {
      this.openMail();
      if (this.rulesAreStale) await this.takeNewRules();
      else if (this.brakeWasReleased) this.takeRelease();
      else if (this.wasWoken && this.clock.isPresent) [this.wasWoken, this.hasWatchedNews] = [false, true];
      else if (!(await this.moveClock(alarm))) {
        if (!(await this.idle(alarm))) return false;
        continue;
      }
      return true;
    }
  }

  /** Stores the case in the middle of long work. The run may continue as new here, so the state must hold its place. */
  async checkpoint(): Promise<void> {
    await this.write({ caughtUp: false });
    await this.courier.keepHistoryShort();
  }

  /** With nothing to move to, does the next chore, or else sleeps. Returns false if the run may end. */
  private async idle(alarm?: Alarm): Promise<boolean> {
    const { courier } = this;
    const hasUnwritten = (): boolean => !this.journal.isEmpty || courier.owesWrite;
    if (!this.lost && (this.noteAlarm(alarm) || hasUnwritten())) await this.write({ caughtUp: true });
    else if (courier.mailbox.isBehind) await courier.fetchMail();
    else if (this.lost) this.endRetelling(this.lost);
    else if (this.kind.standing(this).closed) return false;
    else {
      const snapshot = this.snapshot();
      this.display.index(snapshot.stage, this.deadlines.next?.endsAt);
      this.display.describe(snapshot);
      await courier.wait(nextWaking(this.deadlines, this.kind.words, this.now, alarm));
    }
    if (!this.lost && !hasUnwritten() && !this.kind.standing(this).unresumable) await courier.keepHistoryShort();
    return true;
  }

  private endRetelling(lost: LostCase): void {
    const orders = forgetRetelling(this.journal, this.memory, lost);
    if (orders.length) (this.tasks as Tasks).raise('rebuild-differs', { clause: 'Plazos', data: { orders } });
    this.lost = undefined;
    this.clock.rehearsed = this.ref.rehearsal !== undefined;
    this.courier.mailbox.readOn();
  }

  /** Says whether the alarm moved. Staff see it as what happens next, so that alone is worth a write. */
  private noteAlarm(alarm?: Alarm): boolean {
    const earlier = this.memory.alarm;
    this.memory.alarm = alarm && alarm.at > this.now ? alarm : undefined;
    return this.memory.alarm?.at !== earlier?.at;
  }

  private openMail(): void {
    const events: CaseEvent[] = [];
    for (const delivery of this.courier.mailbox.take()) {
      if (!('notice' in delivery)) events.push(delivery);
      else if (delivery.notice === 'clock-moved') this.clock.allowUntil(delivery.to);
      else if (delivery.notice === 'brake-released') this.brakeWasReleased = true;
      else if (delivery.notice === 'watched-event') this.wasWoken = true;
      else if (delivery.notice === 'rebuild') this.journal.step('case.rebuilt', 'Plazos', {}, undefined, this.present);
      else this.rulesAreStale = true;
    }
    this.clock.add(events);
  }

  private async moveClock(alarm?: Alarm): Promise<boolean> {
    if (this.isPresent) this.remind();
    const next = this.clock.next(
      nextWaking(this.deadlines, this.kind.words, this.now, alarm)?.at ?? Infinity,
      this.courier.mailbox.isBehind,
    );
    if (!next) return false;
    this.happenedAt = typeof next === 'object' ? next.time : this.now;
    if (next === 'alarm') this.deadlines.missOverdue();
    else if (next !== 'present') await this.desk.take(next);
    if (this.clock.isPresent) this.orders.bringToPresent();
    return true;
  }

  /** Only in the present, so a timer that fires late reminds nobody of what has been done since. */
  private remind(): void {
    for (const deadline of this.deadlines.toRemind.filter(({ remindAt }) => remindAt <= this.now)) {
      const { name, clause, dueOn, dueAt, data } = deadline;
      deadline.reminded = true;
      this.orders.issue('reminder', clause, { ...data, name, dueOn, dueAt });
    }
  }

  private takeRelease(): void {
    if (this.memory.braked) this.journal.step('brake.released', DISTRIBUTORS_POLICY, {}, undefined, this.present);
    this.memory.braked = this.brakeWasReleased = false;
    this.happenedAt = this.present;
  }

  private async takeNewRules(): Promise<void> {
    const { version, overrides } = await readRules.executeWithOptions({ summary: 'Read the changed rule values' }, []);
    this.rules = new Rulebook(overrides);
    this.rulesVersion = version;
    this.rulesAreStale = false;
    this.happenedAt = this.present;
    await this.deadlines.countAgain();
    await this.afterRulesChange();
  }

  private async write({ caughtUp, guarded = false }: { caughtUp: boolean; guarded?: boolean }): Promise<boolean> {
    const { stage, closed = false, urgent = false, unresumable } = this.kind.standing(this);
    if (caughtUp && !guarded) this.display.index(stage, this.deadlines.next?.endsAt);
    const { written, braked } = await this.courier.write({
      ...this.journal.changes(),
      ...{ caughtUp, guarded, stage, closed, urgent },
      rulesVersion: this.rulesVersion,
      now: this.now,
      alarm: this.memory.alarm,
      memory: unresumable ? null : { ...this.memory, clock: this.clock.memory },
    });
    if (braked) this.memory.braked = true;
    if (!written) return false;
    this.journal.clear();
    this.display.describe(this.snapshot());
    return true;
  }

  private snapshot(): Snapshot {
    const { stage } = this.kind.standing(this);
    return { stage, now: this.now, deadlines: this.deadlines.all, tasks: this.tasks.open, orders: this.orders.open };
  }
}
