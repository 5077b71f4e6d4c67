import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readScenario, rehearse } from '../../operations/rehearsals/rehearse.ts';
import { recordedProcesses } from '../../workers/embedded/home.ts';
import { freePort } from '../../workers/ports.ts';
import { plazos, runPlazos, stopCommands } from '../support/commands.ts';
import { startEngine } from '../support/servers.ts';
import { eventually } from '../support/waiting.ts';

const folder = mkdtempSync(join(tmpdir(), 'plazos-test-'));
const TMPDIR = join(folder, 'tmp');
mkdirSync(TMPDIR);

afterAll(async () => {
  await stopCommands();
  rmSync(folder, { recursive: true });
});

function file(name: string, content: object | string) {
  writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  return join(folder, name);
}

// 7 August 2026 is a Friday and a holiday in Colombia, so the first business day from it is Monday the 10th.
const bill = {
  id: 'bill',
  type: 'co.bill.issued',
  subject: '3000001',
  time: '2026-07-20T09:00:00-05:00',
  data: { billId: 'B1', amount: '98000', dueOn: '2026-08-04', suspendFrom: '2026-08-07', customerClass: 'residential' },
};
const payment = {
  id: 'payment',
  type: 'co.payment.received',
  subject: '3000001',
  time: '2026-08-03T10:00:00-05:00',
  data: { paymentId: 'P1', amount: '98000' },
};
const until = '2026-08-20T00:00:00-05:00';
const unpaid = file('unpaid.json', { until, events: [bill] });
const paid = file('paid.json', { until, events: [bill, payment] });

async function startedServers() {
  return eventually(() => {
    const processes = readdirSync(TMPDIR).flatMap((home) => recordedProcesses(join(TMPDIR, home)));
    expect(processes.map(({ name }) => name).sort()).toEqual(['Postgres', 'Temporal', 'plazos']);
    return processes;
  });
}

test('bad files are all named, with field and cause, and nothing is run', async () => {
  const broken = file('broken.json', '{"until": ');
  const wrong = file('wrong.json', { until, events: [{ ...bill, data: { ...bill.data, amount: 'much' } }] });

  const { code, stdout, stderr } = await runPlazos(['run', paid, broken, wrong, 'absent.json', '--json'], { TMPDIR });

  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
  expect(stderr).toContain(`${broken}: is not valid JSON`);
  expect(stderr).toContain(`${wrong}: events[0].data.amount: `);
  expect(stderr).toContain('absent.json: there is no such file');
});

test('Ctrl-C while it starts stops its servers and deletes their data', async () => {
  const run = plazos(['run', unpaid], { TMPDIR });
  const processes = await startedServers();

  run.child.kill('SIGINT');

  expect(await run.ended).toBe(130);
  expect(processes.filter(({ isAlive }) => isAlive())).toEqual([]);
  expect(readdirSync(TMPDIR)).toEqual([]);
});

test("files are rehearsed apart and printed in order, on servers of the run's own, after a killed run's are cleared", async () => {
  const killed = plazos(['run', unpaid], { TMPDIR });
  const orphans = await startedServers();
  killed.child.kill('SIGKILL');
  await killed.ended;
  const nobody = `127.0.0.1:${await freePort()}`;

  const { code, stdout, stderr } = await runPlazos(['run', unpaid, paid, unpaid, '--json'], {
    TMPDIR,
    TEMPORAL_ADDRESS: nobody,
    DATABASE_URL: `postgres://${nobody}/plazos`,
  });

  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  const suspensions = stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line).timeline.filter(({ step }) => step === 'suspension.ordered'));
  const ordered = {
    subject: '3000001',
    at: expect.stringMatching(/^2026-08-10T.*-05:00$/),
    clause: expect.any(String),
  };
  expect(suspensions).toMatchObject([[ordered], [], [ordered]]);
  expect(orphans.filter(({ isAlive }) => isAlive())).toEqual([]);
  expect(readdirSync(TMPDIR)).toEqual([]);
});

test('a rehearsal whose case cannot get on fails with the cause, and does not hang', async () => {
  const { database, client, stop } = await startEngine();
  await database.query('ALTER TABLE steps ADD CONSTRAINT no_steps CHECK (false)');

  const rehearsal = rehearse(database, readScenario({ until, events: [bill] }), 'test', client).finally(stop);

  await expect(rehearsal).rejects.toThrow(/co-account:3000001 is stuck: .* keeps failing: .*no_steps/);
});
