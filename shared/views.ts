// What the service shows of its records. Times in a case carry the offset of its process's country.
import { z } from 'zod';
import { accountSummary } from './accounts/summary.ts';
import { DEADLINE_STATUSES, ORDER_STATUSES, PARTIES, TASK_STATUSES } from './cases.ts';
import { ROLES } from './roles.ts';
import { SHADOW_FATES } from './shadow/fates.ts';

const text = z.string();
const time = z.iso.datetime({ offset: true });
const day = z.iso.date();
const amount = z.string().meta({ format: 'decimal' });
const data = z.record(z.string(), z.unknown());
const title = z.strictObject({ es: text, en: text });
const ofCase = { caseId: text, process: text, subject: text };

export interface Page<Item> {
  items: Item[];
  /** Give it as `after` for the next page. Null on the last one. */
  next: string | null;
}

export function pageOf<Item extends z.ZodType>(item: Item): z.ZodType<Page<z.output<Item>>> {
  return z.object({
    items: z.array(item),
    next: text.nullable().describe('Give it as `after`. Null on the last page'),
  });
}

export const workingView = z.object({ name: text, formula: text, inputs: data, value: text, clause: text });

const eventView = z.object({
  id: text,
  source: text,
  type: text,
  time,
  data,
  actor: text.describe('The name of the key that sent it'),
  reason: text.nullable(),
  voided: z
    .object({ id: text, source: text, time, actor: text, reason: text })
    .nullable()
    .describe('The void that took it back'),
});

export const caseView = z.object({
  id: text,
  process: text,
  subject: text,
  key: text.nullable(),
  rehearsal: text.nullable(),
  stage: text,
  status: z.enum(['open', 'closed']),
  openedAt: time,
  updatedAt: time,
  nextDeadline: time.nullable(),
  eventsWaiting: z.boolean().describe('The case has accepted events that it has not yet acted on'),
  balance: amount.nullable().describe("An account's, after the events that it has acted on. Null for any other case"),
  overdue: amount.nullable().describe("The part that is overdue today, in the account's country"),
  overdueSince: day.nullable().describe('The due date of the oldest overdue debt'),
  debtAgeDays: z.int().nullable().describe('The days since then, or 0 if nothing is overdue'),
});

const timelineEntry = z.object({
  ...ofCase,
  at: time,
  step: text,
  clause: text,
  data,
  supersededAt: time
    .nullable()
    .describe('When a correction found that it did not happen so. It stays as what was believed'),
});

export const stepView = timelineEntry.extend({ workings: z.array(workingView), event: eventView.nullable() });

export const deadlineView = z.object({
  id: text,
  ...ofCase,
  name: text,
  owedBy: z.enum(PARTIES),
  clause: text,
  data,
  dueOn: day.nullable().describe('Its last day. Null for a term in hours'),
  endsAt: time,
  window: z.boolean().describe('A chance to act. One that ends unused is `missed`, but is no breach'),
  status: z.enum(DEADLINE_STATUSES),
  closedAt: time.nullable().describe('When it stopped being owed'),
});

export const taskView = z.object({
  id: text,
  ...ofCase,
  kind: text,
  clause: text,
  data,
  choices: z.array(text),
  openedAt: time,
  status: z.enum(TASK_STATUSES),
  decision: text.nullable(),
  closedAt: time.nullable(),
  event: eventView.nullable().describe('The event that the task is about'),
});

export const orderView = z.object({
  id: text,
  ...ofCase,
  kind: text,
  clause: text,
  data,
  harmful: z.boolean(),
  orderedAt: time,
  status: z.enum(ORDER_STATUSES),
  closedAt: time.nullable(),
  releasedAt: time.nullable().describe('When it entered the outbox. Null if it never left'),
  shadow: z.enum(SHADOW_FATES).nullable().describe('What shadow mode did with it. Null if nothing'),
  webhook: z
    .object({ status: z.enum(['pending', 'delivered', 'skipped']), attempts: z.int(), lastError: text.nullable() })
    .nullable()
    .describe('How its latest message fares'),
});

export const caseFileView = caseView.extend({
  summary: accountSummary
    .optional()
    .describe('Where an account stands today, counting events that wait. Absent if it could not be worked out'),
  doubts: z.array(taskView).describe('The open tasks that keep it from giving a harmful order'),
  timeline: z.array(stepView),
  deadlines: z.array(deadlineView),
  tasks: z.array(taskView),
  orders: z.array(orderView),
  otherEvents: z.array(eventView).describe('Those that it received and that no step or task shows'),
  cycle: z.object({ id: text, name: text }).nullable().describe("A live account's billing cycle"),
  workflowId: text.describe("The workflow that holds it now: its own, or its billing cycle's"),
  temporalUrl: text.nullable().describe('That workflow in Temporal UI'),
});

const count = z.int();

export const cycleView = z.object({
  id: text.describe('Also that of its workflow'),
  process: text.describe('That of its accounts'),
  name: text,
  accounts: count,
  billed: count.describe('Accounts that owe something, none of it overdue'),
  paid: count,
  overdue: count,
  handedOver: count.describe('Those of the above that have their own workflow'),
  waiting: count.describe('Accounts that wait for a batch, counted up to 10,000'),
  nextTimer: z
    .object({
      at: time,
      accounts: count.describe('Counted up to 10,000'),
      caseId: text.describe('One of them'),
      summary: text,
    })
    .nullable(),
  collection: z
    .array(
      z.object({
        month: text.describe('In which the bills fall due'),
        due: amount,
        collected: amount,
        days: z
          .array(
            z.object({
              day: z.int().describe('From the due date'),
              collected: amount.describe('By the end of that day'),
            }),
          )
          .describe('Those on which something was collected'),
      }),
    )
    .describe('The latest three months, the latest first'),
  temporalUrl: text.nullable(),
});
export type CycleView = z.output<typeof cycleView>;

