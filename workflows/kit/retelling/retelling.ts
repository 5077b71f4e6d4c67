import {
  EVENT_VOIDED,
  type CaseEvent,
  type Data,
  type Delivery,
  type Order,
  type RetellingCause,
} from '../../../shared/cases.ts';
import type { Decimal } from '../../../shared/decimal.ts';
import { needsPerson, type Past, type TakenStep } from '../../../shared/retelling.ts';
import type { Due } from '../../../shared/terms.ts';
import { latest, localDate, type Country, type Instant, type LocalDate } from '../../../shared/time.ts';
import { SLACK, type CaseClock } from '../clock.ts';
import type { Obligation } from '../deadlines.ts';
import type { EventHandler } from '../event-handler.ts';
import type { Host } from '../host.ts';
import type { Records } from '../records.ts';
import { reconcileDeadlines } from './deadlines.ts';
import { PastDecisions } from './decisions.ts';
import { knownDifferences, showDifferences } from './differences.ts';
import { countedOf, hindsightOf } from './hindsight.ts';
import { matterOf, textOf } from './matching.ts';
import { momentsOf, type Moment } from './moments.ts';
import { isMoney, netOf } from './money.ts';
import { reconcileOrders } from './orders.ts';
import type { Reconciliation } from './reconciliation.ts';
import { announceCorrection, reconcileSteps } from './steps.ts';
import { reconcileTasks } from './tasks.ts';

interface Case extends Records {
  readonly host: Host;
  readonly country: Country;
  readonly clock: CaseClock;
  readonly events: EventHandler;
}

/**
 * A case told again from its stored events. Its process runs from the beginning under today's code, meeting each event,
 * rule change and decision when it first did, up to where the case stood. The result is then set against the store.
 */
export class Retelling {
  readonly cause: RetellingCause;
  readonly decisions: PastDecisions;
  /** The events that are told: all that were taken and are not voided. */
  readonly counted: CaseEvent[];
  /** The process asked for a harmful order that was never given, and may not ask again until something happens. */
  hasRefusedHarm = false;
  private readonly case: Case;
  private readonly past: Past;
  private readonly until: Instant;
  private readonly moments: Moment[];
  /** How far a rehearsal may run. */
  private readonly limit: Instant;
  private readonly events: CaseEvent[];
  /** Those for which the case is being corrected. */
  private readonly voids: CaseEvent[];
  private lastRefused?: Pick<Order, 'kind' | 'data'>;

  static async begin(theCase: Case, cause: RetellingCause, applied: number): Promise<Retelling> {
    const past = await theCase.host.readPast();
    const deliveries: Delivery[] = [];
    // An inbox is numbered from 1 without gaps.
    while (deliveries.length < applied) deliveries.push(...(await theCase.host.readMail(deliveries.length)).deliveries);
    return new Retelling(theCase, cause, past, deliveries.slice(0, applied));
  }

  private constructor(theCase: Case, cause: RetellingCause, past: Past, deliveries: Delivery[]) {
    const { memory, clock, events } = theCase;
    const unreached = new Set(past.bookmark?.clock.waiting.map(({ seq }) => seq));
    const taken = deliveries.filter((one): one is CaseEvent => !('notice' in one) && !unreached.has(one.seq));
    this.case = theCase;
    this.cause = cause;
    this.past = past;
    this.until = past.bookmark?.correction?.at ?? past.until;
    this.events = taken;
    this.voids = taken.filter(
      ({ type, seq }) => type === EVENT_VOIDED && past.bookmark?.correction?.events.includes(seq),
    );
    this.limit = deliveries.findLast((one) => 'to' in one)?.to ?? 0;
    memory.hindsight = hindsightOf(past, taken);
    const { hindsight } = memory;
    const counted = countedOf(past, taken);
    this.counted = taken.filter(({ seq }) => counted.has(seq));
    this.moments = momentsOf(past, { events: taken, counted, hindsight, until: this.until });
    this.decisions = new PastDecisions(theCase, past);
    clock.rehearsed = true;
    events.decider = (event) => this.decisions.take(event);
  }

  /** Of the rule values under which the case began. */
  get firstRulesVersion(): number {
    const began = this.moments[0]?.present ?? this.until;
    return this.past.ruleChanges.findLast(({ at }) => at <= began)?.version ?? 0;
  }

  /** Moves the present to the next moment and hands the clock its events. Call it when the clock stands still. */
  nextMoment(): Moment | undefined {
    const { clock } = this.case;
    const moment = this.moments.shift();
    if (!moment) return undefined;
    clock.bringPresentTo(moment.present);
    clock.add(moment.events ?? []);
    // An event that comes in an alarm's very instant goes before it.
    clock.allowUntil(this.moments[0] ? this.moments[0].at - 1 : this.until);
    return moment;
  }

  /** A case that was stored in the middle of catching up is told only that far. */
  stopsBefore(alarm: Instant): boolean {
    return !this.moments.length && this.case.clock.present - this.until >= SLACK && alarm > this.until;
  }

