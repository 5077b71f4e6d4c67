import type { CalculationName, InputOf, ResultOf } from '../../activities/calculations.ts';
import type { AccountFigures, AccountSummary } from '../../shared/accounts/summary.ts';
import type { Category } from '../../shared/buenos-aires/categories.ts';
import type { Schedule } from '../../shared/buenos-aires/schemas.ts';
import type {
  Alarm,
  Calculated,
  CaseEvent,
  CaseRef,
  ConsultedCase,
  Data,
  RecalledEvent,
  StoredCase,
  Working,
} from '../../shared/cases.ts';
import type { Doubts } from '../../shared/doubts.ts';
import type { Rule, Rulebook } from '../../shared/rules.ts';
import { DAY, localDate, type Country, type Instant, type LocalDate } from '../../shared/time.ts';
import type { Words } from '../../shared/words.ts';
import type { Deadlines } from './deadlines.ts';
import type { Recorder } from './event-handler.ts';
import type { Host } from './host.ts';
import type { Orders } from './orders.ts';
import { RealPast } from './retelling/real-past.ts';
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
  doubts?: Doubts;
  /** Stored with each write. */
  figures?(file: CaseFile<W, State>): AccountFigures;
  /** Where the case stands at `file.now`. It changes nothing. */
  summary?(file: CaseFile<W, State>): Promise<AccountSummary>;
}

/** A process's hold on its case: its state, its clock, and the steps, deadlines, tasks and orders that it keeps. */
export class CaseFile<W extends Words = Words, State = unknown> {
  readonly ref: CaseRef;
  readonly country: Country;
  readonly state: State;
  readonly deadlines: Deadlines<keyof W['deadlines'] & string>;
  readonly tasks: Tasks<keyof W['tasks'] & string>;
  readonly orders: Orders<keyof W['orders'] & string>;
  /** For the few places where the law cares what the case had really done before it was corrected. */
  readonly past: RealPast<W>;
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
    const figures = (): AccountFigures | undefined => kind.figures?.(this);
    this.runner = new Runner(host, { ...kind, standing, judgesLate, figures }, stored);
    this.ref = host.ref;
    this.country = kind.country;
    this.state = this.runner.memory.state;
    this.deadlines = this.runner.deadlines;
    this.tasks = this.runner.tasks;
    this.orders = this.runner.orders;
    this.past = new RealPast(this.runner);
    const { summary } = kind;
    if (summary) host.offerSummary?.(() => summary(this));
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

  /** The kind of the oldest open task whose answer could remove the ground for harm. */
  get doubt(): string | undefined {
    return this.runner.harm.doubt;
  }

  /** An event that the process `watches` has come since the last `recall`. */
  get hasWatchedNews(): boolean {
    return this.runner.hasWatchedNews;
  }

  /** Grows with each such event, for strands that each keep their own place. */
  get watchedCount(): number {
    return this.runner.watchedCount;
  }

  /** Events at hand that the clock has yet to reach, for a process that would rather calculate for many at once. */
  get upcoming(): readonly CaseEvent[] {
    return this.runner.clock.memory.waiting;
  }

  /** The time of the earliest event of a type that has yet to be taken, or is being taken, as far as the case can see. */
  timeOfFirst(type: string): Instant | undefined {
    const { retelling, journal } = this.runner;
    const events = retelling?.counted ?? [journal.event ?? [], this.runner.clock.atHand].flat();
    const times = events.filter((event) => event.type === type).map(({ time }) => time);
    return times.length ? Math.min(...times) : undefined;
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
    const { knownBy, recallsUntil: until } = this;
    this.runner.hasWatchedNews = false;
    return (await this.runner.host.recall({ process, subject, rehearsal, types, until, knownBy })) as Event[];
  }

  /** Loaded data, such as rates, oldest first. All that is known counts, whatever its own time. */
  async lookUp<Event extends RecalledEvent>(type: Event['type'], subject: string, since?: Instant): Promise<Event[]> {
    const { process, rehearsal } = this.ref;
    const { knownBy } = this;
    return (await this.runner.host.recall({ process, subject, rehearsal, types: [type], since, knownBy })) as Event[];
  }

  /** How the subject's other cases in a process stand `now`, by their steps of these names. */
  consult(other: string, steps: readonly string[]): Promise<ConsultedCase[]> {
    const { ref: asker, knownBy, recallsUntil: until } = this;
    return this.runner.host.consult({ asker, other, steps, at: Math.min(until, this.present), until, knownBy });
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

  /** In the live present, an event from a sender whose clock is fast has happened too. */
  private get recallsUntil(): Instant {
    const isPast = this.ref.rehearsal || this.runner.clock.isBehind || this.past.correctedAt > this.present;
    return isPast ? this.now : this.present + DAY;
  }

  /** The last moment whose news the case may know. A live one knows all that is stored. */
  private get knownBy(): Instant | undefined {
    return this.runner.clock.rehearsed ? Math.max(this.present, this.past.correctedAt) : undefined;
  }
}
