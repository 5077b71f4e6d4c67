import { fileURLToPath } from 'node:url';
import { runner } from 'node-pg-migrate';

/** Brings the database up to date and returns the migrations that it ran. Several may run at once: they take turns. */
export async function migrate(databaseUrl: string): Promise<string[]> {
  const ran = await runner({
    databaseUrl,
    dir: fileURLToPath(new URL('migrations', import.meta.url)),
    direction: 'up',
    migrationsTable: 'migrations',
    advisoryLockMode: 'wait',
    log: () => {},
  });
  return ran.map(({ name }) => name);
}
