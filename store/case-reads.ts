// What a run reads of its own case.
import type { CaseRef, RetellingCause, StoredCase } from '../shared/cases.ts';
import { processNamed } from '../shared/catalogue.ts';
import type { Bookmark, Past } from '../shared/retelling.ts';
import { HELD_BACK } from '../shared/shadow/fates.ts';
import { only, type Queryable } from './database.ts';
import { ARRIVED_AT } from './event-standing.ts';
import { readMails } from './inbox.ts';
import { readWorkflowRules } from './rules.ts';

interface CaseRow extends Pick<StoredCase, 'applied' | 'writes' | 'mark' | 'isOpen' | 'awaitsAnswer'> {
  accepted: number;
  storedBy: string | null;
  storedUnder: number | null;
  withCycle: NonNullable<StoredCase['withCycle']> | null;
  memory: Bookmark | null;
}

const NO_CASE: CaseRow = {
  accepted: 0,
  applied: 0,
  writes: 0,
  mark: null,
  isOpen: false,
  awaitsAnswer: false,
  storedBy: null,
  storedUnder: null,
  withCycle: null,
  memory: null,
};

const LOAD_CASES = `
  SELECT case_id AS id, accepted, applied, writes, mark, release AS "storedBy", rules_version AS "storedUnder", memory,
    (status = 'open') IS TRUE AS "isOpen", writes > 0 AND relay_at IS NOT NULL AS "awaitsAnswer",
    CASE WHEN in_cycle THEN 'held' WHEN cycle IS NOT NULL AND run_id IS NULL THEN 'handed-over' END AS "withCycle"
  FROM mailboxes LEFT JOIN cases ON id = case_id AND id = ANY ($1) WHERE case_id = ANY ($1)`;

/** What a run starts from, with any mail beyond the `held` number that it already has. */
export async function loadCase(database: Queryable, ref: CaseRef, held: number, release: string): Promise<StoredCase> {
  const [stored] = await loadCases(database, [{ ref, held }], release);
  return stored!;
}

/** The same for several, which are all live or all of one rehearsal. */
export async function loadCases(
  database: Queryable,
  wanted: { ref: CaseRef; held: number }[],
  release: string,
): Promise<StoredCase[]> {
  const { rows } = await database.query<CaseRow & { id: string }>(LOAD_CASES, [wanted.map(({ ref }) => ref.id)]);
  const found = new Map<string, CaseRow>(rows.map((row) => [row.id, row]));
  const cases = wanted.map(({ ref, held }) => {
    const row = found.get(ref.id) ?? NO_CASE;
    return { ref, row, id: ref.id, after: Math.max(row.applied, held) };
  });
  const rules = await readWorkflowRules(database, wanted[0]?.ref.rehearsal);
  const mails = await readMails(
    database,
    cases.filter(({ row, after }) => row.accepted > after),
  );
  return cases.map(({ ref, row }) => {
    const { accepted, applied, writes, mark, isOpen, awaitsAnswer } = row;
    const mail = mails.get(ref.id) ?? { deliveries: [], accepted };
    const canRetell = !processNamed(ref.process).drivesBatches;
    const retell = canRetell ? whyRetell(row, release) : undefined;
    const memory = retell ? null : row.memory;
    // A retelling meets each change of the rules by itself.
    const storedUnder = retell ? undefined : (row.storedUnder ?? undefined);
    const withCycle = row.withCycle ?? undefined;
    return {
      release,
      applied,
      writes,
      mark,
      memory,
      canRetell,
      retell,
      isOpen,
      awaitsAnswer,
      withCycle,
      rules,
      storedUnder,
      mail,
    };
  });
}

function whyRetell({ writes, storedBy, memory }: CaseRow, release: string): RetellingCause | undefined {
  if (!writes) return undefined;
  if (memory?.correction) return 'correction';
  if (storedBy !== release) return 'upgrade';
  return !memory || memory.unresumable ? 'place' : undefined;
}

const BOOKMARK: (keyof Bookmark)[] = ['clock', 'correction', 'hindsight', 'harmInDoubt'];

const ms = (time: string): string => `floor(extract(epoch FROM ${time}) * 1000)`;
/** An id as the case knows it. */
const OWN_ID = 'substr(id, length($1) + 2) AS id';
const all = (query: string): string => `(SELECT coalesce(json_agg(one), '[]') FROM (${query}) AS one)`;
const IN_TURN = `substring(id FROM '\\d+$')::integer`;

/** Over `steps`: the event that one records, or that did not fit and opened a task. */
const TELLS_OF = `coalesce(event_seq, CASE WHEN step = 'task.opened' THEN (data ->> 'eventSeq')::integer END)`;

