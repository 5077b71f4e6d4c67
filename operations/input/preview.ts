// What events would lead to. They take the real road, on the plain host, in a transaction that is then rolled back.
import { randomUUID } from 'node:crypto';
import type { CaseWrite, WriteReceipt } from '../../shared/cases.ts';
import { processNamed } from '../../shared/catalogue.ts';
import { casesOf, readScenarioEvents, type CloudEvent } from '../../shared/events.ts';
import { refuse } from '../../shared/refusal.ts';
import { REQUEST_LIMITS, type PreviewRequest } from '../../shared/requests.ts';
import { DAY, type Instant } from '../../shared/time.ts';
import { caseView, type PreviewView } from '../../shared/views.ts';
import { writeCaseIn } from '../../store/case-writes.ts';
import { inTransaction, SHARE_WRITES_LOCK, type Database, type Transaction } from '../../store/database.ts';
import { deliverEvents, storeEvents } from '../../store/intake.ts';
import { readCaseIn, type CaseRecord } from '../../store/lists.ts';
import { lockPreviewed } from '../../store/previews.ts';
import { readRehearsal } from '../../store/rehearsal-lists.ts';
import { moveClockIn, sendToRehearsalIn } from '../../store/rehearsals.ts';

/** A stretch of time, and the news with which it begins. */
interface Stretch {
  now: Instant;
  until: Instant;
  deliver(): Promise<void>;
}

export async function preview(database: Database, request: PreviewRequest, actor: string): Promise<PreviewView> {
  const { rehearsal } = request;
  const clock = rehearsal && (await readRehearsal(database, rehearsal)).clock;
  const now = clock ? Date.parse(clock) : Date.now();
  const defaults = { source: 'plazos/preview', time: new Date(now).toISOString() };
  const events = readScenarioEvents(request.events.map((event) => ({ id: randomUUID(), ...defaults, ...event })));
  const until = lastMoment(request, events, now);

  const work = async (transaction: Transaction): Promise<PreviewView> => {
    const stretches = rehearsal
      ? [inRehearsal(transaction, rehearsal, events, actor, { now, until })]
      : await live(transaction, events, actor, { now, until });
    return { cases: await runThrough(transaction, stretches, request, events) };
  };
  return inTransaction(database, work, SHARE_WRITES_LOCK, 'ROLLBACK');
}

function lastMoment({ until, cases }: PreviewRequest, events: CloudEvent[], now: Instant): Instant {
  if (!events.length && !cases.length) refuse('events', 'is required unless cases is given');
  if (until && Date.parse(until) < now) refuse('until', 'is in the past');
  const last = Math.max(now, until ? Date.parse(until) : now, ...events.map(({ time }) => Date.parse(time)));
  const { previewDays } = REQUEST_LIMITS;
  if (last > now + previewDays * DAY)
    refuse(until ? 'until' : 'events', `a preview looks at most ${previewDays} days ahead`);
  return last;
}

type Span = Pick<Stretch, 'now' | 'until'>;

function inRehearsal(transaction: Transaction, id: string, events: CloudEvent[], actor: string, span: Span): Stretch {
  return {
    ...span,
    async deliver() {
      await sendToRehearsalIn(transaction, id, events, actor);
      if (span.until > span.now) await moveClockIn(transaction, id, span.until);
    },
  };
}

/** An event that is yet to happen is delivered when it does. */
async function live(transaction: Transaction, events: CloudEvent[], actor: string, span: Span): Promise<Stretch[]> {
  const stored = await storeEvents(transaction, events, actor);
  const arrival = ({ time }: { time: string }): Instant => Math.max(span.now, Date.parse(time));
  const starts = [...new Set([span.now, ...stored.map(arrival)])];
  return starts.map((now, index) => ({
    now,
    until: starts[index + 1] ?? span.until,
    deliver: () =>
      deliverEvents(
        transaction,
        stored.filter((event) => arrival(event) === now),
      ),
  }));
}

async function runThrough(
  transaction: Transaction,
  stretches: Stretch[],
  { cases, rehearsal }: PreviewRequest,
  events: CloudEvent[],
): Promise<PreviewView['cases']> {
  // Loaded here, since most commands never need the processes.
  const { runCase } = await import('../../workers/plain.ts');
  const writeCase = (write: CaseWrite): Promise<WriteReceipt> => writeCaseIn(transaction, write, false);
  const named = [...cases, ...events.flatMap((event) => casesOf(event, rehearsal).map(({ id }) => id))];
  const subjects = events.map(({ subject }) => subject);
  const before = new Map<string, CaseRecord | undefined>();
  for (const { now, until, deliver } of stretches) {
    await deliver();
    for (const { ref, isStored } of await lockPreviewed(
      transaction,
      [...named, ...before.keys()],
      subjects,
      rehearsal,
    )) {
      if (processNamed(ref.process).drivesBatches)
        refuse('events', `${ref.process} cannot be previewed: it stores as it goes`);
      if (!before.has(ref.id)) before.set(ref.id, isStored ? await readCaseIn(transaction, ref.id) : undefined);
      await runCase(transaction, ref, { now, until }, { writeCase });
    }
  }
  const unknown = cases.findIndex((id) => !before.has(id));
  if (unknown >= 0) refuse(`cases[${unknown}]`, `there is no case ${cases[unknown]}`, 'not-found');

  const changes: PreviewView['cases'] = [];
  for (const [id, was] of before) changes.push(changeOf(was, await readCaseIn(transaction, id)));
  return changes;
}

function changeOf(was: CaseRecord | undefined, now: CaseRecord): PreviewView['cases'][number] {
  const known = new Set([was?.deadlines, was?.tasks, was?.orders].flat().map(stateOf));
  const isNew = (record: Entry): boolean => !known.has(stateOf(record));
  const told = was?.timeline ?? [];
  return {
    ...caseView.parse(now),
    timeline: now.timeline.slice(told.length).filter(({ step }) => step !== 'case.rebuilt'),
    superseded: now.timeline.filter(({ supersededAt }, index) => supersededAt && told[index]?.supersededAt === null),
    deadlines: now.deadlines.filter((deadline) => isNew(deadline) || !deadline.closedAt),
    tasks: now.tasks.filter((task) => isNew(task) || task.status === 'open'),
    orders: now.orders.filter(isNew),
  };
}

type Entry = CaseRecord['deadlines' | 'tasks' | 'orders'][number];

const stateOf = (record?: Entry): string =>
  JSON.stringify(record && [record.id, record.status, record.closedAt, 'endsAt' in record && record.endsAt]);
