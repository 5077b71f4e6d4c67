import { randomUUID } from 'node:crypto';
import { TASK_DECIDED } from '../shared/cases.ts';
import { readScenarioEvents } from '../shared/events.ts';
import { refuse } from '../shared/refusal.ts';
import type { Decision } from '../shared/requests.ts';
import { inTransaction, type Database } from './database.ts';
import { acceptEventsIn, type Intake } from './intake.ts';
import { EVENTS_WAITING } from './lists.ts';
import { sendToRehearsalIn } from './rehearsals.ts';

interface TaskRow {
  task: string;
  process: string;
  subject: string;
  key: string | null;
  rehearsal: string;
  clock: Date | null;
  status: string;
  choices: string[];
  decisionWaits: boolean;
}

const READ_TASK = `
  SELECT task, process, subject, key, tasks.rehearsal, clock, status, choices,
    ${EVENTS_WAITING} AND EXISTS (
      SELECT FROM inbox JOIN events ON pk = event_pk
      WHERE inbox.case_id = tasks.case_id AND type = $2 AND events.data ->> 'task' = task) AS "decisionWaits"
  FROM tasks JOIN mailboxes USING (case_id) LEFT JOIN rehearsals ON rehearsals.id = tasks.rehearsal,
    substr(tasks.id, length(case_id) + 2) AS task
  WHERE tasks.id = $1`;

/** Stores the decision as an event of the task's case. Of two people who decide at once, the second is refused. */
export async function decideTask(
  database: Database,
  id: string,
  { decision, reason }: Decision,
  actor: string,
): Promise<Intake> {
  return inTransaction(database, async (transaction) => {
    // Not the task's row: a case write locks that after the mailbox, and this would lock them the other way round.
    await transaction.query('SELECT pg_advisory_xact_lock(hashtextextended($1, 0))', [id]);
    const { rows } = await transaction.query<TaskRow>(READ_TASK, [id, TASK_DECIDED]);
    const { task, process, subject, key, rehearsal, clock, status, choices, decisionWaits } =
      rows[0] ?? refuse('id', `there is no task ${id}`, 'not-found');
    if (status !== 'open') refuse('id', `the task is no longer open: it is ${status}`, 'conflict');
    if (decisionWaits) refuse('id', 'the task has a decision that its case has yet to act on', 'conflict');
    if (!choices.includes(decision)) refuse('decision', `must be one of ${choices.join(', ')}`);

    const events = readScenarioEvents([
      {
        id: randomUUID(),
        source: 'plazos',
        type: TASK_DECIDED,
        subject,
        time: (clock ?? new Date()).toISOString(),
        data: { process, ...(key && { key }), task, decision, reason },
      },
    ]);
    return rehearsal
      ? sendToRehearsalIn(transaction, rehearsal, events, actor)
      : acceptEventsIn(transaction, events, actor);
  });
}
