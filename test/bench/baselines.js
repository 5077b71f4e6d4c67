// Runs the baselines on the service's own Temporal, with its worker's settings. They are signalled directly, with no HTTP.
import { fileURLToPath } from 'node:url';
import { bundleWorkflowCode, DefaultLogger, NativeConnection, Worker } from '@temporalio/worker';
import { calculate } from '../../dist/activities/calculations.js';
import { decimal } from '../../dist/shared/decimal.js';
import { WORKER_TUNING } from '../../dist/workers/worker.js';
import { range } from './rig.js';

const AT_ONCE = 100;
const WRITE_TURN = `
  WITH account AS (INSERT INTO textbook_cases VALUES ($1, $2) ON CONFLICT (id) DO UPDATE SET stage = $2)
  INSERT INTO textbook_steps SELECT $1, $3, unnest($4::text[]), $5 ON CONFLICT DO NOTHING`;

let bundle;

/** Each has a worker of its own, and so a whole cache, as the service does. */
export async function startBaseline({ own, database, client, target }, workflow) {
  await database.query(`
    CREATE TABLE IF NOT EXISTS textbook_cases (id text PRIMARY KEY, stage text);
    CREATE TABLE IF NOT EXISTS textbook_steps (case_id text, event text, step text, data json, PRIMARY KEY (case_id, event, step))`);
  const workflowsPath = fileURLToPath(new URL('baseline-workflows.js', import.meta.url));
  const logger = new DefaultLogger('WARN');
  bundle ??= await bundleWorkflowCode({ workflowsPath, preloadModules: [workflowsPath], logger });
  const connection = own(await NativeConnection.connect(target.connection), () => connection.close());
  const taskQueue = workflow;
  const onHandled = new Map();
  const worker = await Worker.create({
    ...WORKER_TUNING,
    connection,
    taskQueue,
    workflowBundle: bundle,
    sinks: { bench: { handled: { fn: ({ workflowId }) => onHandled.get(workflowId)() } } },
    activities: {
      billDates: async ({ dueOn, suspendFrom }) =>
        calculate('co.bill-dates', { bills: [{ dueOn, suspendFrom }] }).result,
      balance: async (owed, paid) => ({ balance: decimal(owed).minus(paid).toString() }),
      async writeTurn({ subject, id, data }, stage, steps, result) {
        await database.query(WRITE_TURN, [subject, stage, id, steps, { ...data, ...result }]);
      },
    },
  });
  const running = worker.run();
  own(worker, () => (worker.shutdown(), running));

  /** Feeds each account its events one signal at a time, with many accounts under way. */
  return async function feed(eventsByAccount, eventsInLife) {
    const queue = eventsByAccount.values();
    const sender = async () => {
      for (const event of flatten(queue)) {
        const workflowId = event.subject;
        const handled = new Promise((resolve) => onHandled.set(workflowId, resolve));
        const options = { workflowId, taskQueue, args: [eventsInLife], signal: 'event', signalArgs: [event] };
        await Promise.all([client.workflow.signalWithStart(workflow, options), handled]);
      }
    };
    await Promise.all(range(AT_ONCE, sender));
  };
}

function* flatten(lists) {
  for (const list of lists) yield* list;
}
