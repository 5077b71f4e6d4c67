// Two live billing runs on real Temporal and Postgres, from the request to the closed case. BILLS sets the smaller.
import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { readEvents } from '../../dist/shared/events.js';
import { openDatabase } from '../../dist/store/database.js';
import { acceptEvents } from '../../dist/store/intake.js';
import { migrate } from '../../dist/store/migrate.js';
import { throwawayHome } from '../../dist/workers/embedded/home.js';
import { startPostgres } from '../../dist/workers/embedded/postgres-server.js';
import { startTemporal } from '../../dist/workers/embedded/temporal-server.js';
import { startRelay } from '../../dist/workers/relay.js';
import { openClient } from '../../dist/workers/temporal.js';
import { startWorker } from '../../dist/workers/worker.js';

const SMALL = Number(process.env.BILLS ?? 10_000);
setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

function send(database, type, subject, data) {
  const event = { specversion: '1.0', id: subject, source: 'bench', type, subject, time: new Date().toISOString() };
  return acceptEvents(database, readEvents([{ ...event, data }], Date.now()), 'bench');
}

async function run(database, cycle, count) {
  // Written straight to the table: importing has its own benchmark, and would leave its garbage in this process.
  await database.query(
    `INSERT INTO events (rehearsal, source, id, type, subject, time, data, digest, actor, place)
     SELECT '', $1, n, 'ar.cycle.read', $1 || n, now(), json_build_object('cycleId', $1::text, 'category', 'T1R',
       'from', '2025-03-01', 'to', '2025-05-01', 'months', 2, 'kwh', (n % 500)::text), '', 'bench', 0
     FROM generate_series(1, $2) AS n`,
    [cycle, count],
  );
  collectGarbage();
  const peak = { rss: 0, heapUsed: 0 };
  const start = performance.now();
  await send(database, 'ar.cycle.closed', cycle, {});
  let finished;
  for (let polls = 1; !finished; polls += 1) {
    await setTimeout(50);
    if (polls % 10 === 0) {
      // V8 lets garbage pile up while memory is free, which says nothing of what the run holds.
      collectGarbage();
      const memory = process.memoryUsage();
      for (const kind in peak) peak[kind] = Math.max(peak[kind], Math.round(memory[kind] / 1e6));
    }
    const sql = `SELECT data FROM steps WHERE case_id = $1 AND step = 'run.finished'`;
    finished = (await database.query(sql, [`ar-billing-run:${cycle}`])).rows[0]?.data;
  }
  const seconds = (performance.now() - start) / 1000;

  let pesos = 0n;
  for (let n = 1n; n <= count; n += 1n)
    pesos += 6000n + 100n * (n % 500n) + (n % 500n > 200n ? 50n * ((n % 500n) - 200n) : 0n);
  const isRight = finished.billed === count && finished.total === `${pesos}.00`;
  const memory = `peak ${peak.rss} MB resident, ${peak.heapUsed} MB of live heap`;
  console.log(`  ${cycle}: ${count} bills in ${seconds.toFixed(1)} s, ${memory}; total right: ${isRight}`);
  return { seconds, isRight, ...peak };
}

export default async function billingRun() {
  const stops = [];
  const own = (thing, stop = () => thing.stop()) => (stops.unshift(stop), thing);
  try {
    const home = own(await throwawayHome());
    const [postgres, temporal] = [own(await startPostgres(home)), own(await startTemporal(home))];
    await migrate(postgres.url);
    const database = own(openDatabase(postgres.url), () => database.end());
    const target = { connection: { address: temporal.address }, namespace: 'default', taskQueue: 'bench' };
    const client = own(openClient(target), () => client.connection.close());
    own(await startWorker(database, target));
    own(startRelay(database, client, target.taskQueue));

    const bands = [{ upToKwh: '100', rate: '100' }, { rate: '150' }];
    await send(database, 'ar.schedule.loaded', 'T1R', {
      validFrom: '2025-01-01',
      fixed: '3000',
      method: 'blocks',
      bands,
    });
    await run(database, 'warm-up', SMALL);
    const small = await run(database, 'small', SMALL);
    const large = await run(database, 'large', SMALL * 10);
    const [time, memory] = [large.seconds / small.seconds, large.heapUsed / small.heapUsed];
    console.log(
      `  ${time.toFixed(1)} times as long (at most 12), ${memory.toFixed(2)} times the live heap (at most 1.25)`,
    );
    return small.isRight && large.isRight && time <= 12 && memory <= 1.25;
  } finally {
    for (const stop of stops) await stop();
  }
}
