import type { Connection } from '@temporalio/client';
import { SEARCH_ATTRIBUTES } from '../../shared/cases.ts';
import { refuse } from '../../shared/refusal.ts';
import { inTransaction, LOCKS } from '../../store/database.ts';
import { migrate } from '../../store/migrate.ts';
import { withLifetime } from '../../workers/lifetime.ts';
import { readSettings } from '../../workers/settings.ts';
import { registerSearchAttributes } from '../../workers/temporal.ts';
import { connect, type Connections } from './connections.ts';

const ANSWERS_WITHIN_MS = 15_000;
const GRPC = { deadlineExceeded: 4, notFound: 5, unavailable: 14, unauthenticated: 16 };
const ATTRIBUTES = Object.values(SEARCH_ATTRIBUTES);

/** `plazos migrate`. */
export async function migrateAll(): Promise<void> {
  const signal = await withLifetime(async (life) => {
    const connections = await connect(life, readSettings().DATABASE_URL);
    const ran = await life.during(migrate(connections.databaseUrl));
    console.log(ran.length ? `Postgres: ran ${ran.join(', ')}.` : 'Postgres: already up to date.');
    await life.during(prepareNamespace(connections));
    console.log(`Temporal: the namespace ${connections.target.namespace} has its search attributes.`);
  });
  if (signal) process.exitCode = 1;
}

/** Registers the search attributes or, where that is not allowed, checks that someone else has. */
export async function prepareNamespace({ database, client, target }: Connections): Promise<void> {
  const { namespace, connection } = target;
  const inTime = <T>(call: () => Promise<T>): Promise<T> => client.withDeadline(Date.now() + ANSWERS_WITHIN_MS, call);
  await inTransaction(database, async (transaction) => {
    // Temporal rewrites a namespace's whole list to add one attribute, so those who add take turns.
    await transaction.query('SELECT pg_advisory_xact_lock($1)', [LOCKS.searchAttributes]);
    try {
      await inTime(() => registerSearchAttributes(client.connection as Connection, namespace));
    } catch (error) {
      const { code, message } = error as { code?: number; message: string };
      if (code === GRPC.notFound) refuse('TEMPORAL_NAMESPACE', `Temporal has no namespace ${namespace}`);
      if (code === GRPC.unauthenticated)
        refuse('', `Temporal did not accept TEMPORAL_API_KEY or the client certificate: ${message}`);
      if (code === GRPC.unavailable || code === GRPC.deadlineExceeded)
        refuse('TEMPORAL_ADDRESS', `cannot connect to Temporal at ${connection.address ?? 'localhost'}: ${message}`);
      const usesThemAll = ATTRIBUTES.map(({ name }) => `${name} IS NOT NULL`).join(' AND ');
      await inTime(() => client.workflow.count(usesThemAll)).catch(() => refuse('', askToRegister(namespace, message)));
    }
  });
}

function askToRegister(namespace: string, cause: string): string {
  const flags = ATTRIBUTES.map(
    ({ name, type }) => `--search-attribute ${name}=${type[0]}${type.slice(1).toLowerCase()}`,
  );
  return [
    `Temporal did not let Plazos register its search attributes: ${cause}`,
    'Have an administrator add them, and run `plazos migrate` again. On Temporal Cloud:',
    `  tcld namespace search-attributes add --namespace ${namespace} ${flags.join(' ')}`,
  ].join('\n');
}
