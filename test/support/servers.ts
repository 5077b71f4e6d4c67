import { randomBytes } from 'node:crypto';
import type { Client } from '@temporalio/client';
import { openDatabase, type Database } from '../../store/database.ts';
import { migrate } from '../../store/migrate.ts';
import { findProgram, TIME_SKIPPING_SERVER } from '../../workers/embedded/temporal-programs.ts';
import type { TemporalTarget } from '../../workers/temporal.ts';

const uniqueName = () => `test_${randomBytes(6).toString('hex')}`;

/** The URL of a new database with no tables, on the run's Postgres. */
export async function createEmptyDatabase(): Promise<string> {
  const url = new URL(process.env.TEST_POSTGRES_URL!);
  const server = openDatabase(url.href);
  const name = uniqueName();
  await server.query(`CREATE DATABASE ${name}`).finally(() => server.end());
  url.pathname = name;
  return url.href;
}

/** A fresh, migrated database. The caller ends it: `await database.end()`. */
export async function createDatabase(): Promise<{ url: string; database: Database }> {
  const url = await createEmptyDatabase();
  await migrate(url);
  return { url, database: openDatabase(url) };
}

/** The run's Temporal, with a task queue of its own. The namespace is shared: give live cases subjects of their own. */
export function temporalFor(): TemporalTarget {
  return { connection: { address: process.env.TEST_TEMPORAL_ADDRESS! }, namespace: 'default', taskQueue: uniqueName() };
}

export function timeSkippingServerPath(): Promise<string> {
  return findProgram(TIME_SKIPPING_SERVER);
}

export interface Engine {
  url: string;
  database: Database;
  client: Client;
  target: TemporalTarget;
  stop(): Promise<void>;
}

/** A worker and a relay in this process, by default on a fresh database. It runs the workflows of the last build. */
export async function startEngine(migratedUrl?: string): Promise<Engine> {
  // The SDK is slow to load, and tests of the store alone do without it.
  const { startRelay } = await import('../../workers/relay.ts');
  const { openClient } = await import('../../workers/temporal.ts');
  const { startWorker } = await import('../../workers/worker.ts');

  const { url, database } = migratedUrl
    ? { url: migratedUrl, database: openDatabase(migratedUrl) }
    : await createDatabase();
  const target = temporalFor();
  const client = openClient(target);
  const worker = await startWorker(database, target);
  const relay = startRelay(database, client, target.taskQueue);
  return {
    url,
    database,
    client,
    target,
    async stop() {
      await relay.stop();
      await worker.stop();
      await client.connection.close();
      await database.end();
    },
  };
}
