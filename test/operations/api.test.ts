import { request } from 'node:http';
import { calculations } from '../../activities/calculations.ts';
import { startApi } from '../../operations/api/server.ts';
import { PlazosClient } from '../../operations/client.ts';
import { eventTypes } from '../../shared/catalogue.ts';
import { REQUEST_LIMITS } from '../../shared/requests.ts';
import { caseFileView } from '../../shared/views.ts';
import { openDatabase, type Database } from '../../store/database.ts';
import { ensureFirstKey, holderOf } from '../../store/keys.ts';
import { freePort } from '../../workers/ports.ts';
import { order, payment, serveIdleApi, storeTurn, type IdleApi } from '../support/api.ts';
import { createDatabase } from '../support/servers.ts';

let api: IdleApi;
let database: Database;

beforeAll(async () => {
  api = await serveIdleApi();
  database = api.database;
});
afterAll(() => api.stop());

const fields = ({ body }) => body.errors.map(({ field }) => field);

describe('keys and roles', () => {
  const everyone = ['admin', 'billing', 'operator', 'viewer'];
  const allowedIn = (method: string, path: string) => {
    if (path.startsWith('/v1/keys')) return ['admin'];
    if (method === 'post' && /^\/v1\/(events$|imports)/.test(path)) return ['admin', 'billing', 'operator'];
    const changesNothing =
      method === 'get' || path.startsWith('/v1/calculations') || ['/v1/meter-files', '/v1/previews'].includes(path);
    return changesNothing ? everyone : ['admin', 'operator'];
  };

  test('each documented route turns away strangers and the wrong roles, and no others', async () => {
    const { paths } = (await api.call('GET', '/openapi.json', undefined, '')).body;
    const routes = Object.keys(paths).flatMap((path) => Object.keys(paths[path]).map((method) => [method, path]));
    expect(routes.length).toBeGreaterThan(20);
    for (const [method, path] of routes.filter(([, path]) => !['/health', '/ready'].includes(path))) {
      const statusAs = async (who: string) =>
        (await api.call(method.toUpperCase(), path.replace(/\{\w+\}/, 'x'), method === 'post' ? {} : undefined, who))
          .status;
      expect([path, await statusAs(''), await statusAs('no-such-key')]).toEqual([path, 401, 401]);
      const statuses = await Promise.all(everyone.map(statusAs));
      expect([path, everyone.filter((_, i) => statuses[i] !== 403)]).toEqual([path, allowedIn(method, path)]);
      expect(Math.max(...statuses)).toBeLessThan(500);
    }
    expect((await api.call('GET', '/health', undefined, '')).status).toBe(200);
  });

  test('billing sends facts, an operator sends acts with a reason, and both send field results', async () => {
    const field = { type: 'co.order.executed', data: { kind: 'cut' } };
    const staff = { type: 'co.hold.lifted', data: { holdId: 'H1' } };
    const explained = (event) => ({ ...event, data: { ...event.data, reason: 'Por teléfono' } });
    const statusesAs = (who: string, events: object[]) =>
      Promise.all(events.map(async (event) => (await api.post('/v1/events', payment('roles', event), who)).status));

    expect(await statusesAs('billing', [{}, field, explained(staff)])).toEqual([202, 202, 403]);
    expect(await statusesAs('operator', [{}, field, staff])).toEqual([403, 400, 400]);
    expect(await statusesAs('operator', [explained(field), explained(staff)])).toEqual([202, 202]);
    expect(await statusesAs('admin', [{}, field, staff])).toEqual([202, 202, 202]);
    expect(await api.count(`events WHERE actor = 'operator' AND reason = 'Por teléfono'`)).toBe(2);
    expect(await api.count(`events WHERE subject = 'roles'`)).toBe(7);
  });

  test('a key works until it is revoked, is stored only as a hash, and its name is never reused', async () => {
    const wanted = { name: 'ana', roles: ['viewer'], reason: 'Auditoría' };
    const { key } = (await api.post('/v1/keys', wanted)).body;
    expect((await api.call('GET', '/v1/cases', undefined, key)).status).toBe(200);
    expect(JSON.stringify((await database.query('SELECT * FROM api_keys')).rows)).not.toContain(key.slice(7));

    await api.post('/v1/keys/ana/revocation', { reason: 'Terminó' });
    expect((await api.call('GET', '/v1/cases', undefined, key)).status).toBe(401);
    expect((await api.get('/v1/keys')).items).toContainEqual(
      expect.objectContaining({ name: 'ana', createdFor: 'Auditoría', revokedBy: 'admin', revokedFor: 'Terminó' }),
    );
    expect((await api.post('/v1/keys', wanted)).status).toBe(409);
    expect((await api.post('/v1/keys/admin/revocation', { reason: 'The last one' })).status).toBe(409);
  });

  test('of several first starts at once, one makes the first key', async () => {
    const { database: fresh } = await createDatabase();
    const made = (await Promise.all([1, 2, 3, 4, 5].map(() => ensureFirstKey(fresh)))).filter(Boolean);
    expect(made).toHaveLength(1);
    expect(await holderOf(fresh, made[0]!)).toEqual({ name: 'admin', roles: ['billing', 'operator', 'viewer'] });
    expect(await ensureFirstKey(fresh, 'given-too-late')).toBeUndefined();
    await fresh.end();
  });
});

