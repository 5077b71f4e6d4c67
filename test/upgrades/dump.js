// A database as plain SQL that `pg` alone can restore, since the embedded Postgres has no pg_dump.
import { readFileSync } from 'node:fs';
import pg from 'pg';

const MIGRATIONS = new URL('../../store/migrations/', import.meta.url);

/** The migrations as they read today, then every row and counter. Nothing may be writing. */
export async function dump(database) {
  const rows = async (text) => (await database.query({ text, rowMode: 'array' })).rows;
  const ran = await rows('SELECT name FROM migrations ORDER BY id');
  const sql = [
    'CREATE TABLE migrations (id serial PRIMARY KEY, name varchar(255) NOT NULL, run_on timestamp NOT NULL);',
    ...ran.map(([name]) => readFileSync(new URL(`${name}.sql`, MIGRATIONS), 'utf8')),
  ];
  // In the order of their creation, so that a row comes after any that it refers to.
  const tables = await rows(`
    SELECT quote_ident(relname), array_agg(quote_ident(attname) ORDER BY attnum)
    FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
    WHERE relnamespace = 'public'::regnamespace AND relkind = 'r' AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
    GROUP BY pg_class.oid, relname ORDER BY pg_class.oid`);
  sql.push(`TRUNCATE ${tables.map(([table]) => table).join(', ')};`);
  for (const [table, columns] of tables) {
    const values = (await rows(`SELECT ${columns.map((column) => `${column}::text`)} FROM ${table}`)).map(
      (row) => `(${row.map((value) => (value === null ? 'NULL' : pg.escapeLiteral(value)))})`,
    );
    if (values.length)
      sql.push(`INSERT INTO ${table} (${columns}) OVERRIDING SYSTEM VALUE VALUES\n${values.join(',\n')};`);
  }
  for (const [name, last] of await rows('SELECT sequencename, last_value FROM pg_sequences WHERE last_value > 0')) {
    sql.push(`SELECT setval(${pg.escapeLiteral(name)}, ${last});`);
  }
  return `${sql.join('\n')}\n`;
}
