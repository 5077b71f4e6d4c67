// Stores turns of cases, one or a batch, with the same statements. The caller holds their mailboxes.
import type { CycleShare } from '../shared/accounts/summary.ts';
import type { CaseWrite, Step } from '../shared/cases.ts';
import { UNDECIDED } from '../shared/shadow/fates.ts';
import type { Mode } from '../shared/shadow/modes.ts';
import { announce, mayAnnounce } from './announcements.ts';
import { tallyChanges } from './cycles/tallies.ts';
import type { Transaction } from './database.ts';
import { ANSWER_WITHIN } from './inbox.ts';
import { announceOrders } from './outbox.ts';
import { keepInShadow, settleFates } from './shadow/order-fates.ts';

export interface Turn {
  write: CaseWrite;
  /** It has caught up, and nothing more waits for it. */
  isCurrent: boolean;
  /** Its billing cycle holds it from here on. */
  inCycle: boolean;
}

/** A rehearsal has no cycles. */
export const cycleOf = ({ ref, figures }: CaseWrite): string | undefined =>
  ref.rehearsal ? undefined : figures?.cycle?.name;

/** Whether the write leaves an account that its cycle may hold. No harmful order comes from a cycle. */
export const isForCycle = (write: CaseWrite): boolean => Boolean(cycleOf(write) && write.routine && !write.guarded);

/** The cases are of one regime, which is in that `mode`, and each has one turn. */
export async function storeTurns(
  transaction: Transaction,
  turns: Turn[],
  { mode, sends }: { mode: Mode | null; sends: boolean },
): Promise<void> {
  const before = await storeRecords(transaction, turns);
  const live = turns.filter(({ write }) => !write.ref.rehearsal);
  const withOrders = live.filter(({ write }) => write.orders.length || before.get(write.ref.id)?.hasUnsentOrders);
  const current = withOrders.filter(({ isCurrent }) => isCurrent);
  if (mode === 'shadow')
    await keepInShadow(
      transaction,
      withOrders.map(({ write }) => write),
    );
  if (!sends) return;
  for (const { write } of turns) if (mayAnnounce(write)) await announce(transaction, write.ref);

  // Rows and locks that cases share come last, and always in this order: the brake, the outbox, the tallies.
  if (mode === 'live') await settleFates(transaction, idsOf(current));
  if (withOrders.length) await announceOrders(transaction, idsOf(withOrders), mode === 'shadow' ? [] : idsOf(current));
  await tallyChanges(
    transaction,
    live.map(({ write: { ref, figures } }) => ({
      process: ref.process,
      was: before.get(ref.id)?.share ?? undefined,
      now: figures?.cycle,
    })),
  );
}

const idsOf = (turns: Turn[]): string[] => turns.map(({ write }) => write.ref.id);

const instant = (column: string): string => `to_timestamp("${column}" / 1000.0)`;

