import { Client, Connection } from '@temporalio/client';
import { loadClientConnectConfig } from '@temporalio/envconfig';
import { SEARCH_ATTRIBUTES } from '../shared/cases.ts';

/** Where Temporal is and how to sign in. Clients and workers take the same. */
export interface TemporalTarget {
  connection: ReturnType<typeof loadClientConnectConfig>['connectionOptions'];
  namespace: string;
  taskQueue: string;
}

/** The standard `TEMPORAL_*` settings and profile, or an embedded server's address in place of them. */
export function temporalTarget(embeddedAddress?: string): TemporalTarget {
  const taskQueue = process.env.PLAZOS_TASK_QUEUE || 'plazos';
  if (embeddedAddress) return { connection: { address: embeddedAddress }, namespace: 'default', taskQueue };
  const { connectionOptions, namespace = 'default' } = loadClientConnectConfig();
  return { connection: connectionOptions, namespace, taskQueue };
}

/** Connects on first use, so that the service takes events while Temporal is down. */
export function openClient({ connection, namespace }: TemporalTarget): Client {
  return new Client({ connection: Connection.lazy(connection), namespace });
}

/** A query for the live runs in which Temporal reports a task that keeps failing. */
export const FAILING_RUNS = `PlazosProcess IS NOT NULL AND PlazosRehearsal IS NULL AND ExecutionStatus = 'Running'
  AND TemporalReportedProblems IN ('category=WorkflowTaskFailed', 'category=WorkflowTaskTimedOut')`;

const INDEXED_VALUE_TYPES = { KEYWORD: 2, DATETIME: 6 };
const ALREADY_EXISTS = 6;

/** Without these, every workflow would retry its first task for ever. */
export async function registerSearchAttributes(connection: Connection, namespace: string): Promise<void> {
  for (const { name, type } of Object.values(SEARCH_ATTRIBUTES)) {
    await connection.operatorService
      .addSearchAttributes({ namespace, searchAttributes: { [name]: INDEXED_VALUE_TYPES[type] } })
      .catch((error: { code?: number }) => {
        if (error.code !== ALREADY_EXISTS) throw error;
      });
  }
}
