// The small language that every process speaks: a case has steps, deadlines, tasks and orders.
import type { AccountFigures } from './accounts/summary.ts';
import type { Overrides } from './rules.ts';
import type { Due } from './terms.ts';
import type { Instant } from './time.ts';

export type Data = Record<string, unknown>;

/** One line of a calculation's explanation. */
export interface Working {
  name: string;
  formula: string;
  inputs: Data;
  value: string;
  clause: string;
}

export interface Calculated<Result = unknown> {
  result: Result;
  steps: Working[];
}

/** A case's identity, and its workflow's only argument. */
export interface CaseRef {
  id: string;
  process: string;
  subject: string;
  /** Tells apart the cases of one subject, such as its claims. */
  key?: string;
  rehearsal?: string;
}

export interface Step {
  at: Instant;
  step: string;
  clause: string;
  data: Data;
  workings?: Working[];
  /** The place in the case's inbox of the event that the step records. */
  eventSeq?: number;
}

export const PARTIES = ['company', 'customer', 'authority', 'agent'] as const;
export type Party = (typeof PARTIES)[number];

export const DEADLINE_STATUSES = ['running', 'met', 'missed', 'lapsed'] as const;

export type Deadline = Due & {
  /** Unique in its case, as are the ids of tasks and orders. */
  id: string;
  name: string;
  owedBy: Party;
  clause: string;
  data: Data;
  /** A chance to act. One that ends unused is `missed`, but is no breach. */
  window?: boolean;
  endsAt: Instant;
  status: (typeof DEADLINE_STATUSES)[number];
  /** When it stopped being owed. A missed deadline without this still needs attention. */
  closedAt?: Instant;
};

export const TASK_STATUSES = ['open', 'decided', 'lapsed'] as const;

export interface Task {
  id: string;
  kind: string;
  clause: string;
  data: Data;
  choices: string[];
  openedAt: Instant;
  status: (typeof TASK_STATUSES)[number];
  decision?: string;
  closedAt?: Instant;
}

/** An `open` order awaits its result; an `issued` one expects none. */
export const ORDER_STATUSES = ['open', 'issued', 'executed', 'withdrawn', 'failed'] as const;

/** The kinds of order that billing or the treasury carries out. Any other open order waits on the field. */
export const MONEY_ORDERS = ['charge', 'charge-hold', 'credit', 'payment', 'redirection'];

/** The kinds of order that give a supply back. */
export const RESTORING_ORDERS = ['reconnection', 'reinstallation'];

export interface Order {
  id: string;
  kind: string;
  clause: string;
  data: Data;
  harmful: boolean;
  orderedAt: Instant;
  /** The own time of the event or alarm that led to it, if one did. */
  aroseAt?: Instant;
  status: (typeof ORDER_STATUSES)[number];
  closedAt?: Instant;
  /** The history that gave it also closed it, so it never left. */
  isMoot?: boolean;
}

/** A time at which the process wants to look at the case again. */
export interface Alarm {
  at: Instant;
  /** For Temporal UI and the console: its clause, a colon and what it is for. */
  summary: string;
  /** What it is for, in Spanish. */
  es?: string;
}

/** An event as a workflow sees it, without the fields that may name a person. */
export interface CaseEvent<Type extends string = string, EventData = Data> {
  seq: number;
  type: Type;
  time: Instant;
  data: EventData;
  /** In a rehearsal, when the event reaches the service. */
  arrivesAt?: Instant;
}

/** Where a case's own clock stands. */
export interface ClockMemory {
  now: Instant;
  /** The time of the last event, alarm or order. A fact dated before it is late. */
  decidedAt: Instant;
  /** These two are a rehearsal's: its present, and how far it may run. */
  present: Instant;
  limit: Instant;
  /** Events that the case has received and its clock has yet to reach. */
  waiting: CaseEvent[];
  /** In a rehearsal, when events that it watches are yet to arrive, the first one first. */
  watched?: Instant[];
}

/** What a case asks of its subject's past. */
export interface Recollection extends Pick<CaseRef, 'process' | 'subject' | 'rehearsal'> {
  types: readonly string[];
  /** The first and last times of a fact. Without them, any. */
  since?: Instant;
  until?: Instant;
  /** An event that reached the service after this is not known yet. Without it, all that is stored is. */
  knownBy?: Instant;
}

export type RecalledEvent = Pick<CaseEvent, 'type' | 'time' | 'data'>;

/** What a case asks of its subject's other cases in the process `other`. */
export interface Consultation extends Pick<Recollection, 'until' | 'knownBy'> {
  asker: CaseRef;
  other: string;
  /** The names of the steps that it wants. */
  steps: readonly string[];
  /** The moment as of which they are told. */
  at: Instant;
}

export interface ConsultedCase {
  key?: string;
  steps: Pick<Step, 'at' | 'step' | 'data'>[];
  /** When its next deadline ends. */
  wakesAt?: Instant;
}

/** Word from the service itself, which travels in the inbox so that it keeps its place among the events. */
export type Notice =
  /** Only in inboxes of format 4 or earlier. Mail now says which rule values are the newest. */
  | { notice: 'rules-changed' }
  | { notice: 'brake-released' }
  /** A rehearsal's events are delivered ahead of its cases' clocks, so it says when they arrive. */
  | { notice: 'watched-event'; at?: Instant[] }
  | { notice: 'rebuild' }
  | { notice: 'orders-held-back'; orderIds: string[] }
  | { notice: 'clock-moved'; to: Instant };
