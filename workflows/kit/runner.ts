import type { AccountFigures } from '../../shared/accounts/summary.ts';
import type { Alarm, CaseEvent, RetellingCause, StoredCase, VersionedOverrides } from '../../shared/cases.ts';
import type { Doubts } from '../../shared/doubts.ts';
import { Rulebook } from '../../shared/rules.ts';
import type { Country, Instant } from '../../shared/time.ts';
import type { Words } from '../../shared/words.ts';
import { CaseClock } from './clock.ts';
import { Corrections } from './corrections.ts';
import { Deadlines } from './deadlines.ts';
import { EventHandler } from './event-handler.ts';
import { HarmGate } from './harm.ts';
import type { Host } from './host.ts';
import { Journal } from './journal.ts';
import { blankMemory, bookmarkOf, type Memory } from './memory.ts';
import { Orders } from './orders.ts';
import type { Records } from './records.ts';
import { Retelling } from './retelling/retelling.ts';
import { statusOf, type Status } from './status.ts';
import { Tasks } from './tasks.ts';
import { nextWaking, remind } from './waking.ts';
import { Writer } from './writer.ts';

/** Keeps a write far below Temporal's limit on a payload, however long the history being caught up. */
const STEPS_PER_WRITE = 150;

export interface Standing<Stage extends string = string> {
  stage: Stage | 'new';
  /** Nothing is pending, so the run may end. A later event starts another. */
  closed?: boolean;
  /** The supply is off or about to be. */
  urgent?: boolean;
  /** It is only billed, paid or overdue, so its billing cycle may hold it. */
  routine?: boolean;
  /** Its place is on the run's stack and not in its state, so a later run has to tell it again. */
  unresumable?: boolean;
}

/** What the runner needs to know of the process. */
interface Brief<State> {
  country: Country;
  words: Words;
  blank(): State;
  standing(): Standing;
  judgesLate(event: CaseEvent): boolean;
  ignoresArrival?: boolean;
  doubts?: Doubts;
  figures(): AccountFigures | undefined;
}

/** What comes before the clock moves again, in this order. The process has a turn after each. */
const CHORES = ['rules-changed', 'brake-released', 'look-again', 'watched-event'] as const;
type Chore = (typeof CHORES)[number];

/** Keeps a case moving: takes its mail, walks its clock, stores it, and sleeps. Processes reach it through `CaseFile`. */
export class Runner<State> implements Records {
  readonly host: Host;
  readonly country: Country;
  readonly memory: Memory<State>;
  readonly clock: CaseClock;
  readonly journal: Journal;
  readonly deadlines: Deadlines;
  readonly tasks: Tasks;
  readonly orders: Orders;
  readonly events: EventHandler;
  readonly harm: HarmGate;
  rules = new Rulebook();
  /** While the case is told again, its mail waits and nothing is written. */
  retelling?: Retelling;
  happenedAt: Instant = 0;
  hasWatchedNews = false;
  watchedCount = 0;
  afterRulesChange: () => void | Promise<void> = () => {};

  private readonly brief: Brief<State>;
  private readonly stored: StoredCase;
  private readonly writer: Writer;
  private readonly corrections: Corrections;
  private readonly chores = new Set<Chore>();
  private rulesVersion = 0;
  /** The version that `rules-changed` reads, if not the newest. */
  private rulesWanted?: number;
  /** Why the case was taken up, until the timeline says so. */
  private takenUp?: string;

  constructor(host: Host, brief: Brief<State>, stored: StoredCase) {
    const memory = (stored.memory as Memory<State> | null) ?? blankMemory(brief.blank());
    this.host = host;
    this.brief = brief;
    this.stored = stored;
    this.country = brief.country;
    this.memory = memory;
    this.writer = new Writer(host, stored);
    this.clock = new CaseClock(host, host.ref.rehearsal !== undefined, memory.clock);
    this.journal = new Journal(this.clock, memory.counts);
    this.deadlines = new Deadlines(this.journal, memory.deadlines, this);
    this.tasks = new Tasks(this.journal, memory.tasks);
    this.orders = new Orders(this.journal, memory.orders);
    this.events = new EventHandler(host.ref.process, this.journal, this.tasks, memory.setAside);
    this.harm = new HarmGate(this, brief.doubts);
    this.corrections = new Corrections(this, brief, stored.canRetell);
    this.takenUp = stored.takenUp;
    this.useRules(stored.rules);
    // The write that this run follows may be a retelling's, after which the process has had no turn.
    if (stored.memory && stored.awaitsAnswer && stored.isOpen) this.chores.add('look-again');
    host.mailbox.resumeAfter(stored.applied, stored.storedUnder ?? stored.rules.version);
    host.mailbox.put({ ...stored.mail, rulesVersion: stored.rules.version });
    host.observe(() => this.status());
  }

