import type { CalculationName, InputOf, ResultOf } from '../../activities/calculations.ts';
import type { Category } from '../../shared/buenos-aires/categories.ts';
import type { Schedule } from '../../shared/buenos-aires/schemas.ts';
import type {
  Alarm,
  Calculated,
  CaseEvent,
  CaseRef,
  Data,
  RecalledEvent,
  StoredCase,
  Working,
} from '../../shared/cases.ts';
import type { Decimal } from '../../shared/decimal.ts';
import { DIFFERENCES_TASK } from '../../shared/retelling.ts';
import type { Rule, Rulebook } from '../../shared/rules.ts';
import { DAY, localDate, type Country, type Instant, type LocalDate } from '../../shared/time.ts';
import type { Words } from '../../shared/words.ts';
import type { Deadlines } from './deadlines.ts';
import type { Recorder } from './event-handler.ts';
import type { Host } from './host.ts';
import type { Orders } from './orders.ts';
import { Runner, type Standing } from './runner.ts';
import type { Tasks } from './tasks.ts';

export type { Alarm, Standing };

export interface CaseKind<W extends Words, State> {
  country: Country;
  words: W;
  /** The state of a case to which nothing has happened. It must survive JSON. */
  blank(): State;
  standing(file: CaseFile<W, State>): Standing<keyof W['stages'] & string>;
  /**
   * Whether the process itself puts this late fact in its place, as an account does a payment. Otherwise, and if it then
   * rejects the fact, the case is told again with the fact on time.
   */
  judgesLate?(event: CaseEvent, state: State): boolean;
  /** It judges late facts itself only to save work. When it is corrected, they are all told on time too. */
  ignoresArrival?: boolean;
}

/** A process's hold on its case: its state, its clock, and the steps, deadlines, tasks and orders that it keeps. */
export class CaseFile<W extends Words = Words, State = unknown> {
  readonly ref: CaseRef;
  readonly country: Country;
  readonly state: State;
  readonly deadlines: Deadlines<keyof W['deadlines'] & string>;
  readonly tasks: Tasks<keyof W['tasks'] & string>;
  readonly orders: Orders<keyof W['orders'] & string>;
  private readonly runner: Runner<State>;

  static async open<W extends Words, State>(host: Host, kind: CaseKind<W, State>): Promise<CaseFile<W, State>> {
    const stored = await host.load();
    const file = new CaseFile(host, kind, stored);
    if (stored.retell) await file.runner.beginRetelling(stored.retell);
    return file;
  }

  private constructor(host: Host, kind: CaseKind<W, State>, stored: StoredCase) {
    const standing = (): Standing => kind.standing(this);
    const judgesLate = (event: CaseEvent): boolean => kind.judgesLate?.(event, this.state) ?? false;
    this.runner = new Runner(host, { ...kind, standing, judgesLate }, stored);
    this.ref = host.ref;
    this.country = kind.country;
    this.state = this.runner.memory.state;
    this.deadlines = this.runner.deadlines;
    this.tasks = this.runner.tasks;
    this.orders = this.runner.orders;
  }

  get rules(): Rulebook {
    return this.runner.rules;
  }

  get now(): Instant {
    return this.runner.clock.now;
  }

  /** The time outside the case, which `now` trails while it catches up. */
  get present(): Instant {
    return this.runner.clock.present;
  }

  get today(): LocalDate {
    return this.dateOf(this.now);
  }

  /** The own time of the event or alarm that the case last moved to. A late event's is before `now`. */
  get happenedAt(): Instant {
    return this.runner.happenedAt;
  }

  /** False while the case walks through history, or has anything left to learn. */
  get isPresent(): boolean {
    return this.runner.isPresent;
  }

  /** Whether `orderHarm` is worth trying. A story waits for this, which also waits out the brake and any doubt. */
  get mayHarm(): boolean {
    return this.isPresent && !this.runner.harm.isBlocked;
  }

  /** False while the case is told again for an event that speaks of what it had forgotten. */
  get mayForget(): boolean {
    return !this.runner.retelling || this.now > (this.runner.memory.hindsight?.remembersUntil ?? 0);
  }

  /**
   * When an order of this kind and with these fields can leave: in the present. A corrected case is told through a
   * past in which it did not know what it knows now, so there it is when the order really left, or else the correction.
   */
  leavesAt(kind: keyof W['orders'] & string, about: Data): Instant {
    if (!this.hindsightUntil) return this.present;
    return Math.max(this.present, this.runner.retelling?.orderedAt(kind, about) ?? this.hindsightUntil);
  }

  /** While the case is told again: whether it had really given such an order by now, on facts that may be void. */
  hadOrdered(kind: keyof W['orders'] & string): boolean {
    return (this.runner.retelling?.orderedAt(kind, {}) ?? Infinity) <= this.present;
  }

