import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { runner } from 'node-pg-migrate';
import type { Database } from './database.ts';

const FOLDER = fileURLToPath(new URL('migrations', import.meta.url));

/** Brings the database up to date and returns the migrations that it ran. Several may run at once: they take turns. */
export async function migrate(databaseUrl: string): Promise<string[]> {
  const ran = await runner({
    databaseUrl,
    dir: FOLDER,
    direction: 'up',
    migrationsTable: 'migrations',
    advisoryLockMode: 'wait',
    log: () => {},
  });
  return ran.map(({ name }) => name);
}

export async function pendingMigrations(database: Database): Promise<string[]> {
  const { rowCount: hasTable } = await database.query(`SELECT WHERE to_regclass('migrations') IS NOT NULL`);
  const ran = hasTable ? (await database.query<{ name: string }>('SELECT name FROM migrations')).rows : [];
  const names = readdirSync(FOLDER).map((file) => file.replace(/\.sql$/, ''));
  return names.filter((name) => !ran.some((row) => row.name === name));
}