  /**
   * Harm is never decided in a retelling, only confirmed: the order is there if one of its kind really stood then. So
   * the brake, an outage of the service and a payment that came late all have the effect that they had.
   */
  confirmHarm(kind: string, data: Data): boolean {
    const { present } = this.case.clock;
    const stood = ({ orderedAt, closedAt = Infinity }: Order): boolean =>
      orderedAt <= present && present < Math.max(orderedAt, closedAt) + SLACK;
    const wasGiven = this.past.orders.some((order) => order.kind === kind && stood(order));
    this.hasRefusedHarm = !wasGiven;
    if (wasGiven) this.lastRefused = undefined;
    // The case must have been running long enough afterwards to give it.
    else if (present + SLACK <= this.until) this.lastRefused = { kind, data };
    return wasGiven;
  }

  /** When such an order was really given, if one was. */
  orderedAt(kind: string, about: Data): Instant | undefined {
    return this.ordersAbout(about).find((order) => order.kind === kind)?.orderedAt;
  }

  netOrdered(about: Data): Decimal | undefined {
    const orders = this.ordersAbout(about).filter((order) => isMoney(order) && !order.isMoot);
    return orders.length ? netOf(orders) : undefined;
  }

  /** Only a correction reads the stored steps, so it leaves the answer for later retellings. */
  concludedOn(step: string): LocalDate | undefined {
    const { memory, country } = this.case;
    const days = memory.hindsight?.restarted;
    if (days && this.cause === 'correction') {
      const day = localDate(country, this.past.steps.find((one) => one.step === step)?.at ?? this.until);
      days[step] = latest(day, days[step] ?? day);
    }
    return days?.[step];
  }

  /** Like `concludedOn`, it leaves the answer for later retellings. */
  reallyTaken(step: string): TakenStep[] {
    const { hindsight } = this.case.memory;
    const taken = hindsight?.taken?.[step] ?? [];
    const stored = this.cause === 'correction' ? this.past.steps.filter((one) => one.step === step) : [];
    if (!hindsight || !stored.length) return taken;
    const overturned = taken.filter((known) => !stored.some((one) => textOf(known) === textOf(one)));
    const all = [...overturned, ...stored.map(({ at, data }) => ({ at, data, correctedAt: this.until }))];
    hindsight.taken = { ...hindsight.taken, [step]: all };
    return all;
  }

  /** Nobody can have kept a term of which they were never told, or were told a later end, so it runs from the correction. */
  startOfAnnounced(name: string, { key, data = {} }: Obligation, from: string, { dueOn = '' }: Due): string {
    const { memory, clock, country } = this.case;
    const restarted = memory.hindsight?.restarted ?? {};
    const term = [name, key, from].join(' ');
    const wasAnnounced = this.past.steps
      .filter((one) => one.step === 'deadline.set' && one.data.name === name && matterOf(one) === matterOf({ data }))
      .map((one) => String(one.data.dueOn))
      .some((told) => localDate(country, clock.now) <= told && told <= dueOn);
    const today = localDate(country, this.until);
    if (this.voids.length && !wasAnnounced && from < today) restarted[term] ??= today;
    return restarted[term] ?? from;
  }

  /** Gives the memory the stored ids, and leaves in the journal only what the store has yet to hear. */
  end(stage: string): void {
    const { journal, memory, deadlines, tasks, orders } = this.case;
    const { past } = this;
    const retold = { ...journal.changes(), steps: [...journal.steps] };
    journal.clear();
    journal.countFrom([...past.deadlines, ...past.tasks, ...past.orders].map(({ id }) => id));
    this.leaveThePast();

    const corrects = this.cause === 'correction';
    const work: Reconciliation = { journal, memory, deadlines, tasks, orders, past, retold, corrects, differences: [] };
    if (corrects) reconcileSteps(work);
    reconcileOrders(work);
    reconcileDeadlines(work);
    reconcileTasks(work);
    if (corrects) announceCorrection(work, this.voids, this.events);
    if (stage !== past.stage) work.differences.push({ about: 'stage', name: stage, was: { stage: past.stage } });

    const known = new Set(knownDifferences(past.tasks).map((one) => JSON.stringify(one)));
    const found = work.differences.filter((one) => (!corrects || needsPerson(one)) && !known.has(JSON.stringify(one)));
    if (found.length) showDifferences(work, found);
    else if (this.cause === 'upgrade' && !past.braked) memory.harmInDoubt = this.lastRefused;
  }

  private ordersAbout(about: Data): Order[] {
    const isAbout = ({ data }: Order): boolean => Object.keys(about).every((field) => data[field] === about[field]);
    return this.past.orders.filter((order) => order.status !== 'withdrawn' && isAbout(order));
  }

  private leaveThePast(): void {
    const { memory, clock, events, orders, host } = this.case;
    orders.forgetTheWalk();
    events.decider = undefined;
    memory.braked = this.past.braked;
    if (this.cause !== 'upgrade') memory.harmInDoubt = this.past.bookmark?.harmInDoubt;
    clock.bringPresentTo(this.until);
    clock.resume(this.until, this.past.bookmark?.clock);
    clock.allowUntil(this.limit);
    clock.rehearsed = host.ref.rehearsal !== undefined;
  }
}
