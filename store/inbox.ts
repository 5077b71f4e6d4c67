import {
  caseRef,
  RECALLED_FACT,
  type CaseRef,
  type Data,
  type Delivery,
  type Mail,
  type Notice,
} from '../shared/cases.ts';
import { isOfAnotherCase, isOnlyRecalled, processes } from '../shared/catalogue.ts';
import type { Queryable, Transaction } from './database.ts';

/** Keeps one signal or activity result well inside Temporal's 2 MB for a payload. */
const MAIL_LIMITS = { deliveries: 500, bytes: 400_000 };

/** Over `mailboxes`: the version of the newest rule values. A rehearsal's never change. */
export const NEWEST_RULES = `CASE WHEN mailboxes.rehearsal = '' THEN (SELECT coalesce(max(version), 0) FROM rule_changes) ELSE 0 END`;

const ACCOUNTS = processes.filter(({ isAccount }) => isAccount).map(({ name }) => `'${name}'`);

export interface Letter {
  ref: CaseRef;
  eventPk: string;
  /** The billing cycle that the event names, if it does. */
  cycle?: unknown;
}

/** Appends events to their cases' inboxes, in the order given. */
export async function post(transaction: Transaction, letters: Letter[]): Promise<void> {
  if (!letters.length) return;
  const bundles = new Map<string, { ref: CaseRef; pks: string[]; cycle?: unknown }>();
  for (const { ref, eventPk, cycle } of letters) {
    const bundle = bundles.get(ref.id) ?? { ref, pks: [] };
    bundles.set(ref.id, bundle);
    bundle.pks.push(eventPk);
    bundle.cycle = cycle ?? bundle.cycle;
  }
  const all = [...bundles.values()];
  await postBundles(
    transaction,
    `SELECT unnest($1::text[]) COLLATE "C" AS id, unnest($2::text[]) AS rehearsal, unnest($3::text[]) AS process,
       unnest($4::text[]) AS subject, unnest($5::text[]) AS key, unnest($6::text[])::bigint[] AS events,
       unnest($7::text[]) AS cycle`,
    [
      ...(['id', 'rehearsal', 'process', 'subject', 'key'] as const).map((field) => all.map(({ ref }) => ref[field])),
      all.map(({ pks }) => `{${pks.join()}}`),
      all.map(({ cycle }) => cycle),
    ],
  );
}

/** One that is closed (only open cases have a `rules_version`) and at rest need not get a workflow to learn of its cycle. */
const JOINS_CYCLE = `excluded.in_cycle AND NOT mailbox.in_cycle AND NOT mailbox.urgent AND mailbox.relay_at IS NULL
  AND mailbox.rules_version IS NULL`;

/**
 * `bundles` is a query of ours with a row for each case: the fields of its `CaseRef`, its `events` in order, and the
 * last `cycle` that they name. That only says where to try first: the account's own write settles who holds it.
 */
export async function postBundles(
  transaction: Transaction,
  bundles: string,
  parameters: unknown[] = [],
): Promise<void> {
  await transaction.query(
    `WITH bundles AS (${bundles}), counted AS (
       INSERT INTO mailboxes AS mailbox (case_id, rehearsal, process, subject, key, accepted, relay_at, cycle, in_cycle)
       SELECT id, coalesce(rehearsal, ''), process, subject, key, cardinality(events), now(), named, named IS NOT NULL
       FROM bundles, LATERAL (
         SELECT CASE WHEN process IN (${ACCOUNTS.join(', ')}) AND coalesce(rehearsal, '') = '' THEN cycle END) AS its (named)
       ORDER BY id
       ON CONFLICT (case_id) DO UPDATE
         SET accepted = mailbox.accepted + excluded.accepted, relay_at = coalesce(mailbox.relay_at, now()),
           cycle = CASE WHEN ${JOINS_CYCLE} THEN excluded.cycle ELSE mailbox.cycle END,
           in_cycle = mailbox.in_cycle OR (${JOINS_CYCLE})
       RETURNING case_id AS id, accepted
     )
     INSERT INTO inbox (case_id, seq, event_pk)
     SELECT id, generate_series(accepted - cardinality(events) + 1, accepted), unnest(events)
     FROM bundles JOIN counted USING (id)`,
    parameters,
  );
}

/** Appends a notice to the inbox of every case that `chosen`, a query of ours, selects. Its parameters start at $2. */
export async function postNotice(
  transaction: Transaction,
  notice: Notice,
  chosen: string,
  parameters: unknown[],
): Promise<void> {
  await transaction.query(
    `WITH locked AS (
       SELECT case_id FROM mailboxes WHERE case_id IN (${chosen}) ORDER BY case_id FOR UPDATE
     ), counted AS (
       UPDATE mailboxes SET accepted = accepted + 1, relay_at = coalesce(relay_at, now())
       WHERE case_id IN (SELECT case_id FROM locked) RETURNING case_id, accepted
     )
     INSERT INTO inbox (case_id, seq, notice) SELECT case_id, accepted, $1 FROM counted`,
    [JSON.stringify(notice), ...parameters],
  );
}

