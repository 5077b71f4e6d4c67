import { hash, randomBytes } from 'node:crypto';
import { refuse } from '../shared/refusal.ts';
import type { NewKey } from '../shared/requests.ts';
import { ROLES, type Actor } from '../shared/roles.ts';
import type { KeyView, NewKeyView } from '../shared/views.ts';
import { inTransaction, only, type Database } from './database.ts';

export const freshToken = (): string => randomBytes(32).toString('base64url');
// A key or a session's token is 256 random bits, so a slow hash would add nothing but time to each request.
export const digestOf = (token: string): string => hash('sha256', token, 'base64');
const freshKey = (): string => `plazos_${freshToken()}`;

const KEY_VIEW = `json_build_object('name', name, 'roles', roles,
  'createdAt', created_at, 'createdBy', created_by, 'createdFor', created_for,
  'revokedAt', revoked_at, 'revokedBy', revoked_by, 'revokedFor', revoked_for) AS view`;

/** Makes the key `admin`, with every role, if there has never been a key. Returns it only to the call that made it. */
export async function ensureFirstKey(database: Database, given?: string): Promise<string | undefined> {
  const key = given?.trim() || freshKey();
  if (!/^[!-~]+$/.test(key)) refuse('PLAZOS_API_KEY', 'must be ASCII letters, digits and punctuation, with no spaces');
  const { rowCount } = await database.query(
    `INSERT INTO api_keys (name, digest, roles, created_by, created_for)
     SELECT 'admin', $1, $2, 'plazos', 'First start' WHERE NOT EXISTS (SELECT FROM api_keys)
     ON CONFLICT DO NOTHING`,
    [digestOf(key), ROLES],
  );
  return rowCount ? key : undefined;
}

export async function createKey(database: Database, { name, roles, reason }: NewKey, by: string): Promise<NewKeyView> {
  const key = freshKey();
  const { rows } = await database.query<{ view: KeyView }>(
    `INSERT INTO api_keys (name, digest, roles, created_by, created_for) VALUES ($1, $2, $3, $4, $5)
     ON CONFLICT (name) DO NOTHING RETURNING ${KEY_VIEW}`,
    [name, digestOf(key), ROLES.filter((role) => roles.includes(role)), by, reason],
  );
  if (!rows[0]) refuse('name', `there is or was a key named ${name}`, 'conflict');
  return { ...rows[0].view, key };
}

export async function holderOf(database: Database, key: string): Promise<Actor | undefined> {
  const { rows } = await database.query<Actor>({
    name: 'holder-of-key',
    text: 'SELECT name, roles FROM api_keys WHERE digest = $1 AND revoked_at IS NULL',
    values: [digestOf(key)],
  });
  return rows[0];
}

export async function listKeys(database: Database): Promise<KeyView[]> {
  const { rows } = await database.query<{ view: KeyView }>(`SELECT ${KEY_VIEW} FROM api_keys ORDER BY name`);
  return rows.map(({ view }) => view);
}

/** Revoking again changes nothing. The last key that can make others stays. */
export async function revokeKey(database: Database, name: string, by: string, reason: string): Promise<KeyView> {
  return inTransaction(database, async (transaction) => {
    const { rows: masters } = await transaction.query<{ name: string }>(
      'SELECT name FROM api_keys WHERE roles @> $1 AND revoked_at IS NULL ORDER BY name FOR UPDATE',
      [ROLES],
    );
    if (masters.length === 1 && masters[0]?.name === name) {
      refuse('name', `${name} is the last key with every role: create another first`, 'conflict');
    }
    const revoked = await transaction.query<{ view: KeyView }>(
      `UPDATE api_keys SET revoked_at = coalesce(revoked_at, now()), revoked_by = coalesce(revoked_by, $2),
         revoked_for = coalesce(revoked_for, $3)
       WHERE name = $1 RETURNING ${KEY_VIEW}`,
      [name, by, reason],
    );
    if (!revoked.rowCount) refuse('name', `there is no key ${name}`, 'not-found');
    return only(revoked).view;
  });
}
