// The service as `plazos serve` runs it, in a new folder: Temporal on a file, Postgres with fsync, worker, relay and API.
import { randomUUID } from 'node:crypto';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { startApi } from '../../dist/operations/api/server.js';
import { openDatabase } from '../../dist/store/database.js';
import { ensureFirstKey } from '../../dist/store/keys.js';
import { migrate } from '../../dist/store/migrate.js';
import { claimHome } from '../../dist/workers/embedded/home.js';
import { startPostgres } from '../../dist/workers/embedded/postgres-server.js';
import { startTemporal } from '../../dist/workers/embedded/temporal-server.js';
import { startRelay } from '../../dist/workers/relay.js';
import { openClient } from '../../dist/workers/temporal.js';
import { startWorker } from '../../dist/workers/worker.js';

/** SIZE=0.2 tries a benchmark at a fifth of its size. */
export const sized = (count) => Math.ceil(count * Number(process.env.SIZE ?? 1));

// Each half is an index's.
const WAITING = `(SELECT FROM mailboxes WHERE relay_at IS NOT NULL AND NOT in_cycle ORDER BY urgent, relay_at LIMIT 1)
  UNION ALL (SELECT FROM mailboxes WHERE relay_at IS NOT NULL AND in_cycle ORDER BY process, cycle, relay_at LIMIT 1)`;

export async function withService(work, { engine = true } = {}) {
  const stops = [];
  const own = (thing, stop = () => thing.stop()) => (stops.unshift(stop), thing);
  try {
    const folder = own(mkdtempSync(join(tmpdir(), 'plazos-bench-')), () => rmSync(folder, { recursive: true }));
    chmodSync(folder, 0o755);
    const home = own(await claimHome(join(folder, 'home')));
    const [postgres, temporal] = [own(await startPostgres(home)), own(await startTemporal(home))];
    await migrate(postgres.url);
    const database = own(openDatabase(postgres.url), () => database.end());
    const target = { connection: { address: temporal.address }, namespace: 'default', taskQueue: 'plazos' };
    const client = own(openClient(target), () => client.connection.close());
    if (engine) {
      own(await startWorker(database, target));
      own(startRelay(database, client, target.taskQueue));
    }
    const key = await ensureFirstKey(database, randomUUID());
    const { url } = own(await startApi({ database, client, host: '127.0.0.1', port: 0 }));

    const headers = { authorization: `Bearer ${key}`, 'content-type': 'application/json' };
    const post = async (body) => {
      const response = await fetch(`${url}/v1/events`, { method: 'POST', headers, body });
      const answer = await response.text();
      if (response.status !== 202) throw new Error(`The API answered ${response.status}: ${answer}`);
    };
    const send = async (events) => {
      for (const batch of inBatches(events, 1000)) await post(JSON.stringify(batch));
    };
    const count = async (rows, values) =>
      Number((await database.query(`SELECT count(*) FROM ${rows}`, values)).rows[0].count);
    /** Sends the events and waits until every timeline holds them. */
    const carry = async (events) => {
      await send(events);
      await atRest();
    };
    /** Makes each batch when it is sent, so that the sender's own memory does not follow the number of accounts. */
    const sendEach = async (name, count, eventOf) => {
      for (let from = 0; from < count; from += 1000)
        await send(range(Math.min(1000, count - from), (index) => eventOf(`${name}-${from + index}`)));
    };
    const atRest = () => until(async () => !(await database.query(WAITING)).rowCount);
    return await work({ own, database, client, target, post, send, sendEach, carry, atRest, count });
  } finally {
    for (const stop of stops) await stop();
  }
}

export const range = (count, make) => Array.from({ length: count }, (_, index) => make(index));
export const inBatches = (items, size) =>
  range(Math.ceil(items.length / size), (index) => items.slice(index * size, (index + 1) * size));
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const LONGEST_WAIT_MINUTES = 30;

export async function until(isDone, everyMs = 50) {
  const limit = Date.now() + LONGEST_WAIT_MINUTES * 60_000;
  while (!(await isDone())) {
    if (Date.now() > limit) throw new Error(`The work did not finish in ${LONGEST_WAIT_MINUTES} minutes.`);
    await setTimeout(everyMs);
  }
}

export async function seconds(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** Prints a ratio beside its target, and says whether it holds. */
export function judge(what, ratio, { atLeast, atMost }) {
  const holds = atLeast === undefined ? ratio <= atMost : ratio >= atLeast;
  const target = atLeast === undefined ? `at most ${atMost}` : `at least ${atLeast}`;
  console.log(`  ${ratio.toFixed(2)} times ${what} (${target}): ${holds ? 'holds' : 'does not hold'}`);
  return holds;
}

/** A fast wrong answer is no result. */
export async function demandSettled({ count }, name, times) {
  const settled = await count(`steps WHERE case_id LIKE $1 AND step = 'account.settled'`, [`co-account:${name}-%`]);
  if (settled !== times) throw new Error(`The accounts of ${name} were settled ${settled} times, not ${times}.`);
}
