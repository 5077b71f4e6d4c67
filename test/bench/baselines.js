// Runs the empty workflow on the service's own Temporal, with its worker's settings. It is signalled directly, with no HTTP.
import { fileURLToPath } from 'node:url';
import { bundleWorkflowCode, DefaultLogger, NativeConnection, Worker } from '@temporalio/worker';
import { WORKER_TUNING } from '../../dist/workers/worker.js';
import { range } from './rig.js';

const AT_ONCE = 100;
const workflow = 'empty';

/** It has a worker of its own, and so a whole cache, as the service does. */
export async function startBaseline({ own, client, target }) {
  const workflowsPath = fileURLToPath(new URL('baseline-workflows.js', import.meta.url));
  const logger = new DefaultLogger('WARN');
  const bundle = await bundleWorkflowCode({ workflowsPath, preloadModules: [workflowsPath], logger });
  const connection = own(await NativeConnection.connect(target.connection), () => connection.close());
  const taskQueue = workflow;
  const onHandled = new Map();
  const worker = await Worker.create({
    ...WORKER_TUNING,
    connection,
    taskQueue,
    workflowBundle: bundle,
    sinks: { bench: { handled: { fn: ({ workflowId }) => onHandled.get(workflowId)() } } },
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