  get isPresent(): boolean {
    const { clock, deadlines } = this;
    const hasNews = this.isMoreToCome || this.chores.has('watched-event') || clock.nextWatched <= clock.now;
    return clock.isPresent && !hasNews && (deadlines.next?.endsAt ?? Infinity) > clock.now;
  }

  async beginRetelling(cause: RetellingCause): Promise<void> {
    this.retelling = await Retelling.begin(this, cause, this.stored.applied);
    const version = this.retelling.firstRulesVersion;
    if (version !== this.rulesVersion) this.useRules(await this.host.readRules(version));
  }

  async advance(alarm?: Alarm): Promise<boolean> {
    if (this.harm.withdrawInDoubt()) return true;
    if (this.journal.steps.length >= STEPS_PER_WRITE && !this.retelling) await this.write({ caughtUp: false });
    if (this.retelling?.decisions.takeEarly()) return true;
    for (;;) {
      if (!this.retelling) this.openMail();
      const chore = this.nextChore();
      const next = chore ? undefined : this.moveClock(alarm);
      if (chore) await this.doChore(chore);
      else if (next === 'alarm') this.ring();
      else if (typeof next === 'object') await this.corrections.take(next);
      else if (!next) {
        if (this.retelling) await this.retellFurther(this.retelling);
        else if (!(await this.idle(alarm))) return false;
        continue;
      }
      if (next && this.clock.isPresent) this.orders.bringToPresent();
      if (this.retelling) this.retelling.hasRefusedHarm = false;
      return true;
    }
  }

  async checkpoint(): Promise<void> {
    if (this.retelling) return;
    await this.write({ caughtUp: false });
    if (this.host.hasLongHistory) await this.host.startOver();
  }

  /** Ends the run, before a retelling or after one. The next goes on from what is stored, on either host. */
  async storeAndStartOver(): Promise<never> {
    await this.write({ caughtUp: false });
    return this.host.startOver();
  }

  writeGuarded(): Promise<boolean> {
    return this.write({ caughtUp: true, guarded: true });
  }

  /** Says whether the store took it. Only a `guarded` write can be refused. */
  private async write({ caughtUp, guarded = false }: { caughtUp: boolean; guarded?: boolean }): Promise<boolean> {
    const { memory } = this;
    const { stage, closed = false, urgent = false, routine, unresumable } = this.standing();
    const figures = this.brief.figures();
    const { written, braked } = await this.writer.write({
      ...this.journal.changes(),
      caughtUp,
      guarded,
      stage,
      closed,
      urgent,
      routine,
      rulesVersion: this.rulesVersion,
      now: this.clock.now,
      alarm: memory.alarm,
      waking: routine && figures?.cycle ? this.nextWaking(memory.alarm) : undefined,
      figures,
      memory: unresumable ? bookmarkOf(memory) : memory,
    });
    if (braked) memory.braked = true;
    if (written) this.journal.clear();
    return written;
  }

  /** With nothing to move to: writes, reads on, or else sleeps. Returns false if the run may end. */
  private async idle(alarm?: Alarm): Promise<boolean> {
    const { host } = this;
    const hasUnwritten = (): boolean => !this.journal.isEmpty || this.writer.isOwed;
    if (this.noteAlarm(alarm) || hasUnwritten()) await this.write({ caughtUp: true });
    else if (host.mailbox.isBehind) await this.fetchMail();
    else {
      host.show(this.deadlines.next?.endsAt);
      if (this.standing().closed) return false;
      // In a rehearsal, the clock's moving is mail.
      const rang = await host.wait(host.ref.rehearsal ? undefined : this.nextWaking(alarm));
      // An event that was accepted in time counts even if the relay is behind.
      if (rang) await this.fetchMail();
    }
    if (host.hasLongHistory && !hasUnwritten() && !this.standing().unresumable) await host.startOver();
    return true;
  }

  /** Says whether the alarm moved. Staff see it as what happens next, so that alone is worth a write. */
  private noteAlarm(alarm?: Alarm): boolean {
    const earlier = this.memory.alarm;
    this.memory.alarm = alarm && alarm.at > this.clock.now ? alarm : undefined;
    return this.memory.alarm?.at !== earlier?.at;
  }

  private get isMoreToCome(): boolean {
    return !this.retelling && this.host.mailbox.isBehind;
  }

  private async fetchMail(): Promise<void> {
    const { host } = this;
    host.mailbox.put(await host.readMail(host.mailbox.received));
  }

