// Fills a database, puts the product's own queries to it, and reads from their plans how many rows each one touched.
import { listBrakes } from '../../dist/store/brakes.js';
import { attend } from '../../dist/store/cycles/calls.js';
import { listCycles } from '../../dist/store/cycles/reads.js';
import { listCases, listDeadlines, listOrders, listTasks, readCase } from '../../dist/store/lists.js';
import { leaseMessages, readFeed } from '../../dist/store/outbox.js';
import { searchCases } from '../../dist/store/search.js';
import { readVitals } from '../../dist/store/vitals.js';

const LARGE = ['cases', 'mailboxes', 'events', 'inbox', 'mentions', 'deadlines', 'tasks', 'orders', 'outbox'];

// As after years of work: what is open is the newest hundredth, and one case in 500 is of another process.
const rows = (count) => `
  CREATE TEMP VIEW sample AS SELECT n, process, subject, process || ':' || subject AS id, n > ${count} * 0.99 AS open,
    n % 500 = 0 AS rare, now() - (${count} * 0.995 - n) * interval '1 minute' AS at
  FROM generate_series(1, ${count}) AS n, lpad(n::text, 7, '0') AS subject,
    LATERAL (SELECT CASE WHEN n % 500 = 0 THEN 'pe-claim' ELSE 'co-account' END AS process) AS kind;
  INSERT INTO cases (id, rehearsal, process, subject, stage, status, opened_at, updated_at, steps, memory)
    SELECT id, '', process, subject, CASE WHEN open THEN 'overdue' ELSE 'settled' END,
      CASE WHEN open THEN 'open' ELSE 'closed' END, at, at, 0, '{}' FROM sample;
  INSERT INTO mailboxes (case_id, rehearsal, process, subject, accepted, applied, relay_at, cycle, in_cycle, wake_at, rules_version)
    SELECT id, '', process, subject, 1, (NOT (open AND rare))::integer, CASE WHEN open AND (rare OR n % 7 = 0) THEN now() END,
      CASE WHEN NOT rare THEN (n % 3)::text END, NOT rare AND n % 101 > 0, CASE WHEN open AND NOT rare THEN at END,
      CASE WHEN open THEN 0 END FROM sample;
  INSERT INTO cycle_tallies SELECT 'co-account', n, 'paid', '', 0, ${count} / 3 FROM generate_series(0, 2) AS n;
  INSERT INTO rule_changes (change, actor, reason, processes) VALUES ('{}', 'bench', 'Decree', '{co-account}');
  INSERT INTO events (rehearsal, source, id, type, subject, time, data, digest, actor, place, received_at)
    SELECT '', 'billing', subject, 'co.payment.received', subject, at, '{}', '', 'billing', 0, at FROM sample;
  INSERT INTO inbox (case_id, seq, event_pk) SELECT id, 1, n FROM sample;
  INSERT INTO mentions SELECT 'fe-' || subject, id FROM sample;
  INSERT INTO deadlines (id, case_id, rehearsal, name, owed_by, clause, data, ends_at, status, closed_at)
    SELECT id || ':d', id, '', CASE WHEN rare THEN 'resolution' ELSE 'payment' END,
      CASE WHEN n % 20 = 0 THEN 'company' ELSE 'customer' END, '1', '{}', at,
      CASE WHEN at > now() THEN 'running' WHEN open OR n % 7 = 0 THEN 'missed' ELSE 'met' END,
      CASE WHEN NOT open THEN at END FROM sample;
  INSERT INTO tasks (id, case_id, rehearsal, kind, clause, data, choices, opened_at, status)
    SELECT id || ':t', id, '', CASE WHEN rare THEN 'unexpected-event' ELSE 'cut-decision' END, '1', '{}', '[]', at,
      CASE WHEN open THEN 'open' ELSE 'decided' END FROM sample WHERE n % 4 = 0;
  INSERT INTO orders (id, case_id, rehearsal, kind, clause, data, harmful, ordered_at, status)
    SELECT id || ':o', id, '', CASE WHEN rare THEN 'cut' ELSE 'charge' END, '1', '{}', rare, at,
      CASE WHEN open THEN 'open' ELSE 'executed' END FROM sample WHERE n % 2 = 0;
  INSERT INTO outbox (order_id, type, subject, webhook)
    SELECT id || ':o', 'plazos.order.issued', subject, CASE WHEN open AND rare THEN 'pending' ELSE 'delivered' END
    FROM sample WHERE n % 2 = 0;`;