  /** When an order that was never given can leave: in the present, or at the correction if this is its past. */
  get newOrdersLeaveAt(): Instant {
    return Math.max(this.present, this.hindsightUntil);
  }

  /** In a corrected case's past, what the money orders with these fields really came to, if there were any. */
  reallyCharged(about: Data): Decimal | undefined {
    return this.hindsightUntil ? this.runner.retelling?.netOrdered(about) : undefined;
  }

  /** Whether a charge that can wait may go. After a correction it waits for the present, and for staff to see the differences. */
  mayCharge(about: Data): boolean {
    const { retelling, memory, tasks } = this.runner;
    if (!memory.hindsight) return true;
    return retelling ? retelling.orderedAt('charge', about) !== undefined : !tasks.get(DIFFERENCES_TASK);
  }

  /** In a corrected case's past, the day on which a step that is taken once was really taken, or else the correction's. */
  concludedOn(step: keyof W['steps'] & string): LocalDate | undefined {
    return this.runner.retelling?.concludedOn(step);
  }

  /** An event that the process `watches` has come since the last `recall`. */
  get hasWatchedNews(): boolean {
    return this.runner.hasWatchedNews;
  }

  /** Events at hand that the clock has yet to reach, for a process that would rather calculate for many at once. */
  get upcoming(): readonly CaseEvent[] {
    return this.runner.clock.memory.waiting;
  }

  dateOf(instant: Instant): LocalDate {
    return localDate(this.country, instant);
  }

  rule<T>(rule: Rule<T>, on: LocalDate = this.today): T {
    return this.rules.get(rule, on);
  }

  onEvent<Event extends CaseEvent<string, object>>(recorder: Recorder<Event>): void {
    this.runner.events.recorder = recorder as Recorder<CaseEvent<string, object>>;
  }

  /** Counted deadlines follow a change by themselves. This is for any other date that the process keeps. */
  onRulesChanged(correct: () => void | Promise<void>): void {
    this.runner.afterRulesChange = correct;
  }

  /** Adds to the timeline. Inside `onEvent`, the step bears the event's own time and leads back to it. */
  step(name: keyof W['steps'] & string, clause: string, data: Data = {}, workings?: Working[]): void {
    this.runner.journal.fact(name, clause, data, workings);
  }

  calculate<Name extends CalculationName>(
    name: Name,
    clause: string,
    input: InputOf<Name>,
  ): Promise<Calculated<ResultOf<Name>>> {
    return this.runner.host.calculate(name, input, this.rules.overrides, clause);
  }

  /** The subject's events of these types up to `now`, oldest first, in this case or any other. It does not wait for more. */
  async recall<Event extends RecalledEvent = RecalledEvent>(types: readonly Event['type'][]): Promise<Event[]> {
    const { process, subject, rehearsal } = this.ref;
    const { clock, host } = this.runner;
    // In the live present, an event from a sender whose clock is fast has happened too.
    const until = rehearsal || clock.isBehind || this.hindsightUntil > this.present ? this.now : this.present + DAY;
    this.runner.hasWatchedNews = false;
    return (await host.recall({ process, subject, rehearsal, types, until, knownBy: this.knownBy })) as Event[];
  }

  /** A Buenos Aires category's schedules in force from `from` up to, not including, `to`. */
  schedules(category: Category, from: LocalDate, to: LocalDate): Promise<Schedule[]> {
    return this.runner.host.schedules({ category, from, to, rehearsal: this.ref.rehearsal, knownBy: this.knownBy });
  }

  /**
   * Gives an order that harms the customer, unless anything accepted for the case is still unseen. The store checks
   * that under the lock which accepting an event takes. After a refusal the news is next, and the process decides anew.
   * The regime's brake may refuse it too, and then the process decides anew when the brake is released.
   */
  async orderHarm(kind: keyof W['orders'] & string, clause: string, data: Data): Promise<void> {
    if (this.mayHarm) await this.runner.harm.order(kind, clause, data);
  }

  /**
   * Moves the case to the next thing that happens: an event, the end of a deadline, the alarm, or a change of rules.
   * With nothing left to do it stores the case and sleeps. Returns false when the case is closed and the run may end.
   */
  advance(alarm?: Alarm): Promise<boolean> {
    return this.runner.advance(alarm);
  }

  /** Stores the case in the middle of long work. The run may continue as new here, so the state must hold its place. */
  checkpoint(): Promise<void> {
    return this.runner.checkpoint();
  }

  private get hindsightUntil(): Instant {
    return this.runner.retelling ? (this.runner.memory.hindsight?.until ?? 0) : 0;
  }

  /** The last moment whose news the case may know. A live one knows all that is stored. */
  private get knownBy(): Instant | undefined {
    return this.runner.clock.rehearsed ? Math.max(this.present, this.hindsightUntil) : undefined;
  }
}