/** Over `orders`. One that was held back on going live counts as sent, so that no retelling gives it again. */
const IS_HELD_BACK = `(shadow = ANY ($4)) IS TRUE`;
const UNSENT = `(rehearsal = '' AND released_at IS NULL AND NOT ${IS_HELD_BACK})`;

const READ_PAST = `
  SELECT stage, ${ms('updated_at')}::float8 AS until,
    (SELECT json_object_agg(key, value) FROM json_each(nullif(memory::text, 'null')::json) WHERE key = ANY ($3)) AS bookmark,
    (SELECT step FROM steps WHERE case_id = $1 AND step LIKE 'brake.%' ORDER BY number DESC LIMIT 1)
      IS NOT DISTINCT FROM 'brake.held' AS braked,
    ${all(`SELECT seq, ${ms('received_at')} AS "receivedAt", ${ms('recorded_at')} AS "recordedAt"
      FROM inbox JOIN events ON pk = event_pk LEFT JOIN (
        SELECT ${TELLS_OF} AS seq, min(recorded_at) AS recorded_at FROM steps WHERE case_id = $1 GROUP BY 1
      ) AS recorded USING (seq) WHERE case_id = $1 ORDER BY seq`)} AS arrivals,
    ${all(`SELECT cause.seq, voided.seq AS "eventSeq", is_voided AS "isVoided"
      FROM inbox AS voided JOIN voidings USING (event_pk) JOIN inbox AS cause ON (cause.case_id, cause.event_pk) = ($1, void_pk)
      WHERE voided.case_id = $1 ORDER BY number`)} AS voidings,
    ${all(`SELECT max(version) AS version, ${ms('made_at')} AS at FROM rule_changes
      WHERE cases.rehearsal = '' GROUP BY made_at ORDER BY 1`)} AS "ruleChanges",
    ARRAY(SELECT ${ms(ARRIVED_AT)}::float8 FROM events
        WHERE rehearsal = cases.rehearsal AND subject = cases.subject AND type = ANY ($2)
      UNION SELECT ${ms(ARRIVED_AT)}::float8 FROM events
        WHERE cases.rehearsal = '' AND rehearsal = '' AND type = ANY ($5) AND received_at >= cases.opened_at
      UNION SELECT ${ms(ARRIVED_AT)}::float8 FROM events
        WHERE cases.rehearsal <> '' AND rehearsal = cases.rehearsal AND type = ANY ($5)) AS watched,
    ${all(`SELECT ${OWN_ID}, name, owed_by AS "owedBy", clause, data, due_on AS "dueOn", ${ms('ends_at')} AS "endsAt", status,
        ${ms('closed_at')} AS "closedAt", is_window AS "window"
      FROM deadlines WHERE case_id = $1 ORDER BY ${IN_TURN}`)} AS deadlines,
    ${all(`SELECT ${OWN_ID}, kind, clause, data, choices, ${ms('opened_at')} AS "openedAt", status, decision,
        ${ms('closed_at')} AS "closedAt"
      FROM tasks WHERE case_id = $1 ORDER BY ${IN_TURN}`)} AS tasks,
    ${all(`SELECT ${OWN_ID}, kind, clause, data, harmful, ${ms('ordered_at')} AS "orderedAt", status,
        ${ms('closed_at')} AS "closedAt", ${UNSENT} AS "isUnsent",
        is_moot OR (${UNSENT} AND closed_at IS NOT NULL) AS "isMoot", nullif(${IS_HELD_BACK}, false) AS "isHeldBack"
      FROM orders WHERE case_id = $1 ORDER BY pk`)} AS orders,
    ${all(`SELECT number, ${ms('at')} AS at, step, clause, data, event_seq AS "eventSeq" FROM steps
      WHERE case_id = $1 AND superseded_at IS NULL AND memory -> 'correction' IS NOT NULL ORDER BY number`)} AS steps
  FROM cases WHERE id = $1`;

/** All that a case decided and sent, and when its news reached it. One statement, so it is of one moment. */
export async function readPast(database: Queryable, { id, process }: CaseRef): Promise<Past> {
  const { watches = [], looksUp } = processNamed(process);
  const past = only(await database.query<Past>(READ_PAST, [id, watches, BOOKMARK, HELD_BACK, looksUp?.types ?? []]));
  const records = [past, ...past.arrivals, ...past.deadlines, ...past.tasks, ...past.orders];
  for (const record of [...records, ...past.steps]) dropNulls(record);
  return past;
}

/** The kit leaves out what SQL calls null. Inside a record's `data`, a null stays. */
function dropNulls(record: object): void {
  for (const [field, value] of Object.entries(record)) if (value === null) Reflect.deleteProperty(record, field);
}
