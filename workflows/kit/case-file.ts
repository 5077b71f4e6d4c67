import type { CalculationName, InputOf, ResultOf } from '../../activities/calculations.ts';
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
import type { Rule, Rulebook } from '../../shared/rules.ts';
import { DAY, localDate, type Country, type Instant, type LocalDate } from '../../shared/time.ts';
import type { Words } from '../../shared/words.ts';
import { calculate, recall } from './activities.ts';
import { Runner, type Standing } from './runner.ts';
import { Courier } from './courier.ts';
import type { Deadlines } from './deadlines.ts';
import type { Recorder } from './event-handler.ts';
import type { Orders } from './orders.ts';
import type { Tasks } from './tasks.ts';

export type { Alarm, Standing };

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
  private readonly clerk: Runner<State>;

  static async open<W extends Words, State>(ref: CaseRef, kind: CaseKind<W, State>): Promise<CaseFile<W, State>> {
    const { courier, stored } = await Courier.open(ref);
    return new CaseFile(ref, kind, courier, stored);
  }

  private constructor(ref: CaseRef, kind: CaseKind<W, State>, courier: Courier, stored: StoredCase) {
    this.clerk = new Runner(ref, { ...kind, standing: () => kind.standing(this) }, courier, stored);
    this.ref = ref;
    this.country = kind.country;
    this.state = this.clerk.memory.state;
    this.deadlines = this.clerk.deadlines;
    this.tasks = this.clerk.tasks;
    this.orders = this.clerk.orders;
  }

  get rules(): Rulebook {
    return this.clerk.rules;
  }

  get now(): Instant {
    return this.clerk.clock.now;
  }

  /** The time outside the case, which `now` trails while it catches up. */
  get present(): Instant {
    return this.clerk.clock.present;
  }

  get today(): LocalDate {
    return this.dateOf(this.now);
  }

  /** The own time of the event or alarm that the case last moved to. A late event's is before `now`. */
  get happenedAt(): Instant {
    return this.clerk.happenedAt;
  }

  /** False while the case walks through history, or has anything left to learn. */
  get isPresent(): boolean {
    return this.clerk.isPresent;
  }

  /** Whether `orderHarm` is worth trying. A story waits for this, which also waits out the brake. */
  get mayHarm(): boolean {
    return this.isPresent && !this.clerk.memory.braked;
  }

  /** An event that the process `watches` has come since the last `recall`. */
  get hasWatchedNews(): boolean {
    return this.clerk.hasWatchedNews;
  }

  /** Events at hand that the clock has yet to reach, for a process that would rather calculate for many at once. */
  get upcoming(): readonly CaseEvent[] {
    return this.clerk.clock.memory.waiting;
  }

  dateOf(instant: Instant): LocalDate {
    return localDate(this.country, instant);
  }

  rule<T>(rule: Rule<T>, on: LocalDate = this.today): T {
    return this.rules.get(rule, on);
  }

  onEvent<Event extends CaseEvent<string, object>>(recorder: Recorder<Event>): void {
    this.clerk.desk.recorder = recorder as Recorder<CaseEvent<string, object>>;
  }

  /** Counted deadlines follow a change by themselves. This is for any other date that the process keeps. */
  onRulesChanged(correct: () => void | Promise<void>): void {
    this.clerk.afterRulesChange = correct;
  }

  /** Adds to the timeline. Inside `onEvent`, the step bears the event's own time and leads back to it. */
  step(name: keyof W['steps'] & string, clause: string, data: Data = {}, workings?: Working[]): void {
    this.clerk.journal.fact(name, clause, data, workings);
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
    const { clock } = this.clerk;
    // In the live present, an event from a sender whose clock is fast has happened too.
    const until = clock.rehearsed || clock.isBehind ? this.now : this.present + DAY;
    const wanted = { subject, rehearsal, types, until, knownBy: this.present };
    this.clerk.hasWatchedNews = false;
    return (await recall.executeWithOptions({ summary: `Recall ${types.join(', ')}` }, [wanted])) as Event[];
  }

  /**
   * Gives an order that harms the customer, unless anything accepted for the case is still unseen. The store checks
   * that under the lock which accepting an event takes. After a refusal the news is next, and the process decides anew.
   * The regime's brake may refuse it too, and then the process decides anew when the brake is released.
   */
  async orderHarm(kind: keyof W['orders'] & string, clause: string, data: Data): Promise<void> {
    if (!this.mayHarm) return;
    const { clerk } = this;
    const order = Object.assign(this.orders.place(kind, clause, data), { harmful: true });
    if (!clerk.clock.rehearsed && !(await clerk.write({ caughtUp: true, guarded: true }))) this.orders.retract(order);
    if (clerk.memory.braked) clerk.journal.step('brake.held', clause, { ...data, kind });
  }

  /**
   * Moves the case to the next thing that happens: an event, the end of a deadline, the alarm, or a change of rules.
   * With nothing left to do it stores the case and sleeps. Returns false when the case is closed and the run may end.
   */
  advance(alarm?: Alarm): Promise<boolean> {
    return this.clerk.advance(alarm);
  }

  /** Stores the case in the middle of long work. The run may continue as new here, so the state must hold its place. */
  checkpoint(): Promise<void> {
    return this.clerk.checkpoint();
  }
}
