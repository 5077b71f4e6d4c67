import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { formatTimeline } from '../../operations/cli/timeline.ts';
import { readJsonFile, readJsonOrLines } from '../../operations/input/json.ts';
import { readScenario, rehearse } from '../../operations/rehearsals/rehearse.ts';
import { freePort } from '../../workers/ports.ts';
import { payment, serveApi, type Api } from '../support/api.ts';
import { startEngine, type Engine } from '../support/servers.ts';
import { eventually } from '../support/waiting.ts';

const folder = mkdtempSync(join(tmpdir(), 'plazos-cli-'));
let engine: Engine;
let api: Api;

beforeAll(async () => {
  engine = await startEngine();
  api = await serveApi(engine.database, engine.client);
});

afterAll(async () => {
  await api.stop();
  await engine.stop();
  rmSync(folder, { recursive: true });
});

function plazos(args: string[], input = '', env = {}): Promise<{ status: unknown; out: string; error: string }> {
  return new Promise((resolve) => {
    const options = { env: { ...process.env, PLAZOS_URL: api.url, PLAZOS_API_KEY: api.keys.admin, ...env } };
    execFile(process.execPath, ['bin/plazos.js', ...args], options, (failure, out, error) =>
      resolve({ status: failure?.code ?? 0, out, error }),
    ).stdin!.end(input);
  });
}

let files = 0;
function file(content: string | Buffer): string {
  const path = join(folder, `${(files += 1)}.json`);
  writeFileSync(path, content);
  return path;
}

function bill(subject: string, time = '2026-03-02T09:00:00-05:00') {
  const data = { billId: 'B1', amount: '120000', dueOn: '2026-03-17', suspendFrom: '2026-03-21' };
  return {
    id: `bill-${subject}`,
    type: 'co.bill.issued',
    subject,
    time,
    data: { ...data, customerClass: 'residential' },
  };
}

describe('files', () => {
  test('JSON reads the same in UTF-8 and UTF-16, with or without a byte-order mark', async () => {
    const forms = ['{"reason": "año"}', '\ufeff{"reason": "año"}\r\n'].flatMap((text) => [
      Buffer.from(text),
      Buffer.from(text, 'utf16le'),
      Buffer.from(text, 'utf16le').swap16(),
    ]);
    for (const bytes of forms) expect(await readJsonFile(file(bytes))).toEqual({ reason: 'año' });
    expect(await readJsonOrLines(file('{"a":1}\r\n\r\n{"a":2}\r\n'))).toEqual([{ a: 1 }, { a: 2 }]);
  });

  test('a file that cannot be read is refused with the cause and the place', async () => {
    await expect(readJsonFile(join(folder, 'none'))).rejects.toThrow('there is no such file');
    await expect(readJsonFile(file(Buffer.from('"año"', 'latin1')))).rejects.toThrow('save it as UTF-8');
    await expect(readJsonFile(file('{\n"a": 1\n"b": 2}'))).rejects.toThrow('comma expected at line 3, column 1');
    await expect(readJsonOrLines(file('{"a":1}\n\n{"a":x}'))).rejects.toThrow('at line 3, column 6');
  });
});

describe('commands', () => {
  test('calc needs no service, takes settings, and refuses bad input with no stack', async () => {
    const noService = { PLAZOS_URL: '', PLAZOS_API_KEY: '' };
    const calc = (input: object, ...more: string[]) =>
      plazos(['calc', 'term', '-', ...more], JSON.stringify(input), noService);
    // Tuesday 31 March, Wednesday 1 April, then Holy Thursday and Good Friday, then the 6th, 7th and 8th.
    const input = { country: 'CO', from: '2026-03-30', businessDays: 5 };
    const settings = file(JSON.stringify({ holidays: { CO: { add: ['2026-04-06'] } } }));
    const [json, changed, refused] = await Promise.all([
      calc(input, '--json'),
      calc(input, '--settings', settings),
      calc({ ...input, from: '2026-02-30' }),
    ]);
    expect(JSON.parse(json.out)).toMatchObject({ result: { endsOn: '2026-04-08' }, steps: [{ name: 'endsOn' }] });
    expect(changed.out).toMatch(/Result\n +endsOn +2026-04-09/);
    expect(refused).toEqual({ status: 1, out: '', error: expect.stringMatching(/^from: must be a date[^\n]*\n$/) });
  });

  test('an operator sends an event that fits no bill, finds its task, decides it and reads the case', async () => {
    const operator = (...args: string[]) => plazos(args, '', { PLAZOS_API_KEY: api.keys.operator });
    const subject = `cli-${Date.now()}`;
    const stray = payment(subject, { id: 'stray', type: 'co.hold.lifted', data: { holdId: 'H9' } });
    expect((await operator('send', file(JSON.stringify(stray)), '--reason', 'Llamó\notra línea')).out).toBe(
      '1 stored, 0 already known.\n',
    );
    const [task] = await eventually(async () => {
      const { items } = await api.get(`/v1/tasks?subject=${subject}&status=open`);
      expect(items).toMatchObject([{ kind: 'unexpected-event', event: { id: 'stray', actor: 'operator' } }]);
      return items;
    });
    expect((await operator('tasks', '--status', 'open')).out).toMatch(/^TASK .*\n.*\(co.hold.lifted stray\)\n$/);

    expect((await operator('decide', task.id, 'done', '--reason', 'Error de\ndigitación')).status).toBe(0);
    await eventually(async () => expect((await api.get('/v1/tasks?status=decided')).items).toHaveLength(1));
    const { out } = await operator('case', task.caseId);
    expect(out).toContain('Task decided: done');
    expect(out).toContain('operator: Error de\\u000adigitación');
  });

  test('a long file goes in batches, and a fault on its last line stops it before the first', async () => {
    const { id } = (await api.post('/v1/rehearsals', {})).body;
    const lines = Array.from({ length: 1001 }, () => JSON.stringify(payment('long')));
    const send = (more: string) => plazos(['send', '-', '--rehearsal', id, '--json'], [...lines, more].join('\n'));
    expect((await send(JSON.stringify(payment('')))).error).toBe('events[1001].subject: must not be empty\n');
    expect(JSON.parse((await send(lines[0])).out)).toEqual({ stored: 1001, known: 1 });
  });

  test('rule values keep their type, keys can be made from the database, and a missing service is named', async () => {
    const change = ['--from', '2090-01-01', '--reason', 'Prueba', '--json'];
    const away = `http://127.0.0.1:${await freePort()}`;
    const [decimal, count, key, unanswered] = await Promise.all([
      plazos(['rules', 'set', 'co.suspension.minimum-debt', '5000', ...change]),
      plazos(['rules', 'set', 'co.interest.days-in-year', '360', ...change]),
      plazos(['keys', 'create', 'rescue', '--roles', 'viewer', '--reason', 'Prueba', '--direct'], '', {
        DATABASE_URL: engine.url,
        PLAZOS_API_KEY: '',
      }),
      plazos(['cases'], '', { PLAZOS_URL: away }),
    ]);
    expect([decimal, count].map(({ out }) => JSON.parse(out).value)).toEqual(['5000', 360]);
    expect((await api.call('GET', '/v1/cases', undefined, key.out.trim())).status).toBe(200);
    expect(unanswered).toMatchObject({ status: 1, error: expect.stringContaining(`does not answer at ${away}`) });

    const [before, after] = await Promise.all(['2089-12-31', '2090-01-01'].map((on) => plazos(['rules', '--on', on])));
    expect(before.out).toMatch(/^co.suspension.minimum-debt +0 +2019-04-12 /m);
    expect(after.out).toMatch(/^co.suspension.minimum-debt +5000 +2090-01-01 /m);
    expect(after.out).not.toContain('{');
  });
});

