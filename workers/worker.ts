import { NativeConnection, Runtime, Worker, type LogLevel } from '@temporalio/worker';
import { createActivities } from '../activities/index.ts';
import type { Database } from '../store/database.ts';
import { callOnOutdated } from '../store/rebuilds.ts';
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

let runtimeInstalled = false;

/** Sends the SDK's warnings to our log, and leaves signals to the command that owns the process. */
export function installRuntime(): void {
  if (runtimeInstalled) return;
  runtimeInstalled = true;
  const write = (level: LogLevel, message: string, meta: object = {}): void =>
    log[level === 'ERROR' ? 'error' : level === 'WARN' ? 'warn' : 'debug'](meta, message);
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

/** `failed` rejects if the worker stops of its own accord. */
export async function startWorker(
  database: Database,
  target: TemporalTarget,
): Promise<Running & { failed: Promise<void> }> {
  installRuntime();
  const connection = await NativeConnection.connect(target.connection);
  const worker = await Worker.create({
    connection,
    namespace: target.namespace,
    taskQueue: target.taskQueue,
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
    shutdownGraceTime: '5 seconds',
  }).catch(async (error: unknown) => {
    await connection.close();
    throw error;
  });
  const running = worker.run().finally(() => connection.close());
  return {
    failed: running,
    async stop() {
      if (worker.getState() === 'RUNNING') worker.shutdown();
      await running;
    },
  };
}