  private openMail(): void {
    const events: CaseEvent[] = [];
    for (const delivery of this.host.mailbox.take()) {
      if (!('notice' in delivery)) events.push(delivery);
      else if (delivery.notice === 'clock-moved') this.clock.allowUntil(delivery.to);
      else if (delivery.notice === 'rebuild') this.takenUp ??= 'asked';
      else if (delivery.notice === 'orders-held-back') this.closeHeldBack(delivery.orderIds);
      else if (delivery.notice === 'watched-event' && delivery.at) this.clock.expectWatched(delivery.at);
      else this.chores.add(delivery.notice);
    }
    if (this.host.mailbox.takeRulesChange()) this.chores.add('rules-changed');
    this.clock.add(events);
    if (this.takenUp) this.noteTakenUp(this.takenUp);
  }

  private closeHeldBack(orderIds: string[]): void {
    this.orders.closeHeldBack(orderIds);
    this.chores.add('look-again');
  }

  private noteTakenUp(because: string): void {
    this.journal.step('case.rebuilt', 'Plazos', { because }, undefined, this.clock.present);
    this.takenUp = undefined;
  }

  /** What a watched event means is for the present to say. */
  private nextChore(): Chore | undefined {
    return CHORES.find((chore) => this.chores.has(chore) && (chore !== 'watched-event' || this.clock.isPresent));
  }

  private async doChore(chore: Chore): Promise<void> {
    this.chores.delete(chore);
    this.journal.causeAt = undefined;
    switch (chore) {
      case 'rules-changed':
        this.useRules(await this.host.readRules(this.rulesWanted));
        this.happenedAt = this.clock.present;
        // A closed case is told of no change: it finds the new values when it next opens.
        if (this.retelling && this.standing().closed) return;
        await this.deadlines.countAgain();
        return this.afterRulesChange();
      case 'brake-released':
        this.happenedAt = this.clock.present;
        return this.harm.releaseBrake();
      case 'watched-event':
        this.hasWatchedNews = true;
        this.watchedCount += 1;
        return;
      case 'look-again':
        return;
    }
  }

  private useRules({ version, overrides }: VersionedOverrides): void {
    this.rules = new Rulebook(overrides);
    this.rulesVersion = version;
  }

  private moveClock(alarm?: Alarm): ReturnType<CaseClock['next']> {
    if (this.isPresent) remind(this);
    const wakesAt = this.nextWaking(alarm)?.at ?? Infinity;
    const { nextWatched } = this.clock;
    const stops = this.retelling?.stopsBefore(wakesAt) ?? this.isMoreToCome;
    const next = this.clock.next(Math.min(wakesAt, nextWatched), stops);
    if (next === 'alarm' && nextWatched < wakesAt) {
      this.clock.passWatched();
      this.chores.add('watched-event');
      return 'present';
    }
    if (!next) return next;
    this.happenedAt = typeof next === 'object' ? next.time : this.clock.now;
    this.journal.causeAt = this.happenedAt;
    return next;
  }

  private ring(): void {
    this.clock.noteDecision(this.clock.now);
    this.deadlines.missOverdue();
  }

  private nextWaking(alarm?: Alarm): Alarm | undefined {
    return nextWaking(this.deadlines, this.brief.words, this.clock.now, alarm);
  }

  /** Lets in what the case met next in its past. After the last, sets it against the store and returns to the present. */
  private async retellFurther(retelling: Retelling): Promise<void> {
    const moment = retelling.nextMoment();
    this.rulesWanted = moment?.rulesVersion;
    if (moment?.chore) this.chores.add(moment.chore);
    if (moment) return;

    retelling.end(this.standing().stage);
    this.retelling = undefined;
    this.chores.add('look-again');
    if (this.standing().closed) this.useRules(this.stored.rules);
    if (this.rulesVersion !== this.stored.rules.version) this.chores.add('rules-changed');
    if (retelling.cause === 'upgrade' && this.stored.isOpen) this.noteTakenUp('upgrade');
    if (retelling.cause !== 'place') await this.storeAndStartOver();
  }

  /** A case whose every event was voided has nothing to wait for. */
  private standing(): Standing {
    const standing = this.brief.standing();
    const isEmpty = this.memory.hindsight && !this.memory.clock.decidedAt && !this.tasks.open.length;
    return isEmpty ? { ...standing, closed: true } : standing;
  }

  private status(): Status {
    const { clock, deadlines, tasks, orders, brief } = this;
    const { stage } = brief.standing();
    const snapshot = { stage, now: clock.now, deadlines: deadlines.all, tasks: tasks.open, orders: orders.open };
    return statusOf(brief.words, brief.country, snapshot);
  }
}
