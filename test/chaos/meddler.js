// Does to the workflows of cases and cycles what an operator can do in Temporal UI.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { tsToMs } from '@temporalio/common';
import { cycleId } from '../../dist/shared/cycles.js';

const EVERY_MS = 400;
const SHARE_OF_CYCLES = 0.25;
const ANSWERS_WITHIN_MS = 10_000;
/** Of Temporal's `ResetReapplyExcludeType`. */
const SIGNALS = 1;

const ACTS = {
  terminated: ({ handle }) => handle.terminate('chaos'),
  cancelled: ({ handle }) => handle.cancel(),
  'reset with its signals': (target) => reset(target, []),
  'reset without its signals': (target) => reset(target, [SIGNALS]),
};

async function reset({ client, handle, random }, resetReapplyExcludeTypes) {
  const { events } = await handle.fetchHistory();
  const tasks = events.filter((event) => event.workflowTaskCompletedEventAttributes);
  await client.workflowService.resetWorkflowExecution({
    namespace: client.options.namespace,
    workflowExecution: { workflowId: handle.workflowId },
    workflowTaskFinishEventId: tasks[random.below(tasks.length)].eventId,
    resetReapplyExcludeTypes,
    requestId: randomUUID(),
    reason: 'chaos',
  });
}

export function startMeddler({ database, client }, random) {
  const counts = Object.fromEntries([...Object.keys(ACTS), 'of them cycles'].map((act) => [act, 0]));
  /** By case, when it was last meddled with. */
  const struck = new Map();
  const inTime = (call) => client.withDeadline(Date.now() + ANSWERS_WITHIN_MS, call);
  let isWanted = true;

  const cycles = async () => (await database.query('SELECT process, cycle FROM cycles ORDER BY cycle')).rows;

  async function pickCase(act) {
    // Half the time a case that is at work, if there is one. A reset also brings back a workflow that has ended.
    const { rows } = await database.query(
      `SELECT case_id AS id, now() FROM mailboxes LEFT JOIN cases ON id = case_id
       WHERE $1 OR status IS DISTINCT FROM 'closed' AND NOT in_cycle
       ORDER BY $2 AND relay_at IS NULL, md5(case_id || $3) LIMIT 1`,
      [act.startsWith('reset'), random.next() < 0.5, String(random.next())],
    );
    return rows[0];
  }

  async function pickCycle() {
    const all = await cycles();
    return { id: cycleId(all[random.below(all.length)]) };
  }

  async function meddle() {
    // The one done least, so that the smallest run meets them all.
    const [act] = Object.keys(ACTS).sort((a, b) => counts[a] - counts[b]);
    const isCycle = random.next() < SHARE_OF_CYCLES;
    const { id, now } = await (isCycle ? pickCycle() : pickCase(act));
    await inTime(() => ACTS[act]({ client, handle: client.workflow.getHandle(id), random }));
    counts[act] += 1;
    if (isCycle) counts['of them cycles'] += 1;
    else struck.set(id, now);
  }

  /** Whether the cycle's workflow is running, with a timer for the first of its accounts that needs one. */
  async function keepsTimer(cycle) {
    const first = 'SELECT min(wake_at) AS at FROM mailboxes WHERE (process, cycle) = ($1, $2)';
    const [{ at }] = (await database.query(first, [cycle.process, cycle.cycle])).rows;
    if (!at) return true;
    const handle = client.workflow.getHandle(cycleId(cycle));
    const { events } = await inTime(() => handle.fetchHistory());
    const last = events.findLast((event) => Object.keys(event).some((field) => field.startsWith('timer')));
    const timer = last?.timerStartedEventAttributes;
    const firesAt = timer && tsToMs(last.eventTime) + tsToMs(timer.startToFireTimeout);
    return (await inTime(() => handle.describe())).status.name === 'RUNNING' && firesAt < at.getTime() + 60_000;
  }
  const meddling = (async () => {
    // A server may be down, and a case may have no run.
    for (; isWanted; await sleep(EVERY_MS)) await meddle().catch(() => {});
  })();

  return {
    counts,
    stop: () => ((isWanted = false), meddling),
    /** The open cases that have not been stored since they were struck, or have no running workflow. Cycles too. */
    async notTakenUp() {
      const { rows } = await database.query(
        `SELECT id, written_at FROM cases JOIN mailboxes ON case_id = id
         WHERE status = 'open' AND NOT in_cycle AND id = ANY ($1)`,
        [[...struck.keys()]],
      );
      const ids = [];
      for (const { id, written_at } of rows) {
        const run = await inTime(() => client.workflow.getHandle(id).describe()).catch(() => undefined);
        if (written_at < struck.get(id) || run?.status.name !== 'RUNNING') ids.push(id);
      }
      for (const cycle of await cycles()) if (!(await keepsTimer(cycle).catch(() => false))) ids.push(cycleId(cycle));
      return ids;
    },
  };
}
