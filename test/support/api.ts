import { randomUUID } from 'node:crypto';
import type { Client } from '@temporalio/client';
import { startApi } from '../../operations/api/server.ts';
import { caseRef, type CaseWrite } from '../../shared/cases.ts';
import { readEvents } from '../../shared/events.ts';
import type { Role } from '../../shared/roles.ts';
import { writeCase } from '../../store/case-writes.ts';
import type { Database } from '../../store/database.ts';
import { acceptEvents } from '../../store/intake.ts';
import { createKey, ensureFirstKey } from '../../store/keys.ts';
import { RELEASE } from '../../workers/release.ts';
import { openClient } from '../../workers/temporal.ts';
import { createDatabase, temporalFor } from './servers.ts';

/** The API on a free port, with a key named for each role and `admin`, which has them all. */
export async function serveApi(database: Database, client: Client) {
  const keys: Record<string, string> = { admin: (await ensureFirstKey(database))! };
  for (const role of ['billing', 'operator', 'viewer'] as Role[]) {
    keys[role] = (await createKey(database, { name: role, roles: [role], reason: 'Test' }, 'admin')).key;
  }
  const server = await startApi({ database, client, host: '127.0.0.1', port: 0, temporalUiUrl: 'http://127.0.0.1:1/' });

  async function call(method: string, path: string, body?: unknown, as = 'admin', type = 'application/json') {
    const response = await fetch(server.url + path, {
      method,
      headers: { 'content-type': type, ...(as && { authorization: `Bearer ${keys[as] ?? as}` }) },
      body: typeof body === 'string' || body instanceof Uint8Array ? body : JSON.stringify(body),
    });
    const text = await response.text();
    const isText = response.headers.get('content-type')?.startsWith('text/plain');
    return { status: response.status, headers: response.headers, body: isText ? text : JSON.parse(text) };
  }
  return {
    ...server,
    keys,
    call,
    get: async (path: string) => (await call('GET', path)).body,
    post: (path: string, body: unknown, as?: string, type?: string) => call('POST', path, body, as, type),
  };
}

/** The API on a fresh database with no worker, so that rows stay as they are written. */
export async function serveIdleApi() {
  const { url: databaseUrl, database } = await createDatabase();
  const client = openClient(temporalFor());
  const api = await serveApi(database, client);
  return {
    ...api,
    databaseUrl,
    database,
    client,
    count: async (from: string) => Number((await database.query(`SELECT count(*) FROM ${from}`)).rows[0].count),
    async stop() {
      await api.stop();
      await client.connection.close();
      await database.end();
    },
  };
}

export type IdleApi = Awaited<ReturnType<typeof serveIdleApi>>;
export type Api = Awaited<ReturnType<typeof serveApi>>;

export function payment(subject: string, more: object = {}) {
  const envelope = { specversion: '1.0', id: randomUUID(), source: 'billing', time: '2026-03-02T09:00:00-05:00' };
  return { ...envelope, type: 'co.payment.received', subject, data: { paymentId: 'P1', amount: '1000' }, ...more };
}

export function accept(database: Database, event: object) {
  return acceptEvents(database, readEvents([event], Date.now()), 'billing');
}

/** Accepts an event and then stores a turn of its account, through the write that a workflow uses. */
export async function storeTurn(
  database: Database,
  subject: string,
  turn: Partial<CaseWrite>,
  event = payment(subject),
) {
  await accept(database, event);
  const ref = caseRef('co-account', subject);
  const { rows } = await database.query('SELECT accepted, writes, mark FROM mailboxes WHERE case_id = $1', [ref.id]);
  await writeCase(database, {
    ...{ ref, number: rows[0].writes + 1, received: rows[0].accepted, rulesVersion: 1e6, now: Date.parse(event.time) },
    ...{ release: RELEASE, mark: randomUUID(), follows: rows[0].mark },
    ...{ caughtUp: true, guarded: false, stage: 'overdue', closed: false, urgent: false, memory: {} },
    ...{ steps: [], deadlines: [], tasks: [], orders: [] },
    ...turn,
  } as CaseWrite);
}

export function order(id: string, more: object = {}) {
  const orderedAt = Date.parse('2026-03-24T13:00:00Z');
  return {
    id,
    kind: 'suspension',
    clause: '20.1.1',
    data: {},
    harmful: true,
    orderedAt,
    status: 'open' as const,
    ...more,
  };
}
