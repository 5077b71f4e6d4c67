import { NativeConnection, Runtime, Worker, type LogLevel, type WorkerOptions } from '@temporalio/worker';
import { createActivities } from '../activities/index.ts';
import { cycleTaskQueue } from '../shared/cycles.ts';
import type { Database } from '../store/database.ts';
import { callOnOutdated } from '../store/rebuilds.ts';
import { CYCLE_ACTIVITY_SLOTS, cycleActivities } from './cycles/activities.ts';
import { log } from './log.ts';
import type { Running } from './loop.ts';
import { RELEASE, WORKFLOW_BUNDLE } from './release.ts';
import { retellingActivities } from './retell.ts';
import type { TemporalTarget } from './temporal.ts';

export const WORKER_TUNING = {
  maxCachedWorkflows: 500,
  // Workflow tasks share one thread. With the SDK's 40 at once, a starved worker lets them all time out.
  maxConcurrentWorkflowTaskExecutions: 8,
};

/** The cycles' task queue has only activities. */
const isExpected = (message: string): boolean => message.startsWith('No workflows registered');

let runtimeInstalled = false;

/** Sends the SDK's warnings to our log, and leaves signals to the command that owns the process. */
export function installRuntime(): void {
  if (runtimeInstalled) return;
  runtimeInstalled = true;
  const write = (level: LogLevel, message: string, meta: object = {}): void =>
    log[level === 'ERROR' ? 'error' : level === 'WARN' && !isExpected(message) ? 'warn' : 'debug'](meta, message);
  const at = (level: LogLevel) => (message: string, meta?: object) => write(level, message, meta);
  Runtime.install({
    shutdownSignals: [],
    logger: {
      log: write,
      trace: at('TRACE'),
      debug: at('DEBUG'),
      info: at('INFO'),
      warn: at('WARN'),
      error: at('ERROR'),
    },
    telemetryOptions: { logging: { filter: { core: 'ERROR', other: 'ERROR' }, forward: {} } },
  });
}

/** Serves the cases' task queue and that of the cycles' batches. `failed` rejects if either stops of its own accord. */
export async function startWorker(
  database: Database,
  target: TemporalTarget,
): Promise<Running & { failed: Promise<void> }> {
  installRuntime();
  const connection = await NativeConnection.connect(target.connection);
  const stopping = new AbortController();
  const common = { connection, namespace: target.namespace, shutdownGraceTime: '5 seconds' } as const;
  const options: WorkerOptions[] = [
    { ...common, ...forCases(database), taskQueue: target.taskQueue },
    {
      ...common,
      taskQueue: cycleTaskQueue(target.taskQueue),
      activities: cycleActivities(database, stopping.signal),
      maxConcurrentActivityTaskExecutions: CYCLE_ACTIVITY_SLOTS,
    },
  ];
  const workers: Worker[] = [];
  const runs: Promise<void>[] = [];
  const shutDown = (): void => {
    stopping.abort();
    for (const worker of workers) if (worker.getState() === 'RUNNING') worker.shutdown();
  };
  // Neither goes on without the other, and the connection outlives both.
  const ended = async (): Promise<void> => {
    await Promise.allSettled(runs);
    await connection.close();
    await Promise.all(runs);
  };
  try {
    for (const one of options) workers.push(await Worker.create(one));
  } catch (error) {
    // One that was never run would hold the connection for ever.
    for (const worker of workers) runs.push(worker.runUntil(Promise.resolve()));
    await ended();
    throw error;
  }
  for (const worker of workers) runs.push(worker.run().finally(shutDown));
  const running = ended();
  return {
    failed: running,
    stop() {
      shutDown();
      return running;
    },
  };
}

function forCases(database: Database): Partial<WorkerOptions> {
  return {
    workflowBundle: { codePath: WORKFLOW_BUNDLE },
    activities: { ...createActivities(database, RELEASE), ...retellingActivities(database) },
    // A run that cannot replay would retry its task for ever. Failed, it is noticed and a new one takes its case up.
    workflowFailureErrorTypes: { '*': ['NondeterminismError'] },
    sinks: {
      runs: {
        isOutdated: { fn: ({ workflowId }) => callOnOutdated(database, workflowId, RELEASE), callDuringReplay: true },
      },
    },
    ...WORKER_TUNING,
  };
}
