// What the console asks about the forms that staff have sent.
import { TASK_DECIDED, type Alarm } from '../shared/cases.ts';
import type { Decision } from '../shared/requests.ts';
import type { Queryable } from './database.ts';
import { EVENTS_WAITING } from './lists.ts';

export interface Progress {
  /** False until its workflow first writes. */
  isStored: boolean;
  eventsWaiting: boolean;
  alarm: Alarm | null;
}

/** Undefined if no event was ever accepted for the case. */
export async function readProgress(database: Queryable, caseId: string): Promise<Progress | undefined> {
  const { rows } = await database.query<Progress>(
    `SELECT id IS NOT NULL AS "isStored", ${EVENTS_WAITING} AS "eventsWaiting", alarm
     FROM mailboxes LEFT JOIN cases ON id = case_id WHERE case_id = $1`,
    [caseId],
  );
  return rows[0];
}

export async function timeOfEvent(
  database: Queryable,
  source: string,
  id: string,
  rehearsal = '',
): Promise<Date | undefined> {
  const { rows } = await database.query<{ time: Date }>(
    'SELECT time FROM events WHERE (rehearsal, source, id) = ($1, $2, $3)',
    [rehearsal, source, id],
  );
  return rows[0]?.time;
}

/** Whether this actor has already made this very decision. */
export async function hasDecided(
  database: Queryable,
  task: { id: string; caseId: string },
  { decision, reason }: Decision,
  actor: string,
): Promise<boolean> {
  const { rowCount } = await database.query(
    `SELECT FROM inbox JOIN events ON pk = event_pk
     WHERE case_id = $1 AND type = $2 AND case_id || ':' || (data ->> 'task') = $3
       AND data ->> 'decision' = $4 AND reason = $5 AND actor = $6`,
    [task.caseId, TASK_DECIDED, task.id, decision, reason, actor],
  );
  return Boolean(rowCount);
}
