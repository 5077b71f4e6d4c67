// What a stretch of work costs in CPU, history and storage.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { tsToMs } from '@temporalio/common';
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

/** By table, with its indexes. */
export async function storedBytes(database) {
  const { rows } = await database.query(
    'SELECT relname, pg_total_relation_size(relid)::float8 AS bytes FROM pg_stat_user_tables',
  );
  return Object.fromEntries(rows.map(({ relname, bytes }) => [relname, bytes]));
}

export async function bytesSince(database, before, units) {
  const grown = Object.entries(await storedBytes(database))
    .map(([table, bytes]) => [table, Math.round((bytes - before[table]) / units)])
    .filter(([, bytes]) => bytes >= 10)
    .sort((a, b) => b[1] - a[1]);
  return `${grown.reduce((all, [, bytes]) => all + bytes, 0)} bytes (${grown.map((one) => one.join(' ')).join(', ')})`;
}

/**
 * Of all the runs that a query lists. Actions are as Temporal Cloud counts them: the local activities of one workflow
 * task are one, and so is a signal-with-start. Heartbeats leave no event, so an activity's are worked out from its time.
 */
export async function historyCost(client, query) {
  // The list lags behind the workflows.
  await setTimeout(2000);
  const cost = { runs: 0, events: 0, bytes: 0, actions: 0, kinds: {} };
  for await (const { workflowId, runId } of client.workflow.list({ query })) {
    const handle = client.workflow.getHandle(workflowId, runId);
    const [{ events }, { historySize }] = [await handle.fetchHistory(), await handle.describe()];
    const all = (kind) => events.map((event) => event[`${kind}EventAttributes`]).filter(Boolean);
    const actions = {
      signals: all('workflowExecutionSignaled').length,
      activities: all('activityTaskScheduled').length,
      'local activities': new Set(all('markerRecorded').map((one) => String(one.workflowTaskCompletedEventId))).size,
      heartbeats: heartbeatsIn(events),
      timers: all('timerStarted').length,
      'search attributes': all('upsertWorkflowSearchAttributes').length,
      'new runs': all('workflowExecutionContinuedAsNew').length,
    };
    cost.runs += 1;
    cost.events += events.length;
    cost.bytes += historySize;
    for (const [kind, count] of Object.entries(actions).filter(([, count]) => count)) {
      cost.actions += count;
      cost.kinds[kind] = (cost.kinds[kind] ?? 0) + count;
    }
  }
  return cost;
}

/** The first goes after a second, and the SDK then lets one through for every four fifths of the timeout. */
function heartbeatsIn(events) {
  let heartbeats = 0;
  for (const { activityTaskCompletedEventAttributes: completed, eventTime } of events) {
    const scheduled = completed && events[Number(completed.scheduledEventId) - 1];
    const timeout = Number(scheduled?.activityTaskScheduledEventAttributes.heartbeatTimeout?.seconds ?? 0);
    if (!timeout) continue;
    const lasted = (tsToMs(eventTime) - tsToMs(scheduled.eventTime)) / 1000;
    heartbeats += Math.max(0, Math.ceil((lasted - 1) / (0.8 * timeout)));
  }
  return heartbeats;
}

export function costOver({ events, bytes, actions, kinds }, units) {
  const each = (count) => Number((count / units).toPrecision(3));
  const parts = Object.entries(kinds).map(([kind, count]) => `${kind} ${each(count)}`);
  return `${each(events)} history events of ${each(bytes)} bytes, ${each(actions)} actions (${parts.join(', ')})`;
}
