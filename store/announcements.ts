// The events that a case sends by taking a step, as a claim opens its refund. They go in the transaction that stores it.
import { hash } from 'node:crypto';
import { EVENT_VOIDED, type CaseRef, type CaseWrite, type Data } from '../shared/cases.ts';
import { processNamed } from '../shared/catalogue.ts';
import { casesOf, type CloudEvent } from '../shared/events.ts';
import type { Transaction } from './database.ts';
import { postNotice } from './inbox.ts';
import { deliverEvents, storeEvents } from './intake.ts';

const SOURCE = 'plazos/case';
const ACTOR = 'plazos';

export function mayAnnounce({ ref, steps, superseded }: CaseWrite): boolean {
  const { announces } = processNamed(ref.process);
  return announces !== undefined && (Boolean(superseded?.length) || steps.some(({ step }) => step in announces));
}

interface StepRow {
  number: number;
  step: string;
  at: Date;
  data: Data;
  supersededAt: Date | null;
}

/** Sends whatever the case's timeline calls for and has not been sent. */
export async function announce(transaction: Transaction, ref: CaseRef): Promise<void> {
  const { announces = {} } = processNamed(ref.process);
  const { rows } = await transaction.query<StepRow>(
    `SELECT number, step, at, data, superseded_at AS "supersededAt" FROM steps WHERE case_id = $1 AND step = ANY ($2) ORDER BY number`,
    [ref.id, Object.keys(announces)],
  );
  const envelope = { specversion: '1.0', source: SOURCE, subject: ref.subject } as const;
  const wanted = rows.flatMap(({ number, step, at, data, supersededAt }): CloudEvent[] => {
    const id = hash('sha256', `${ref.id} ${number}`).slice(0, 32);
    const event = { ...envelope, id, type: announces[step]!, time: at.toISOString(), data };
    if (!supersededAt) return [event];
    const voided = { eventId: id, reason: 'Se corrigió el caso que lo originó' };
    return [
      event,
      { ...envelope, id: `${id}-void`, type: EVENT_VOIDED, time: supersededAt.toISOString(), data: voided },
    ];
  });
  const { rows: sent } = await transaction.query<{ id: string }>(
    'SELECT id FROM events WHERE (rehearsal, source) = ($1, $2) AND id = ANY ($3)',
    [ref.rehearsal ?? '', SOURCE, wanted.map(({ id }) => id)],
  );
  const events = wanted.filter(({ id }) => !sent.some((known) => known.id === id));
  if (!events.length) return;

  // What a correction finds in the past is heard of with that correction.
  const correctedAt = Math.max(0, ...rows.map(({ supersededAt }) => supersededAt?.getTime() ?? 0));
  const arrival = ({ time }: CloudEvent): number => Math.max(Date.parse(time), correctedAt);
  const stored = await storeEvents(
    transaction,
    events,
    ACTOR,
    ref.rehearsal ? { id: ref.rehearsal, arrival } : undefined,
  );
  await deliverEvents(transaction, stored, ref.rehearsal);
  if (ref.rehearsal) await letClockRun(transaction, ref.rehearsal, wanted);
}

async function letClockRun(transaction: Transaction, rehearsal: string, events: CloudEvent[]): Promise<void> {
  const { rows } = await transaction.query<{ clock: Date }>('SELECT clock FROM rehearsals WHERE id = $1', [rehearsal]);
  const reached = events.flatMap((event) => casesOf(event, rehearsal)).map(({ id }) => id);
  if (rows[0])
    await postNotice(transaction, { notice: 'clock-moved', to: rows[0].clock.getTime() }, 'SELECT unnest($2::text[])', [
      reached,
    ]);
}
