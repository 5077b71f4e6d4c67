import type { Actor } from '../shared/roles.ts';
import type { Database } from './database.ts';
import { digestOf, freshToken } from './keys.ts';

/** A long shift. */
const SESSION_HOURS = 12;

/** Returns the token for the cookie. Only its hash is kept. */
export async function openSession(database: Database, keyName: string): Promise<string> {
  const token = freshToken();
  await database.query(
    `WITH swept AS (DELETE FROM sessions WHERE expires_at < now())
     INSERT INTO sessions VALUES ($1, $2, now() + make_interval(hours => $3))`,
    [digestOf(token), keyName, SESSION_HOURS],
  );
  return token;
}

export async function holderOfSession(database: Database, token: string): Promise<Actor | undefined> {
  const { rows } = await database.query<Actor>(
    `SELECT name, roles FROM sessions JOIN api_keys ON name = key_name
     WHERE sessions.digest = $1 AND expires_at > now() AND revoked_at IS NULL`,
    [digestOf(token)],
  );
  return rows[0];
}

export async function endSession(database: Database, token: string): Promise<void> {
  await database.query('DELETE FROM sessions WHERE digest = $1', [digestOf(token)]);
}
