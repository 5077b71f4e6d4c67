import pg from 'pg';

export type Database = pg.Pool;
export type Transaction = pg.PoolClient;
export type Queryable = Database | Transaction;

/** Keys of Postgres advisory locks. */
export const LOCKS = {
  /** Every write of a case shares it. A change of mode and the release of a brake take it alone. */
  writes: 7_152_001,
  outbox: 7_152_002,
  /** A write that gives a harmful order shares it. A change of rules takes it alone. */
  rules: 7_152_003,
  bills: 7_152_009,
  searchAttributes: 7_152_010,
};

export const SHARE_WRITES_LOCK = `SELECT pg_advisory_xact_lock_shared(${LOCKS.writes})`;

const types = new pg.TypeOverrides();
// The driver would make a DATE the host's midnight, which is another day in another zone.
types.setTypeParser(pg.types.builtins.DATE, (text) => text);

export function openDatabase(url: string, onError: (error: Error) => void = () => {}): Database {
  const pool = new pg.Pool({ connectionString: url, types, max: 10, connectionTimeoutMillis: 10_000 });
  // A connection that dies while idle is replaced on demand; unheard, its error would end the process.
  pool.on('error', onError);
  // One that dies in use fails its query, and also emits the error.
  pool.on('connect', (client) => client.on('error', () => {}));
  return pool;
}

/** `opening` is a statement of ours that goes with the `BEGIN`, and so costs no round trip. */
export async function inTransaction<T>(
  database: Database,
  work: (transaction: Transaction) => Promise<T>,
  opening = '',
  ending: 'COMMIT' | 'ROLLBACK' = 'COMMIT',
): Promise<T> {
  const transaction = await database.connect();
  let broken = false;
  try {
    await transaction.query(`BEGIN; ${opening}`);
    const result = await work(transaction);
    await transaction.query(ending);
    return result;
  } catch (error) {
    await transaction.query('ROLLBACK').catch(() => (broken = true));
    throw error;
  } finally {
    transaction.release(broken);
  }
}

/** Every read sees the database as it stood at one moment, and none can write or lock a row. */
export function inSnapshot<T>(database: Database, read: (snapshot: Transaction) => Promise<T>): Promise<T> {
  return inTransaction(database, read, 'SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY');
}

/** The row of a query that always gives one. */
export function only<Row extends pg.QueryResultRow>({ rows }: pg.QueryResult<Row>): Row {
  if (!rows[0]) throw new Error('The query gave no row.');
  return rows[0];
}
