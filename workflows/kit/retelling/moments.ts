// A case's past as a list of the moments at which something reached it.
import type { CaseEvent } from '../../../shared/cases.ts';
import type { Arrival, Hindsight, Past } from '../../../shared/retelling.ts';
import type { Instant } from '../../../shared/time.ts';
import { SLACK } from '../clock.ts';

export interface Moment {
  /** Alarms ring by themselves up to here. */
  at: Instant;
  /** Later than `at` if the service was behind or down, and so the case stood still in between. */
  present: Instant;
  events?: CaseEvent[];
  chore?: 'rules-changed' | 'watched-event' | 'look-again';
  rulesVersion?: number;
}

interface Batch extends Moment {
  events: CaseEvent[];
}

interface Telling {
  /** Those that the case took, in the order of its inbox. */
  events: CaseEvent[];
  /** The numbers of those that count: no voids, and nothing that is voided. */
  counted: Set<number>;
  hindsight?: Hindsight;
  until: Instant;
}

export function momentsOf(past: Past, { events, counted, hindsight, until }: Telling): Moment[] {
  const batches = batchesOf(events, past.arrivals, until);
  const began = batches[0]?.present ?? Infinity;
  for (const batch of batches) batch.events = batch.events.filter(({ seq }) => counted.has(seq));
  if (hindsight) bringForward(batches, hindsight, began);
  const wakings = [
    ...past.ruleChanges.map(({ at, version }) => waking(at, 'rules-changed', version)),
    ...past.watched.map((at) => waking(at, 'watched-event')),
    // The case was awake when it gave these, whatever woke it: the brake's release, or the end of an outage.
    ...past.orders.filter(({ harmful }) => harmful).map(({ orderedAt }) => waking(orderedAt, 'look-again')),
  ];
  return [
    ...batches.filter(({ events }) => events.length),
    // The case's clock may trail the present a little, and nothing after it has happened for the case.
    ...wakings
      .filter(({ at }) => at > began && at < until + SLACK)
      .map((moment) => ({ ...moment, at: Math.min(moment.at, until), present: Math.min(moment.at, until) })),
  ].sort((a, b) => a.at - b.at);
}

function waking(at: Instant, chore: Moment['chore'], rulesVersion?: number): Moment {
  return { at, present: at, chore, rulesVersion };
}

/** Events that were accepted before the first of them was recorded were taken together, in the order of their times. */
function batchesOf(events: CaseEvent[], arrivals: Arrival[], until: Instant): Batch[] {
  const arrivalOf = new Map(arrivals.map((arrival) => [arrival.seq, arrival]));
  const batches: Batch[] = [];
  let takesUntil = 0;
  for (const { arrivesAt, ...event } of events) {
    const { receivedAt = 0, recordedAt = receivedAt } = arrivalOf.get(event.seq) ?? {};
    const last = batches.at(-1);
    if (last && receivedAt <= takesUntil && (arrivesAt ?? last.at) === last.at) {
      last.events.push(event);
      last.present = Math.max(last.present, arrivesAt ?? receivedAt);
      continue;
    }
    // Transactions may commit in another order than they began.
    const at = Math.max(arrivesAt ?? receivedAt, last?.at ?? 0);
    batches.push({ at, present: arrivesAt ?? Math.max(at, Math.min(recordedAt, until)), events: [event] });
    takesUntil = recordedAt;
  }
  return batches;
}

/**
 * Lets each event that is to be on time arrive as it happened, and any earlier fact no later. What happened before the case began
 * is history, and arrives at its beginning.
 */
function bringForward(batches: Batch[], { onTime, allOnTimeUntil = 0 }: Hindsight, began: Instant): void {
  const named = new Set(onTime);
  const latestFirst = batches
    .flatMap((batch) => batch.events.map((event) => ({ event, batch })))
    .sort((a, b) => b.event.time - a.event.time || b.event.seq - a.event.seq);
  let at = Infinity;
  for (const { event, batch } of latestFirst) {
    if (named.has(event.seq) || batch.at <= allOnTimeUntil) at = Math.min(at, Math.max(began, event.time));
    if (at >= batch.at) continue;
    batch.events.splice(batch.events.indexOf(event), 1);
    const during = batches.find((other) => other.at <= at && at <= other.present);
    if (during) during.events.push(event);
    else batches.push({ at, present: at, events: [event] });
  }
}