interface MailRow {
  case_id: string;
  process: string;
  key: string | null;
  accepted: number;
  rulesVersion: number;
  seq: number | null;
  notice: Notice | null;
  type: string;
  time: Date;
  data: Data;
  arrives_at: Date | null;
}

/** For each case, what its inbox holds after the number given. */
export async function readMails(
  database: Queryable,
  wanted: { id: string; after: number }[],
): Promise<Map<string, Mail>> {
  if (!wanted.length) return new Map();
  const { rows } = await database.query<MailRow>({
    text: `SELECT mailboxes.case_id, process, key, accepted, ${NEWEST_RULES} AS "rulesVersion", seq, notice, type, time, data, arrives_at
      FROM unnest($1::text[], $2::integer[]) AS wanted (id, after)
      JOIN mailboxes ON mailboxes.case_id = wanted.id
      LEFT JOIN LATERAL (
        SELECT seq, notice, type, time, data, arrives_at,
          sum(octet_length(data::text)) OVER (ORDER BY seq ROWS UNBOUNDED PRECEDING EXCLUDE CURRENT ROW) AS bytes_before
        FROM inbox LEFT JOIN events ON events.pk = event_pk
        WHERE inbox.case_id = wanted.id AND seq > after AND seq <= after + $3
      ) AS waiting ON coalesce(bytes_before, 0) < $4
      ORDER BY seq`,
    values: [wanted.map(({ id }) => id), wanted.map(({ after }) => after), MAIL_LIMITS.deliveries, MAIL_LIMITS.bytes],
  });
  const mails = new Map<string, Mail>();
  for (const row of rows) {
    const mail = mails.get(row.case_id) ?? { deliveries: [], accepted: row.accepted, rulesVersion: row.rulesVersion };
    mails.set(row.case_id, mail);
    if (row.seq !== null) mail.deliveries.push(deliveryOf(row.seq, row));
  }
  return mails;
}

export async function readMail(database: Queryable, id: string, after: number): Promise<Mail> {
  return (await readMails(database, [{ id, after }])).get(id) ?? { deliveries: [], accepted: 0 };
}

function deliveryOf(seq: number, { process, key, notice, type, time, data, arrives_at }: MailRow): Delivery {
  if (notice) return { seq, ...notice };
  const event = { seq, type, time: time.getTime(), data, ...(arrives_at && { arrivesAt: arrives_at.getTime() }) };
  const isRecalled = isOnlyRecalled(process, type) || isOfAnotherCase(process, key, type, data);
  return isRecalled ? { ...event, type: RECALLED_FACT, data: {} } : event;
}

/** How long a workflow has to answer its mail before it is sent again. Each further time waits twice as long. */
export const ANSWER_WITHIN = '20 seconds';

export interface Claim {
  ref: CaseRef;
  mail: Mail;
  /** Counts from 1 since the case last answered. */
  attempt: number;
  /** Another release stored it last. */
  isOutdated: boolean;
}

interface ClaimRow {
  id: string;
  after: number;
  attempt: number;
  isOutdated: boolean;
  process: string;
  subject: string;
  key: string | null;
  rehearsal: string;
}

/**
 * Takes urgent or ordinary mailboxes that are due, leaving no more than `window` of that kind with the workers at a
 * time: a backlog waits here, and not in Temporal's task queue.
 */
export async function claimMail(
  database: Queryable,
  { urgent, window, release }: { urgent: boolean; window: number; release: string },
): Promise<Claim[]> {
  const { rows } = await database.query<ClaimRow>(
    `UPDATE mailboxes
     SET relay_attempts = relay_attempts + 1, relay_at = now() + $3::interval * 2 ^ least(relay_attempts, 7)
     WHERE case_id = ANY (ARRAY(
       SELECT case_id FROM mailboxes WHERE urgent = $1 AND NOT in_cycle AND relay_at <= now() ORDER BY relay_at
       LIMIT greatest(0, $2 - (
         SELECT count(*) FROM mailboxes WHERE urgent = $1 AND NOT in_cycle AND relay_at > now() AND relay_attempts <= 1))
       FOR UPDATE SKIP LOCKED
     ))
     RETURNING case_id AS id, applied AS after, process, subject, key, rehearsal, relay_attempts AS attempt,
       writes > 0 AND release IS DISTINCT FROM $4 AS "isOutdated"`,
    [urgent, window, ANSWER_WITHIN, release],
  );
  if (!rows.length) return [];
  const mails = await readMails(database, rows);
  return rows.flatMap(({ id, process, subject, key, rehearsal, attempt, isOutdated }) => {
    const mail = mails.get(id);
    return mail ? [{ ref: caseRef(process, subject, key ?? undefined, rehearsal), mail, attempt, isOutdated }] : [];
  });
}

/** Hands back a mailbox whose mail did not reach Temporal. */
export async function releaseMail(database: Queryable, caseId: string): Promise<void> {
  await database.query(
    `UPDATE mailboxes SET relay_attempts = 0, relay_at = now() + interval '1 second'
     WHERE case_id = $1 AND relay_at IS NOT NULL`,
    [caseId],
  );
}