describe('events in', () => {
  test('the same event again is known, and the same id with other content refuses its batch', async () => {
    const event = payment('twice');
    const first = await api.post('/v1/events', event, 'billing', 'application/cloudevents+json; charset=utf-8');
    expect([first.status, first.body]).toEqual([202, { stored: 1, known: 0 }]);
    const sameInUtc = { ...event, time: '2026-03-02T14:00:00Z', data: { amount: '1000', paymentId: 'P1' } };
    const again = await api.post('/v1/events', [sameInUtc, event], 'billing', 'application/cloudevents-batch+json');
    expect([again.status, again.body]).toEqual([202, { stored: 0, known: 2 }]);

    const changed = { ...event, data: { paymentId: 'P1', amount: '1001' } };
    const conflict = await api.post('/v1/events', [payment('twice'), changed]);
    expect([conflict.status, fields(conflict)]).toEqual([409, ['events[1].id']]);
    expect(await api.count(`events WHERE subject = 'twice'`)).toBe(1);
  });

  test('a bad batch is refused whole, naming each event and field', async () => {
    const refused = await api.post('/v1/events', [
      payment('bad'),
      payment('bad', { time: '2026-02-30T09:00:00-05:00', data: { paymentId: 'P', amount: 12.5, extra: 1 } }),
      payment('bad', { type: 'co.nothing.happened' }),
      payment('bad\u0000'),
      payment('bad', { time: '2099-01-01T00:00:00Z' }),
      null,
    ]);
    expect(refused.headers.get('content-type')).toBe('application/problem+json');
    expect(refused.body).toMatchObject({ type: 'about:blank', title: 'Bad Request', status: 400 });
    expect(fields(refused)).toEqual([
      ...['events[1].time', 'events[1].data.amount', 'events[1].data.extra'],
      ...['events[2].type', 'events[3].subject', 'events[4].time', 'events[5]'],
    ]);
    expect(await api.count(`events WHERE subject = 'bad'`)).toBe(0);
  });

  test('a body that is not JSON, or is past a limit, is refused with the cause', async () => {
    const answer = async (body: unknown, type?: string) => {
      const refused = await api.post('/v1/events', body, 'billing', type);
      return `${refused.status} ${refused.body.detail}`;
    };
    expect(await answer('{\n  "id": 1,\n}')).toMatch(/^400 body: is not valid JSON.* line 3, column 1/);
    expect(await answer('')).toMatch(/^400 body: is empty/);
    expect(await answer(Buffer.from('{"id": "año"}', 'latin1'))).toMatch(/^400 .*UTF-8/);
    expect(await answer(payment('limits'), 'text/plain')).toMatch(/^415 /);
    expect(await answer('['.repeat(33) + ']'.repeat(33))).toMatch(/^400 .*32 levels/);
    expect(await answer('['.repeat(32) + ']'.repeat(32))).toMatch(/^400 events\[0\]/);

    const full = Array.from({ length: 1000 }, () => payment('limits', { source: '"[{'.repeat(20) }));
    expect(await answer([...full, payment('limits')])).toMatch(/^413 .*at most 1000/);
    expect(await answer('[]'.padEnd(REQUEST_LIMITS.bytes + 1))).toMatch(/^413 .*bytes/);
    expect((await api.post('/v1/events', JSON.stringify(full).padEnd(REQUEST_LIMITS.bytes))).body.stored).toBe(1000);
  });

  test('a chunked body is refused once it passes the limit, without waiting for its end', async () => {
    const headers = { authorization: `Bearer ${api.keys.billing}`, 'content-type': 'application/json' };
    const sending = request(`${api.url}/v1/events`, { method: 'POST', headers });
    const status = new Promise((resolve, reject) =>
      sending.on('response', (response) => resolve(response.statusCode)).on('error', reject),
    );
    sending.write('['.padEnd(REQUEST_LIMITS.bytes + 1));
    expect(await status).toBe(413);
    sending.destroy();
  });

  test('overlapping batches sent at once store each event once and number each inbox without a gap', async () => {
    const events = Array.from({ length: 120 }, (_, i) => payment(`race-${i % 7}`));
    const batches = [0, 10, 20, 30, 40, 50, 60].map((from) => events.slice(from, from + 60));
    const answers = await Promise.all(
      batches.map((batch, i) => api.post('/v1/events', i % 2 ? batch.reverse() : batch)),
    );
    expect(answers.map(({ status }) => status)).toEqual(Array(7).fill(202));
    expect(answers.reduce((stored, { body }) => stored + body.stored, 0)).toBe(120);
    const { rows } = await database.query(
      `SELECT count(*)::int AS events, max(seq) AS last FROM inbox WHERE case_id LIKE '%:race-%' GROUP BY case_id ORDER BY case_id`,
    );
    expect(rows).toEqual([18, 17, 17, 17, 17, 17, 17].map((events) => ({ events, last: events })));
  });

  test('with the database away, health and events answer 503', async () => {
    const away = openDatabase(`postgres://plazos@127.0.0.1:${await freePort()}/plazos`);
    const { url, stop } = await startApi({ database: away, client: api.client, host: '127.0.0.1', port: 0 });
    const sent = await fetch(`${url}/v1/events`, { method: 'POST', headers: { authorization: 'Bearer any' } });
    expect([(await fetch(`${url}/health`)).status, sent.status]).toEqual([503, 503]);
    await expect(new PlazosClient({ PLAZOS_URL: url, PLAZOS_API_KEY: 'any' }).send([])).rejects.toMatchObject({
      kind: 'unavailable',
    });
    await stop();
    await away.end();
  });

  test("the client's refusal says whether the event, its id or the key is at fault", async () => {
    const kindOf = (key: string, event: object) =>
      new PlazosClient<object>({ PLAZOS_URL: api.url, PLAZOS_API_KEY: api.keys[key] ?? key })
        .send([payment('kinds', { id: 'kinds', ...event })])
        .catch(({ kind }) => kind);
    expect(await kindOf('billing', {})).toEqual({ stored: 1, known: 0 });
    expect(await kindOf('billing', { subject: '' })).toBe('invalid');
    expect(await kindOf('billing', { subject: 'other' })).toBe('conflict');
    expect([await kindOf('viewer', {}), await kindOf('revoked', {})]).toEqual(['forbidden', 'forbidden']);
  });

  test('the OpenAPI document has every event type and calculation, and no reference dangles', async () => {
    const document = await api.get('/openapi.json');
    const { schemas } = document.components;
    expect(Object.keys(schemas)).toEqual(
      expect.arrayContaining([...eventTypes.keys(), ...Object.keys(calculations).map((name) => `calculation.${name}`)]),
    );
    expect(schemas['co.payment.received'].properties.data.required).toEqual(['paymentId', 'amount']);
    const references = [...JSON.stringify(document).matchAll(/"\$ref":"([^"]+)"/g)].map(([, target]) => target);
    expect(references.filter((target) => !schemas[target.replace('#/components/schemas/', '')])).toEqual([]);
  });
});