const STORE_RECORDS = `
  WITH turn AS (
    SELECT * FROM json_to_recordset($2) AS turn (id text COLLATE "C", rehearsal text, process text, subject text, key text,
      received integer, number integer, mark text, release text, run text, "rulesVersion" integer, urgent boolean,
      "isCurrent" boolean, "inCycle" boolean, cycle text, "wakesAt" bigint, "wakesFor" text, stage text, status text,
      "openedAt" bigint, now bigint, steps integer, superseded integer[], mentions text[], alarm json, figures jsonb, memory json)
  ), mailbox AS (
    UPDATE mailboxes SET applied = received, writes = number, urgent = turn.urgent, relay_attempts = 0, lost_at = NULL,
      mark = turn.mark, release = turn.release, run_id = run, written_at = now(), rules_version = "rulesVersion",
      cycle = turn.cycle, in_cycle = "inCycle", wake_at = ${instant('wakesAt')}, wake_for = "wakesFor",
      relay_at = CASE WHEN "isCurrent" THEN NULL WHEN "inCycle" THEN now() ELSE now() + interval '${ANSWER_WITHIN}' END
    FROM turn WHERE case_id = id AND case_id = ANY ($1)
  ), summary AS (
    INSERT INTO cases AS stored (id, rehearsal, process, subject, key, stage, status, opened_at, updated_at, steps, memory, alarm, figures)
    SELECT id, rehearsal, process, subject, key, stage, status, ${instant('openedAt')}, ${instant('now')}, steps, memory, alarm, figures
    FROM turn
    ON CONFLICT (id) DO UPDATE SET stage = excluded.stage, status = excluded.status, updated_at = excluded.updated_at,
      steps = stored.steps + excluded.steps, memory = excluded.memory, alarm = excluded.alarm, figures = excluded.figures
    RETURNING id, steps AS last_step
  ), new_steps AS (
    INSERT INTO steps (case_id, number, at, step, clause, data, workings, event_seq)
    SELECT id, last_step - "stepsAfter", ${instant('at')}, step, clause, data, workings, "eventSeq"
    FROM summary JOIN json_to_recordset($3) AS step ("caseId" text COLLATE "C", "stepsAfter" integer, at bigint, step text,
      clause text, data json, workings json, "eventSeq" integer) ON "caseId" = id
  ), superseded_steps AS (
    UPDATE steps SET superseded_at = ${instant('now')}
    FROM turn WHERE case_id = id AND case_id = ANY ($7) AND steps.number = ANY (superseded)
  ), new_mentions AS (
    INSERT INTO mentions SELECT lower(unnest(mentions)), id FROM turn ON CONFLICT DO NOTHING
  ), changed_deadlines AS (
    INSERT INTO deadlines (id, case_id, rehearsal, name, owed_by, clause, data, due_on, ends_at, status, closed_at, is_window)
    SELECT "caseId" || ':' || id, "caseId", rehearsal, name, "owedBy", clause, data, "dueOn", ${instant('endsAt')}, status,
      ${instant('closedAt')}, "window" IS TRUE
    FROM json_to_recordset($4) AS deadline ("caseId" text, rehearsal text, id text, name text, "owedBy" text, clause text,
      data json, "dueOn" date, "endsAt" bigint, status text, "closedAt" bigint, "window" boolean)
    ON CONFLICT (id) DO UPDATE SET data = excluded.data, due_on = excluded.due_on, ends_at = excluded.ends_at,
      status = excluded.status, closed_at = excluded.closed_at
  ), changed_tasks AS (
    INSERT INTO tasks (id, case_id, rehearsal, kind, clause, data, choices, opened_at, status, decision, closed_at)
    SELECT "caseId" || ':' || id, "caseId", rehearsal, kind, clause, data, choices, ${instant('openedAt')}, status, decision,
      ${instant('closedAt')}
    FROM json_to_recordset($5) AS task ("caseId" text, rehearsal text, id text, kind text, clause text, data json,
      choices json, "openedAt" bigint, status text, decision text, "closedAt" bigint)
    ON CONFLICT (id) DO UPDATE SET data = excluded.data, status = excluded.status, decision = excluded.decision,
      closed_at = excluded.closed_at
  ), changed_orders AS (
    INSERT INTO orders (id, case_id, rehearsal, kind, clause, data, harmful, ordered_at, status, closed_at, is_moot, arose_at)
    SELECT "caseId" || ':' || id, "caseId", rehearsal, kind, clause, data, harmful, ${instant('orderedAt')}, status,
      ${instant('closedAt')}, "isMoot" IS TRUE, ${instant('aroseAt')}
    FROM json_to_recordset($6) AS "order" ("caseId" text, rehearsal text, id text, kind text, clause text, data json,
      harmful boolean, "orderedAt" bigint, status text, "closedAt" bigint, "isMoot" boolean, "aroseAt" bigint)
    ON CONFLICT (id) DO UPDATE SET status = excluded.status, closed_at = excluded.closed_at
  )
  SELECT id, figures -> 'cycle' AS share, (
      SELECT bool_or(released_at IS NULL
        AND (shadow IS NULL AND status IN ('open', 'issued') OR shadow IN (${UNDECIDED.map((fate) => `'${fate}'`).join(', ')})))
      FROM orders WHERE case_id = cases.id) IS TRUE AS "hasUnsentOrders"
  FROM cases WHERE id = ANY ($1)`;

/** A case as it stood before its turn. A new one has none. */
interface Before {
  id: string;
  share: CycleShare | null;
  hasUnsentOrders: boolean;
}

async function storeRecords(transaction: Transaction, turns: Turn[]): Promise<Map<string, Before>> {
  const writes = turns.map(({ write }) => write);
  const steps = writes.flatMap(({ ref, steps }) =>
    steps.map((step, index) => ({ caseId: ref.id, stepsAfter: steps.length - 1 - index, ...step })),
  );
  const entries = (['deadlines', 'tasks', 'orders'] as const).map((kind) =>
    writes.flatMap(({ ref: { id: caseId, rehearsal = '' }, [kind]: changed }) =>
      changed.map((entry) => ({ caseId, rehearsal, ...entry })),
    ),
  );
  const { rows } = await transaction.query<Before>(STORE_RECORDS, [
    idsOf(turns),
    ...[turns.map(turnRow), steps, ...entries].map((list) => JSON.stringify(list)),
    idsOf(turns.filter(({ write }) => write.superseded?.length)),
  ]);
  return new Map(rows.map((row) => [row.id, row]));
}

function turnRow({ write, isCurrent, inCycle }: Turn): object {
  const { ref, received, number, mark, release, urgent, stage, closed, now, steps, superseded, alarm, figures } = write;
  const isLive = !ref.rehearsal;
  const waking = inCycle ? write.waking : undefined;
  return {
    id: ref.id,
    rehearsal: ref.rehearsal ?? '',
    process: ref.process,
    subject: ref.subject,
    key: ref.key,
    received,
    number,
    mark,
    release,
    run: inCycle ? undefined : write.run,
    rulesVersion: isLive && !closed ? write.rulesVersion : undefined,
    urgent,
    isCurrent,
    inCycle,
    cycle: cycleOf(write),
    wakesAt: waking?.at,
    wakesFor: waking?.summary,
    stage,
    status: closed ? 'closed' : 'open',
    openedAt: steps[0]?.at ?? now,
    now,
    steps: steps.length,
    superseded,
    mentions: isLive ? numbersIn(steps) : [],
    alarm,
    figures,
    memory: write.memory,
  };
}

/** What staff may search by: the values of fields such as `billId` and `billIds`. */
function numbersIn(steps: Step[]): string[] {
  const values = steps.flatMap(({ data }) => Object.keys(data).flatMap((key) => (/Ids?$/.test(key) ? data[key] : [])));
  return [...new Set(values.filter((value) => typeof value === 'string'))];
}
