// What a stretch of work costs in CPU, history and storage.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { seconds } from './rig.js';

const TICK_MS = 10;

function processes() {
  const pids = existsSync('/proc') ? readdirSync('/proc').filter(Number) : [];
  return pids.flatMap((pid) => {
    try {
      const [name, rest] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ');
      const fields = rest.split(' ').map(Number);
      return { pid: Number(pid), name, parent: fields[1], ticks: fields.slice(11, 15).reduce((a, b) => a + b) };
    } catch {
      return []; // It has just ended, and its parent now counts its time.
    }
  });
}

/** Milliseconds so far. This process holds the worker, the relay, the API and the sender. The servers' need Linux. */
function cpu() {
  const all = processes();
  const childrenOf = ({ pid }) => all.filter(({ parent }) => parent === pid);
  const msOf = (one) => childrenOf(one).reduce((ms, child) => ms + msOf(child), one.ticks * TICK_MS);
  const { user, system } = process.cpuUsage();
  const used = { worker: (user + system) / 1000 };
  for (const child of childrenOf(process))
    used[child.name.includes('temporal') ? 'Temporal' : 'Postgres'] = msOf(child);
  return used;
}

/** Adds up the time and CPU of work that is done in turns. A machine's speed drifts, and so falls on each way alike. */
export class Meter {
  seconds = 0;
  #cpu = {};

  async time(work) {
    const before = cpu();
    this.seconds += await seconds(work);
    for (const [name, ms] of Object.entries(cpu())) this.#cpu[name] = (this.#cpu[name] ?? 0) + ms - before[name];
  }

  cpuOver(units) {
    return Object.entries(this.#cpu)
      .map(([name, ms]) => `${name} ${(ms / units).toFixed(1)} ms`)
      .join(', ');
  }
}

export async function storedBytes(database) {
  const { rows } = await database.query(
    `SELECT sum(pg_total_relation_size(relid)) AS bytes FROM pg_stat_user_tables WHERE relname NOT LIKE 'textbook%'`,
  );
  return Number(rows[0].bytes);
}

/** Actions as Temporal Cloud counts them: the local activities of one workflow task are one, and so is a signal-with-start. */
export async function historyCost(client, workflowId) {
  const handle = client.workflow.getHandle(workflowId);
  await handle.result();
  const [{ events }, { historySize }] = [await handle.fetchHistory(), await handle.describe()];
  const all = (kind) => events.map((event) => event[`${kind}EventAttributes`]).filter(Boolean);
  const actions = {
    signals: all('workflowExecutionSignaled').length,
    activities: all('activityTaskScheduled').length,
    'local activities': new Set(all('markerRecorded').map((one) => String(one.workflowTaskCompletedEventId))).size,
    timers: all('timerStarted').length,
    'search attributes': all('upsertWorkflowSearchAttributes').length,
  };
  const total = Object.values(actions).reduce((a, b) => a + b);
  const parts = Object.entries(actions).map(([name, count]) => `${name} ${count}`);
  return `${events.length} history events of ${historySize} bytes, ${total} actions (${parts.join(', ')})`;
}