describe('lists and cases', () => {
  const at = Date.parse('2026-03-24T13:00:00Z');
  const hours = (count: number) => Date.now() + count * 3_600_000;
  const deadline = (id: string, endsAt: number, more = {}) =>
    ({
      id,
      name: id,
      owedBy: 'company',
      clause: '25.4',
      data: {},
      dueAt: '',
      endsAt,
      status: 'running',
      ...more,
    }) as const;
  const task = (id: string, data = {}) =>
    ({ id, kind: 'unexpected-event', clause: '', data, choices: ['dismiss'], openedAt: at, status: 'open' }) as const;

  test('paging gives each row once, though rows share an instant and others are added meanwhile', async () => {
    const ids = Array.from({ length: 25 }, (_, i) => `o${10 + i}`);
    await storeTurn(database, 'paged', { orders: ids.map((id) => order(id)) });
    const seen: string[] = [];
    for (let after = '', page = 0; page === 0 || after; page += 1) {
      const { items, next } = await api.get(`/v1/orders?subject=paged&limit=5${after && `&after=${after}`}`);
      expect(items).toHaveLength(5);
      seen.push(...items.map(({ id }) => id));
      after = next;
      await storeTurn(database, 'paged', { orders: [order(`early${page}`, { orderedAt: at - 1 })] });
    }
    expect(seen).toEqual(ids.map((id) => `co-account:paged:${id}`));
  });

  test('a mistyped filter or cursor is refused, not ignored', async () => {
    const cursor = Buffer.from('["0000-01-01T00:00:00Z","x"]').toString('base64url');
    for (const query of [
      'subjet=1',
      'limit=0',
      'limit=1001',
      'status=late',
      'after=x',
      `after=${cursor}`,
      'subject=%00',
      'kind=a&kind=b',
    ]) {
      const refused = await api.call('GET', `/v1/tasks?${query}`);
      expect([refused.status, fields(refused)]).toEqual([400, [query.split('=')[0]]]);
    }
    expect((await api.get(`/v1/cases?subject=${encodeURIComponent("' OR '1'='1")}`)).items).toEqual([]);
    expect((await api.call('GET', '/v1/cases/co-account:nobody')).status).toBe(404);
  });

  test('deadlines that are due soon, and those missed and still owed, can each be listed', async () => {
    await storeTurn(database, 'terms', {
      deadlines: [
        deadline('later', hours(49)),
        deadline('soon', hours(47)),
        deadline('met', hours(1), { status: 'met', closedAt: at }),
        deadline('owed', hours(-1), { status: 'missed' }),
        deadline('done-late', hours(-2), { status: 'missed', closedAt: at, owedBy: 'customer' }),
      ],
    });
    const names = async (query: string) =>
      (await api.get(`/v1/deadlines?subject=terms&${query}`)).items.map(({ name }) => name);
    expect(await names('')).toEqual(['done-late', 'owed', 'met', 'soon', 'later']);
    expect(await names('dueWithinHours=48')).toEqual(['soon']);
    expect(await names('status=missed&owed=true')).toEqual(['owed']);
    expect(await names('owedBy=customer')).toEqual(['done-late']);
  });

  test("a case shows its steps' workings and events, and a task shows the event that it is about", async () => {
    const event = payment('año 1/2', { id: 'e-1', data: { paymentId: 'P1', amount: '5', reason: 'En caja' } });
    const workings = [{ name: 'total', formula: 'a + b', inputs: { a: '2', b: '3' }, value: '5', clause: '7.6' }];
    const steps = [
      { at, step: 'payment.received', clause: '7.6', data: {}, workings, eventSeq: 1 },
      { at, step: 'account.settled', clause: '7.6', data: {} },
    ];
    await storeTurn(database, event.subject, { steps, tasks: [task('t1', { eventSeq: 1 })] }, event);

    const { items } = await api.get(`/v1/cases?subject=${encodeURIComponent(event.subject)}`);
    const file = caseFileView.parse(await api.get(`/v1/cases/${items[0].id}`));
    const shown = { id: 'e-1', type: event.type, time: event.time, actor: 'billing', reason: 'En caja' };
    expect(file.timeline).toMatchObject([
      { at: '2026-03-24T08:00:00-05:00', workings, event: shown },
      { step: 'account.settled', workings: [], event: null },
    ]);
    expect(file.tasks).toMatchObject([{ event: shown }]);
    expect(file.temporalUrl).toBe('http://127.0.0.1:1/namespaces/default/workflows/co-account%3Aa~00f1o~00201~002f2');
  });

  test('of several people who decide a task at once, one does', async () => {
    await storeTurn(database, 'tasks', { tasks: [task('a:1/2'), { ...task('old'), status: 'lapsed' }] });
    const decide = (id: string, body: object) =>
      api.post(`/v1/tasks/${encodeURIComponent(`co-account:tasks:${id}`)}/decision`, body, 'operator');
    const good = { decision: 'dismiss', reason: 'Duplicado' };
    expect(fields(await decide('a:1/2', { ...good, decision: 'proceed' }))).toEqual(['decision']);
    expect(fields(await decide('a:1/2', { ...good, reason: ' ' }))).toEqual(['reason']);
    expect([(await decide('old', good)).status, (await decide('none', good)).status]).toEqual([409, 404]);

    const answers = await Promise.all([1, 2, 3].map(() => decide('a:1/2', good)));
    expect(answers.map(({ status }) => status).sort()).toEqual([202, 409, 409]);
    const { rows } = await database.query(`SELECT actor, reason, data FROM events WHERE type = 'plazos.task.decided'`);
    expect(rows).toEqual([
      { actor: 'operator', reason: 'Duplicado', data: { process: 'co-account', task: 'a:1/2', decision: 'dismiss' } },
    ]);
  });
});

