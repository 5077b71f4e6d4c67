import { z } from 'zod';
import type { CaseEvent } from './cases.ts';
import type { ChartMaker } from './charts.ts';
import type { Doubts } from './doubts.ts';
import { prose } from './fields.ts';
import type { Letters } from './letters.ts';
import type { Rule } from './rules.ts';
import type { Country } from './time.ts';
import type { Phrase, Words } from './words.ts';

export interface EventType<Schema extends z.ZodObject = z.ZodObject> {
  /** `system`: a fact from billing or a feed. `field`: a result, from a system or typed in. `staff`: a person's act. */
  from: 'system' | 'field' | 'staff';
  title: Phrase;
  /** The only subjects that it may have, where they are a closed list. */
  subjects?: readonly string[];
  /** Its time is the day from which it holds, and a file may give only the month. */
  holdsFromTime?: boolean;
  data: Schema;
}

export type EventTypes = Record<string, EventType>;

/** The union of a catalogue's events, as its workflow receives them. */
export type EventOf<Types extends EventTypes> = {
  [Type in keyof Types & string]: CaseEvent<Type, Omit<z.output<Types[Type]['data']>, 'reason'>>;
}[keyof Types & string];

/** Any event may carry a `reason` in free text. It stays in Postgres, since it may name a person. */
export function eventType<Shape extends z.ZodRawShape>(
  from: EventType['from'],
  title: Phrase,
  shape: Shape,
): EventType<z.ZodObject<Shape, z.core.$strict>> {
  return {
    from,
    title,
    data: z.strictObject({ reason: prose.optional(), ...shape }) as z.ZodObject<Shape, z.core.$strict>,
  };
}

/** For events that several processes list, each under its own prefix. */
export function withPrefix<Prefix extends string, Types extends object>(
  prefix: Prefix,
  types: Types,
): { [Name in keyof Types & string as `${Prefix}.${Name}`]: Types[Name] } {
  return Object.fromEntries(Object.entries(types).map(([name, type]) => [`${prefix}.${name}`, type])) as never;
}

/** Adds a check across the fields of an event, which the refusal reports at `field`. */
export function checked<Schema extends z.ZodObject>(
  type: EventType<Schema>,
  field: keyof z.output<Schema> & string,
  message: string,
  holds: (data: z.output<Schema>) => boolean,
): EventType<Schema> {
  // Not `refine` with a `when`, which zod cannot compile.
  const data = type.data.superRefine((value, context) => {
    if (!context.issues.length && !holds(value)) context.addIssue({ code: 'custom', path: [field], message });
  });
  return { ...type, data };
}

export interface Process {
  /** The first part of its cases' ids. */
  name: string;
  title: Phrase;
  /** The workflow type, which its regime's folder in `workflows/` exports. */
  workflow: string;
  /** An event type that two processes list reaches both cases in one transaction. */
  events: EventTypes;
  /** Those of its events that staff record on another process's case, so that its own page does not offer them. */
  onlyHears?: readonly string[];
  /** The field of its events that tells apart the cases of one subject. Without it, a subject has one case. */
  keyField?: string;
  /** Event types of other processes that wake the subject's open cases, which then `recall` them. */
  watches?: readonly string[];
  /** Every event type that it reads with `recall`. A void of one has the subject's cases told again. */
  recalls?: readonly string[];
  /** The processes whose cases of the same subject it may `consult`. It recalls and watches all their events. */
  consults?: readonly string[];
  /** Loaded data of other subjects, such as rates, that it reads with `lookUp`. More of it wakes its cases in these stages. */
  looksUp?: { types: readonly string[]; stages: readonly string[] };
  /** By step, the event that is sent for it with the step's data. If the step is struck out, the event is voided. */
  announces?: Record<string, string>;
  /** It settles on what it has recalled within weeks of one of these, so a fact heard late after one has it told again. */
  concludesAfter?: readonly string[];
  /** Tasks of the subject's other cases whose decisions it is sent too, as events for its own recorder. */
  hearsDecisions?: readonly { process: string; task: string }[];
  /** It reads Buenos Aires schedules. A void of one has all its cases told again. */
  readsSchedules?: boolean;
  /** Its workflow drives batches that store their own results, so it cannot be told again. It keeps its state. */
  drivesBatches?: boolean;
  /** Its cases keep a ledger: its workflow gives the case kit a `summary` and `figures`. */
  isAccount?: boolean;
  /** The same as its workflow gives the case kit. Every process that gives harmful orders has this, even if empty. */
  doubts?: Doubts;
  /** The event types by which billing tells that it has billed the process's charges and credits so far. */
  billedBy?: readonly string[];
  /** The events by which a crew reports taking a supply away or giving it back. Without `kind`, their data has it. */
  fieldReports?: readonly { type: string; kind?: string }[];
  words: Words;
  letters?: Letters;
  charts?: ChartMaker[];
}

export interface Regime {
  /** Its folder's name, wherever it has one. */
  name: string;
  country: Country;
  title: Phrase;
  processes: Process[];
  rules: Rule[];
  /** The event types that bring customers' payments. The brake can engage when they stop coming. */
  paymentFeed?: string[];
}
