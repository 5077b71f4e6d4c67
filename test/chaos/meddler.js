// Does to the cases' workflows what an operator can do in Temporal UI.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';

const EVERY_MS = 400;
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
  const counts = Object.fromEntries(Object.keys(ACTS).map((act) => [act, 0]));
  /** By case, when it was last meddled with. */
  const struck = new Map();
  const inTime = (call) => client.withDeadline(Date.now() + ANSWERS_WITHIN_MS, call);
  let isWanted = true;

  async function meddle() {
    // The one done least, so that the smallest run meets them all.
    const [act] = Object.keys(counts).sort((a, b) => counts[a] - counts[b]);
    // Half the time a case that is at work, if there is one. A reset also brings back a workflow that has ended.
    const { rows } = await database.query(
      `SELECT case_id, now() FROM mailboxes LEFT JOIN cases ON id = case_id WHERE $1 OR status IS DISTINCT FROM 'closed'
       ORDER BY $2 AND relay_at IS NULL, md5(case_id || $3) LIMIT 1`,
      [act.startsWith('reset'), random.next() < 0.5, String(random.next())],
    );
    const [{ case_id: id, now }] = rows;
    await inTime(() => ACTS[act]({ client, handle: client.workflow.getHandle(id), random }));
    counts[act] += 1;
    struck.set(id, now);
  }
  const meddling = (async () => {
    // A server may be down, and a case may have no run.
    for (; isWanted; await sleep(EVERY_MS)) await meddle().catch(() => {});
  })();

  return {
    counts,
    stop: () => ((isWanted = false), meddling),
    /** The open cases that have not been stored since they were struck, or have no running workflow. */
    async notTakenUp() {
      const { rows } = await database.query(
        `SELECT id, written_at FROM cases JOIN mailboxes ON case_id = id WHERE status = 'open' AND id = ANY ($1)`,
        [[...struck.keys()]],
      );
      const ids = [];
      for (const { id, written_at } of rows) {
        const run = await inTime(() => client.workflow.getHandle(id).describe()).catch(() => undefined);
        if (written_at < struck.get(id) || run?.status.name !== 'RUNNING') ids.push(id);
      }
      return ids;
    },
  };
}