describe('rules and holidays', () => {
  test('a new holiday moves a term, and records who added it and why', async () => {
    // From Monday 3 August 2026, with Friday the 7th a holiday: the 4th, 5th, 6th and 10th.
    const endsOn = async () =>
      (await api.post('/v1/calculations/term', { country: 'CO', from: '2026-08-03', businessDays: 4 })).body.result
        .endsOn;
    expect(await endsOn()).toBe('2026-08-10');
    await api.post('/v1/holidays', { country: 'CO', date: '2026-08-05', reason: 'Día cívico' }, 'operator');
    expect(await endsOn()).toBe('2026-08-11');
    const { items } = await api.get('/v1/holidays?country=CO&year=2026');
    expect(items.filter(({ date }) => date.startsWith('2026-08-0'))).toMatchObject([
      { date: '2026-08-05', businessDay: false, change: { actor: 'operator', reason: 'Día cívico' } },
      { date: '2026-08-07', businessDay: false, clause: 'Ley 51/1983', change: null },
    ]);
  });

  test('a value changes from its date on, and only to what the rule can hold', async () => {
    const key = 'co.suspension.minimum-debt';
    const change = { value: '5000', from: '2026-06-01', reason: 'Política de cartera' };
    expect((await api.post(`/v1/rules/${key}`, change, 'operator')).body.changes).toMatchObject([
      { ...change, actor: 'operator' },
    ]);
    const valueOn = async (on: string) => (await api.get(`/v1/rules?on=${on}`)).items.find((r) => r.key === key).value;
    expect([await valueOn('2026-05-31'), await valueOn('2026-06-01')]).toEqual(['0', '5000']);
    expect(fields(await api.post(`/v1/rules/${key}`, { ...change, value: 5000 }))).toEqual(['value']);
    expect(fields(await api.post(`/v1/rules/${key}`, { ...change, reason: undefined }))).toEqual(['reason']);
    expect((await api.post('/v1/rules/co.no-such-rule', change)).status).toBe(404);
  });

  test('working hours cannot be made to close before they open, on any date or in a rehearsal', async () => {
    const set = async (end: string, value: string, from: string) =>
      (await api.post(`/v1/rules/pe.calendar.${end}-at`, { value, from, reason: 'Horario' })).status;
    expect(await set('closes', '08:00', '2027-01-01')).toBe(400);
    expect(await set('closes', '12:00', '2027-01-01')).toBe(200);
    expect(await set('opens', '13:00', '2026-01-01')).toBe(400);
    const rehearsal = await api.post('/v1/rehearsals', { settings: { 'pe.calendar.opens-at': '13:00' } });
    expect(rehearsal.body.detail).toMatch(/pe.calendar.closes-at: from 2027-01-01/);
    expect(await api.count("rehearsals WHERE overrides::text LIKE '%13:00%'")).toBe(0);
  });
});
