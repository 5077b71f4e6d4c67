// What a run left behind, account by account: in Postgres, and with the receiver.
import { decimal, sum } from '../../dist/shared/decimal.js';
import { statementOf } from '../../dist/workflows/accounts/ledger/statement.js';

const QUERIES = {
  events: 'SELECT subject, events.id, seq FROM events LEFT JOIN inbox ON event_pk = pk',
  cases: 'SELECT subject, stage, memory FROM cases',
  holders: 'SELECT subject, cycle, in_cycle FROM mailboxes',
  steps: `SELECT subject, step, data, event_seq, recorded_at FROM steps JOIN cases ON id = case_id
    WHERE superseded_at IS NULL ORDER BY number`,
  deadlines: `SELECT subject, name, ends_at, deadlines.status FROM deadlines JOIN cases ON cases.id = case_id
    WHERE closed_at IS NULL`,
  tasks: `SELECT subject, kind FROM tasks JOIN cases ON cases.id = case_id WHERE tasks.status = 'open'`,
  differences: `SELECT subject, data FROM tasks JOIN cases ON cases.id = case_id WHERE kind = 'rebuild-differs'`,
  orders: 'SELECT subject, orders.id, kind, data, orders.status FROM orders JOIN cases ON cases.id = case_id',
};

export const isMoney = ({ kind }) => kind === 'charge' || kind === 'credit';
export const isIssue = ({ type }) => type === 'plazos.order.issued';

export async function readOutcome(database, receiver, accounts) {
  const tables = { requests: receiver.taken };
  for (const [name, sql] of Object.entries(QUERIES)) tables[name] = (await database.query(sql)).rows;
  const blank = () => Object.fromEntries(Object.keys(tables).map((name) => [name, []]));
  const outcome = new Map(accounts.map(({ subject }) => [subject, blank()]));
  for (const [name, rows] of Object.entries(tables)) for (const row of rows) outcome.get(row.subject)[name].push(row);
  return outcome;
}

/** As a receiver should, it acts on a message once. */
export function messagesOf({ requests }) {
  return requests.filter(({ id }, place) => requests.findIndex((other) => other.id === id) === place);
}

/** The orders that the receiver was given, and neither told to drop nor reported as done. */
export function heldByReceiver(left, messages = messagesOf(left)) {
  const withdrawn = messages.filter((message) => !isIssue(message)).map(({ data }) => data.orderId);
  const done = left.orders.filter((order) => !isMoney(order) && ['executed', 'failed'].includes(order.status));
  return messages
    .filter(isIssue)
    .map(({ data }) => ({ id: data.orderId, kind: data.kind, data: data.details }))
    .filter(({ id }) => !withdrawn.includes(id) && !done.some((order) => order.id === id));
}

function balanceOf(ledger) {
  if (!ledger) return undefined;
  const { positions, credit } = statementOf(ledger);
  return sum(positions.map(({ outstanding }) => outstanding))
    .minus(credit)
    .toString();
}

/** All that is compared between the two runs. */
export function standing(left) {
  // A letter is corrected only where a mistaken one was delivered, which the undisturbed run is spared.
  const kinds = (orders) =>
    orders
      .filter((order) => !isMoney(order) && !(order.kind === 'notice' && order.data.corrects))
      .map(({ kind }) => kind)
      .sort();
  const net = (orders) =>
    sum(
      orders.filter(isMoney).map(({ kind, data }) => decimal(data.amount).times(kind === 'credit' ? -1 : 1)),
    ).toString();
  const [open, held] = [left.orders.filter(({ status }) => status === 'open'), heldByReceiver(left)];
  return {
    stage: left.cases[0]?.stage,
    balance: balanceOf(left.cases[0]?.memory.state?.ledger),
    deadlines: left.deadlines.map(({ name, ends_at, status }) => `${name} ${ends_at.toISOString()} ${status}`).sort(),
    tasks: left.tasks.map(({ kind }) => kind).sort(),
    orders: kinds(open),
    ordersWithReceiver: kinds(held),
    netCharges: net(left.orders.filter(({ status }) => status !== 'withdrawn')),
    netChargesWithReceiver: net(held),
  };
}