export async function fill(database, count) {
  // Building an index once is much faster than keeping it up row by row.
  const { rows: indexes } = await database.query(
    `SELECT indexname, indexdef FROM pg_indexes WHERE tablename = ANY ($1) AND indexdef NOT LIKE '%UNIQUE%'`,
    [LARGE],
  );
  await database.query(`DROP INDEX ${indexes.map(({ indexname }) => indexname)}`);
  await database.query(rows(count));
  await database.query(
    [`SET LOCAL maintenance_work_mem = '256MB'`, ...indexes.map(({ indexdef }) => indexdef)].join(';'),
  );
  await database.query('VACUUM ANALYZE');
}

const subject = '0001000';
const ofAnyList = [{}, { subject }, { process: 'pe-claim' }, { process: 'co-account' }, { rehearsal: '0123456789' }];
const each = (field, ...values) => values.map((value) => ({ [field]: value }));
const FILTERS = new Map([
  [listCases, [...each('status', 'open', 'closed'), ...each('stage', 'overdue', 'cut')]],
  [
    listDeadlines,
    [
      ...each('status', 'running', 'missed', 'lapsed'),
      ...each('name', 'payment', 'resolution', 'appeal'),
      ...each('owedBy', 'company', 'authority', 'customer'),
      { owedBy: 'customer', status: 'missed', owed: true },
      ...each('owed', true, false),
      ...each('window', true, false),
      { endsBefore: '2020-01-01T00:00:00Z' },
    ],
  ],
  [
    listTasks,
    [...each('status', 'open', 'lapsed'), { kind: 'unexpected-event' }, { kind: 'cut-decision', status: 'open' }],
  ],
  [
    listOrders,
    [
      ...each('status', 'open', 'failed'),
      ...each('harmful', true, false),
      ...each('field', true, false),
      { kind: 'cut' },
      { kind: 'charge', status: 'open' },
    ],
  ],
]);

// Today counts each queue by reading up to 999 rows of its list.
const TODAY = [
  [listDeadlines, { owedBy: 'company', status: 'missed', owed: true }],
  [listDeadlines, { owedBy: 'company', dueWithinHours: 168 }],
  [listTasks, { status: 'open' }],
  [listOrders, { status: 'open', field: true }],
];

function* questions() {
  for (const [list, filter] of TODAY) {
    yield [`Today ${list.name} ${JSON.stringify(filter)}`, (database) => list(database, { ...filter, limit: 999 })];
  }
  for (const [list, filters] of FILTERS) {
    for (const filter of [...ofAnyList, ...filters]) {
      const twoPages = async (database) => {
        const { next } = await list(database, { ...filter, limit: 50 });
        if (next) await list(database, { ...filter, limit: 50, after: next });
      };
      yield [`${list.name} ${JSON.stringify(filter)}`, twoPages];
    }
  }
  for (const text of [subject, `pe-claim:${subject}`, `FE-${subject}`, 'nothing']) {
    yield [`searchCases ${text}`, (database) => searchCases(database, text)];
  }
  yield ['readCase', (database) => readCase(database, `pe-claim:${subject}`)];
  yield ['readFeed', (database) => readFeed(database, { after: '1000', limit: 50 })];
  yield ['leaseMessages', (database) => leaseMessages(database, 16, 0)];
  yield ['readVitals', readVitals];
  yield ['listBrakes', listBrakes];
  yield ['listCycles', (database) => listCycles(database, { limit: 50 })];
  yield ['attend', (database) => attend(database, { process: 'co-account', cycle: '1' }, 'staying')];
}

const nodesOf = (plan) => [plan, ...(plan.Plans ?? []).flatMap(nodesOf)];

/** For each question, the large tables that it scanned without an index, and the most rows that one query read. */
export async function examine(database) {
  const findings = [];
  for (const [question, ask] of questions()) {
    const finding = { question, scanned: [], rowsRead: 0, ms: 0 };
    const query = async (sql, values) => {
      if (!/^\s*(SELECT|WITH)/.test(sql)) return undefined;
      const { rows } = await database.query(`EXPLAIN (ANALYZE, TIMING OFF, FORMAT JSON) ${sql}`, values);
      const [{ Plan: plan, 'Execution Time': ms }] = rows[0]['QUERY PLAN'];
      const scans = nodesOf(plan).filter((node) => LARGE.includes(node['Relation Name']));
      const read = (node) => (node['Actual Rows'] + (node['Rows Removed by Filter'] ?? 0)) * node['Actual Loops'];
      finding.scanned.push(
        ...scans.filter((node) => node['Node Type'] === 'Seq Scan').map((node) => node['Relation Name']),
      );
      finding.rowsRead = Math.max(finding.rowsRead, Math.round(scans.reduce((sum, node) => sum + read(node), 0)));
      finding.ms = Math.max(finding.ms, Math.round(ms));
      return database.query(sql, values);
    };
    await ask({ query, connect: () => ({ query, release() {} }) });
    findings.push(finding);
  }
  return findings;
}