export const previewView = z.object({
  cases: z.array(
    caseView.extend({
      timeline: z.array(stepView).describe('The steps that would be added'),
      superseded: z.array(stepView).describe('The steps that would be struck through'),
      deadlines: z.array(deadlineView).describe('Those that would change, and all that would still be owed'),
      tasks: z.array(taskView).describe('Those that would change, and all that would be open'),
      orders: z.array(orderView).describe('Those that would be given, withdrawn or closed'),
    }),
  ),
});
export type PreviewView = z.output<typeof previewView>;

export const orderMessage = z.object({
  specversion: z.literal('1.0'),
  id: text.describe('The same in the feed and in every attempt of the webhook'),
  source: z.literal('plazos'),
  type: z.enum(['plazos.order.issued', 'plazos.order.withdrawn']),
  subject: text,
  time,
  data: z.object({
    orderId: text,
    caseId: text,
    process: text,
    kind: text,
    clause: text,
    details: data,
    harmful: z.boolean(),
    orderedAt: time,
    status: z.enum(ORDER_STATUSES).describe('As it is now, not as it was when the message was made'),
    eventsWaiting: caseView.shape.eventsWaiting,
    held: z
      .boolean()
      .describe("The regime's brake, or its shadow mode, holds this harmful order: do not act on it yet"),
  }),
});

export const feedView = z.object({
  items: z.array(orderMessage),
  next: text.describe('Give it as `after`. Never null: with nothing new it stays the same'),
});

export const intakeView = z.object({ stored: z.int(), known: z.int().describe('Already there with the same content') });

export const rehearsalView = z.object({
  id: text,
  about: text.nullable(),
  clock: time.nullable(),
  atRest: z.boolean().describe('Every case has done all that the clock asks of it'),
  createdBy: text,
  createdAt: time,
});

export const rehearsalFileView = rehearsalView.extend({ timeline: z.array(timelineEntry) });

const dated = z.object({ from: day, value: z.unknown() });
const changeRecord = { actor: text, reason: text, madeAt: time };

export const ruleView = z.object({
  key: text,
  title,
  clause: text,
  value: z.unknown().describe('In force on the date asked for. Null if the distributor has yet to set it'),
  values: z.array(dated).describe('As the law or the default gives them'),
  changes: z
    .array(dated.extend(changeRecord))
    .describe("The distributor's, in the order made. Each holds from its date on, over earlier ones"),
});

export const holidayView = z.object({
  date: day,
  name: text.nullable().describe('Null for a day that the calendar does not list'),
  businessDay: z.boolean(),
  clause: text,
  change: z.object(changeRecord).nullable(),
});

export const calculationView = z.object({ name: text, title, example: z.unknown() });

export const keyView = z.object({
  name: text,
  roles: z.array(z.enum(ROLES)),
  createdAt: time,
  createdBy: text,
  createdFor: text,
  revokedAt: time.nullable(),
  revokedBy: text.nullable(),
  revokedFor: text.nullable(),
});

export const newKeyView = keyView.extend({ key: text.describe('Shown only this once') });

export type CaseView = z.output<typeof caseView>;
export type CaseFileView = z.output<typeof caseFileView>;
export type TimelineEntry = z.output<typeof timelineEntry>;
export type EventView = z.output<typeof eventView>;
export type StepView = z.output<typeof stepView>;
export type DeadlineView = z.output<typeof deadlineView>;
export type TaskView = z.output<typeof taskView>;
export type OrderView = z.output<typeof orderView>;
export type OrderMessage = z.output<typeof orderMessage>;
export type FeedView = z.output<typeof feedView>;
export type IntakeView = z.output<typeof intakeView>;
export type RehearsalView = z.output<typeof rehearsalView>;
export type RehearsalFileView = z.output<typeof rehearsalFileView>;
export type RuleView = z.output<typeof ruleView>;
export type HolidayView = z.output<typeof holidayView>;
export type KeyView = z.output<typeof keyView>;
export type NewKeyView = z.output<typeof newKeyView>;

export const eventKey = ({ source, id }: Pick<EventView, 'source' | 'id'>): string => JSON.stringify([source, id]);

/** Each of a case's events, once. One that did not fit the case has only a task. */
export function eventsIn({
  timeline,
  tasks,
  otherEvents,
}: Pick<CaseFileView, 'timeline' | 'tasks' | 'otherEvents'>): EventView[] {
  const events = [...timeline, ...tasks].flatMap(({ event }) => event ?? []).concat(otherEvents);
  return [...new Map(events.map((event) => [eventKey(event), event])).values()];
}

/** What a case holds to be true, in order of time. A correction stores its steps last, whenever they happened. */
export function standingSteps(timeline: StepView[]): StepView[] {
  return timeline.filter(({ supersededAt }) => !supersededAt).sort((a, b) => Date.parse(a.at) - Date.parse(b.at));
}

/** The ids of the earlier orders that this one puts right. */
export function correctedBy({ caseId, data }: Pick<OrderView, 'caseId' | 'data'>): string[] {
  return Array.isArray(data.corrects) ? data.corrects.map((id) => `${caseId}:${String(id)}`) : [];
}
