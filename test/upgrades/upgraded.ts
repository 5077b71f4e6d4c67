// A database that an earlier release left, opened by this one with an empty Temporal.
import { readdirSync, readFileSync } from 'node:fs';
import { brotliDecompressSync } from 'node:zlib';
import { openDatabase } from '../../store/database.ts';
import { migrate } from '../../store/migrate.ts';
import { isSweeping, sweepForRelease } from '../../store/sweep.ts';
import { throwawayHome } from '../../workers/embedded/home.ts';
import { startTemporal } from '../../workers/embedded/temporal-server.ts';
import { startEngine } from '../../workers/engine.ts';
import { RELEASE } from '../../workers/release.ts';
import { readSettings } from '../../workers/settings.ts';
import { openClient } from '../../workers/temporal.ts';
import { serveApi } from '../support/api.ts';
import { createEmptyDatabase, temporalFor } from '../support/servers.ts';
import { eventually } from '../support/waiting.ts';

const FIXTURES = 'test/fixtures';
export const formats = readdirSync(FIXTURES).filter((name) => name.startsWith('format-'));
export const readFixture = (file: string) => brotliDecompressSync(readFileSync(`${FIXTURES}/${file}.br`)).toString();

const rowsOf = (table: string, columns: string) =>
  `(SELECT coalesce(json_agg(one ORDER BY id), '[]') FROM (SELECT ${columns} FROM ${table} WHERE case_id = cases.id) AS one)`;

/** All that staff and receivers know of each case. */
const STANDING = `SELECT id, json_build_object('stage', stage, 'status', status,
    'orders', ${rowsOf('orders', 'id, kind, data, status, ordered_at, closed_at, released_at')},
    'messages', ${rowsOf('outbox JOIN orders ON id = order_id', 'position AS id, order_id, type')},
    'tasks', ${rowsOf('tasks', 'id, kind, data, status, decision, opened_at')},
    'deadlines', ${rowsOf('deadlines', 'id, name, status, ends_at, closed_at')}) AS standing
  FROM cases`;

/**
 * A live case catches up with the day on which the test runs, and may rightly give orders on the way. So what the upgrade
 * alone did is noted as this release's first write of the case commits.
 */
const NOTE_FIRST_WRITES = `
  CREATE TABLE taken_up (id text, standing json);
  CREATE FUNCTION note_taken_up() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN INSERT INTO taken_up ${STANDING} WHERE id = NEW.case_id; RETURN NULL; END $$;
  CREATE CONSTRAINT TRIGGER note_taken_up AFTER UPDATE ON mailboxes INITIALLY DEFERRED FOR EACH ROW
    WHEN (OLD.writes > 0 AND OLD.release IS DISTINCT FROM NEW.release) EXECUTE FUNCTION note_taken_up()`;

export async function openFixture(file: string) {
  const url = await createEmptyDatabase();
  const database = openDatabase(url);
  const rows = async (sql: string, ...values: unknown[]) => (await database.query(sql, values)).rows;
  const byId = async (sql: string) => Object.fromEntries((await rows(sql)).map(({ id, standing }) => [id, standing]));
  await database.query(readFixture(file));
  const before = await byId(STANDING);
  await migrate(url);
  await database.query(NOTE_FIRST_WRITES);

  // Of its own, since every format has cases of the same ids.
  const home = await throwawayHome();
  const temporal = await startTemporal(home);
  const target = { ...temporalFor(), connection: { address: temporal.address } };
  const client = openClient(target);
  const api = await serveApi(database, client);
  let engine;

  const atRest = () =>
    eventually(async () => {
      expect(await isSweeping(database)).toBe(false);
      expect(await rows('SELECT case_id FROM mailboxes WHERE relay_at IS NOT NULL')).toEqual([]);
    });
  return {
    database,
    api,
    rows,
    atRest,
    /** By case: as the earlier release left it, as this one first stored it, and as it is now. */
    before,
    takenUp: () => byId('SELECT * FROM taken_up'),
    now: () => byId(STANDING),
    async startWorkers() {
      // The workers do this too, but `atRest` might look before they have.
      await sweepForRelease(database, RELEASE);
      engine = startEngine(database, client, target, readSettings({}));
      await atRest();
    },
    stopWorkers: () => engine.stop(),
    /** Says so if the API refuses. */
    async post(path: string, body: unknown) {
      const answer = await api.post(path, body);
      if (answer.status >= 300) throw new Error(`${path}: ${JSON.stringify(answer.body)}`);
      return answer.body;
    },
    async stop() {
      await engine?.stop();
      await api.stop();
      await client.connection.close();
      await database.end();
      await temporal.stop();
      await home.stop();
    },
  };
}

export type Upgraded = Awaited<ReturnType<typeof openFixture>>;