describe('rehearsals', () => {
  test('one is created, sent events, advanced, decided in and deleted, apart from all that is live', async () => {
    const { id } = (await api.post('/v1/rehearsals', { settings: { holidays: { CO: { add: ['2026-03-24'] } } } })).body;
    const path = `/v1/rehearsals/${id}`;
    const stray = { ...bill('r1'), id: 'stray', type: 'co.hold.lifted', data: { holdId: 'H9' } };
    await api.post(`${path}/events`, [bill('r1'), stray], 'operator');
    const advance = (until: string) => api.post(`${path}/advance`, { until }, 'operator');

    // The 21st is a Saturday, the 23rd a holiday, and the settings make the 24th another.
    const { body } = await advance('2026-03-26T00:00:00-05:00');
    expect(body.atRest).toBe(true);
    expect(body.timeline).toContainEqual(
      expect.objectContaining({ step: 'suspension.ordered', at: '2026-03-25T08:00:00-05:00' }),
    );
    expect((await advance('2026-03-01T00:00:00-05:00')).status).toBe(400);
    expect((await api.get(`/v1/orders?rehearsal=${id}&harmful=true`)).items).toMatchObject([{ releasedAt: null }]);
    for (const live of ['cases?subject=r1', 'orders?subject=r1', 'orders/feed']) {
      expect((await api.get(`/v1/${live}`)).items).toEqual([]);
    }

    const [task] = (await api.get(`/v1/tasks?rehearsal=${id}&kind=unexpected-event`)).items;
    await api.post(`/v1/tasks/${encodeURIComponent(task.id)}/decision`, { decision: 'done', reason: 'Ensayo' });
    expect((await advance('2026-03-26T00:00:00-05:00')).body.timeline).toContainEqual(
      expect.objectContaining({ step: 'task.decided', at: '2026-03-26T00:00:00-05:00' }),
    );

    const workflow = engine.client.workflow.getHandle(task.caseId);
    expect((await workflow.describe()).status.name).toBe('RUNNING');
    expect((await api.call('DELETE', path)).status).toBe(200);
    expect((await api.call('GET', path)).status).toBe(404);
    expect((await api.get(`/v1/cases?rehearsal=${id}`)).items).toEqual([]);
    await eventually(async () => {
      expect(
        await workflow.describe().then(
          ({ status }) => status.name,
          ({ name }) => name,
        ),
      ).not.toBe('RUNNING');
    });
  });

  test('the steps of several accounts merge by time, and read as sentences', async () => {
    const paid = payment('a', { time: '2026-03-04T09:00:00-05:00' });
    const events = [bill('a'), paid, bill('b', '2026-03-03T14:00:00Z')];
    const scenario = readScenario({ until: '2026-03-05T00:00:00-05:00', events });
    const { timeline } = await rehearse(engine.database, scenario, 'test');
    const facts = timeline.filter(({ step }) => ['bill.issued', 'payment.received'].includes(step));
    expect(facts.map(({ subject, at }) => `${subject} ${at}`)).toEqual([
      'a 2026-03-02T09:00:00-05:00',
      'b 2026-03-03T09:00:00-05:00',
      'a 2026-03-04T09:00:00-05:00',
    ]);
    expect(formatTimeline(timeline)).toContain('2026-03-03 09:00  co-account:b  Bill B1 was issued for $ 120000');
  });

  test('a scenario that uses one id for two events leaves no rehearsal behind', async () => {
    const events = [bill('a'), { ...bill('b'), id: 'bill-a' }];
    expect((await api.post('/v1/rehearsals', { about: 'Clash', events })).status).toBe(409);
    expect((await api.get('/v1/rehearsals')).items.map(({ about }) => about)).not.toContain('Clash');
  });
});
