import type { Client } from '@temporalio/client';
import { refuse } from '../../shared/refusal.ts';
import { openDatabase, type Database } from '../../store/database.ts';
import type { Lifetime } from '../../workers/lifetime.ts';
import { log } from '../../workers/log.ts';
import { openClient, temporalTarget, type TemporalTarget } from '../../workers/temporal.ts';

export interface Connections {
  databaseUrl: string;
  database: Database;
  client: Client;
  target: TemporalTarget;
}

/** Postgres must answer now. Temporal is called on first use, since events are taken without it. */
export async function connect(
  life: Lifetime,
  databaseUrl: string | undefined,
  embeddedTemporal?: string,
): Promise<Connections> {
  if (!databaseUrl) refuse('DATABASE_URL', 'is needed, as postgres://user:password@host:5432/database');
  const target = readTarget(embeddedTemporal);

  const database = openDatabase(databaseUrl, ({ message }) => {
    // The pool's end does not wait for its sockets, so an embedded server that stops next may still cut one.
    if (!database.ending) log.warn(`A connection to Postgres ended: ${message}`);
  });
  life.atEnd(() => database.end());
  try {
    await life.during(database.query('SELECT'));
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    refuse('DATABASE_URL', `cannot connect to Postgres: ${message || code}`);
  }

  const client = openClient(target);
  life.atEnd(() => client.connection.close());
  return { databaseUrl, database, client, target };
}

function readTarget(embeddedTemporal?: string): TemporalTarget {
  try {
    return temporalTarget(embeddedTemporal);
  } catch (error) {
    return refuse('', `The TEMPORAL_* settings cannot be used: ${(error as Error).message}`);
  }
}