export type Delivery = CaseEvent | (Notice & { seq: number });

/** A run of a case's inbox, which is numbered from 1 without gaps, and the last number accepted so far. */
export interface Mail {
  deliveries: Delivery[];
  accepted: number;
  /** That of the newest rule values, for a live case. One that is on earlier values takes these before any event. */
  rulesVersion?: number;
  /** The run must write even if none of this is new to it, which shows whether it has lost its place. */
  wantsAnswer?: boolean;
}

export interface VersionedOverrides {
  version: number;
  overrides: Overrides;
}

/** What a run starts from. */
export interface StoredCase {
  /** The release of the worker that read it. */
  release: string;
  applied: number;
  writes: number;
  /** The `mark` of the last write. */
  mark: string | null;
  /** Null if the case is new, or has to be told again. */
  memory: unknown;
  /** False for a process that drives batches. */
  canRetell: boolean;
  retell?: RetellingCause;
  isOpen: boolean;
  /** Its mailbox awaits an answer, for new mail or for work that the last write left. */
  awaitsAnswer: boolean;
  /** Why this run takes up an open case that another should have been keeping. */
  takenUp?: 'lost' | 'upgrade';
  /** Its billing cycle holds it, or has handed it over and no run has stored it since. */
  withCycle?: 'held' | 'handed-over';
  rules: VersionedOverrides;
  /** The version of the rule values under which its memory was stored, if it is open. */
  storedUnder?: number;
  mail: Mail;
}

/**
 * Why a case is told again: another release stored it, its facts were corrected, or its place was on the stack of a
 * run that is gone.
 */
export type RetellingCause = 'upgrade' | 'correction' | 'place';

/** All that changed since the last write, stored in one transaction. */
export interface CaseWrite {
  ref: CaseRef;
  release: string;
  /** The Temporal run that keeps the case, if one does. */
  run?: string;
  /** Counts from 1 over all runs. */
  number: number;
  /** Names the state that this write leaves. The same mark again is a repeat, and changes nothing. */
  mark: string;
  /** The state that it follows. If the store holds another, the run has lost its place. */
  follows: string | null;
  /** The last inbox number that the workflow has taken. */
  received: number;
  rulesVersion: number;
  /** Nothing that the workflow has taken is left to do. Orders leave only then. */
  caughtUp: boolean;
  /** It holds a harmful order, so it must fail if the workflow has not seen every accepted event. */
  guarded: boolean;
  now: Instant;
  stage: string;
  closed: boolean;
  /** The supply is off or about to be, so the case's events go ahead of others. */
  urgent: boolean;
  /** It needs no workflow of its own, so its billing cycle may hold it. */
  routine?: boolean;
  alarm?: Alarm;
  /** For a case that its cycle may hold: the first of its alarm, a deadline's end and a reminder. */
  waking?: Alarm;
  figures?: AccountFigures;
  steps: Step[];
  /** The numbers of stored steps that a correction has found wrong. */
  superseded?: number[];
  deadlines: Deadline[];
  tasks: Task[];
  orders: Order[];
  memory: unknown;
}

export interface WriteReceipt {
  written: boolean;
  /** The store is not in the state that the write follows, so the run must give way to a new one. */
  lostPlace?: boolean;
  /** The regime's brake refused the harmful order. A notice will come when it is released. */
  braked?: boolean;
  /** Its billing cycle holds the case now, so the run may end. */
  inCycle?: boolean;
  /** Events that were accepted meanwhile. */
  mail: Mail;
}

export const MAIL_SIGNAL = 'events';
export const STATUS_QUERY = 'status';

export const SEARCH_ATTRIBUTES = {
  process: { name: 'PlazosProcess', type: 'KEYWORD' },
  subject: { name: 'PlazosSubject', type: 'KEYWORD' },
  stage: { name: 'PlazosStage', type: 'KEYWORD' },
  nextDeadline: { name: 'PlazosNextDeadline', type: 'DATETIME' },
  rehearsal: { name: 'PlazosRehearsal', type: 'KEYWORD' },
} as const;

/** The id of a case and of its workflow, such as `co-account:1000001`. It needs no escaping in a URL. */
export function caseRef(process: string, subject: string, key?: string, rehearsal?: string): CaseRef {
  const ref: CaseRef = { id: `${escape(process)}:${escape(subject)}`, process, subject };
  if (key) Object.assign(ref, { id: `${ref.id}:${escape(key)}`, key });
  if (rehearsal) Object.assign(ref, { id: `rehearsal:${escape(rehearsal)}:${ref.id}`, rehearsal });
  return ref;
}

function escape(text: string): string {
  return text.replace(/[^\w.-]/g, (character) => `~${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** The event by which staff decide a task of any process. */
export const TASK_DECIDED = 'plazos.task.decided';

export type TaskDecided = CaseEvent<
  typeof TASK_DECIDED,
  { process: string; key?: string; task: string; decision: string }
>;

/** A decision names its task by kind, or by an id, which is the kind and a number. */
export function isDecisionOn({ process, task }: { process: string; task: string }, decision: Data): boolean {
  return decision.process === process && String(decision.task).replace(/-\d+$/, '') === task;
}

/** The event by which another is taken back. */
export const EVENT_VOIDED = 'plazos.event.voided';

/** How a case is delivered an event that it only recalls, and that may replace a voided one. It has no data. */
export const RECALLED_FACT = 'plazos.recalled-fact';

/** The task of an event that does not fit its case. */
export const UNEXPECTED_EVENT = 'unexpected-event';
