import { execSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { HOUR } from '../../shared/time.ts';
import { openDatabase } from '../../store/database.ts';
import { ensureFirstKey } from '../../store/keys.ts';
import { migrate } from '../../store/migrate.ts';
import { claimHome } from '../../workers/embedded/home.ts';
import { startPostgres } from '../../workers/embedded/postgres-server.ts';
import { openClient, temporalTarget } from '../../workers/temporal.ts';
import { apiAt, futureBill, runPlazos, settingsForServe, startServe, stopCommands } from '../support/commands.ts';
import { eventually } from '../support/waiting.ts';

const KEY = 'a-key-for-this-test';
const folder = mkdtempSync(join(tmpdir(), 'plazos-test-'));
const home = join(folder, 'my home');
const api = () => apiAt(settings.PLAZOS_PORT, KEY);
let settings;

beforeAll(async () => {
  settings = { ...(await settingsForServe(home)), PLAZOS_API_KEY: KEY };
  // A home that has its key is past its first start, which would rehearse every example.
  const claimed = await claimHome(home);
  const postgres = await startPostgres(claimed);
  await migrate(postgres.url);
  const database = openDatabase(postgres.url);
  await ensureFirstKey(database, KEY);
  await database.end();
  await postgres.stop();
  await claimed.stop();
});

afterAll(async () => {
  await stopCommands();
  await (await claimHome(home)).stop();
  rmSync(folder, { recursive: true });
});

const manual = readFileSync('docs/running/operations.md', 'utf8').split('\n');
const follow = (step: string) =>
  execSync(
    manual.find((line) => line.includes('plazos.tar.gz') && line.includes(`# ${step}`))!,
    {
      cwd: folder,
      env: { PATH: process.env.PATH, PLAZOS_HOME: home },
    },
  );
async function command(...args: string[]) {
  const { code, stdout, stderr } = await runPlazos(args, settings);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  return stdout;
}
const brake = (action: string) => command('brake', action, 'colombia-supply', '--reason', 'Backup');
async function rebuildAll() {
  await command('rebuild', '--all', '--reason', 'Restored');
  await eventually(async () => expect(await api().get('/v1/sweep')).toEqual({ sweeping: false }));
}

const [PAYER, WAITER, NEWCOMER] = ['co-account:payer', 'co-account:waiter', 'co-account:newcomer'];
const [OUTAGE, WORKS] = ['co-outage:circuit:I-1', 'co-works:waiter:E-1'];
const caseNamed = (id: string) => api().get(`/v1/cases/${id}`);
const steps = async (id: string) => ((await caseNamed(id)).timeline ?? []).map(({ step }) => step);
const reaches = (id: string, step: string) => eventually(async () => expect(await steps(id)).toContain(step));
const event = (subject: string, type: string, data: object) => ({ ...futureBill(subject), id: type, type, data });
const sinceTheBackup = [
  event('payer', 'co.payment.received', { paymentId: 'P1', amount: '50000' }),
  futureBill('newcomer'),
];

/** The steps that they leave, which must be the same however often the service is restored. */
async function sendEventsSinceTheBackup() {
  for (const one of sinceTheBackup) expect(await api().send(one)).toBe(202);
  await Promise.all([reaches(PAYER, 'payment.received'), reaches(NEWCOMER, 'bill.issued')]);
  return [...(await steps(PAYER)), ...(await steps(NEWCOMER))].filter((step) => step !== 'case.rebuilt');
}

/** When the timer of the case's running workflow will fire, to the second. */
async function timerOf(id: string) {
  const client = openClient(temporalTarget(`127.0.0.1:${settings.PLAZOS_TEMPORAL_PORT}`));
  try {
    const { events } = await client.workflow.getHandle(id).fetchHistory();
    const { eventTime, timerStartedEventAttributes } = events.findLast((one) => one.timerStartedEventAttributes);
    return (Number(eventTime.seconds) + Number(timerStartedEventAttributes.startToFireTimeout.seconds)) * 1000;
  } finally {
    await client.connection.close();
  }
}

/** Of an account and a story that get no event after the restore. */
const farTimers = () => Promise.all([WAITER, WORKS].map((id) => eventually(() => timerOf(id))));

let serve, beforeTheLoss, noticeDueAt, timers;
const stop = () => (serve.child.kill('SIGINT'), serve.ended);

describe("a backup of Postgres alone, restored by the manual's steps", () => {
  beforeAll(async () => {
    serve = await startServe(settings);
    await brake('engage');
    // The public is owed 48 hours' notice, so that term ends a little after the restore.
    noticeDueAt = Math.ceil(Date.now() / 1000) * 1000 + 35_000;
    const [startsAt, endsAt] = [48, 49].map((hours) => new Date(noticeDueAt + hours * HOUR).toISOString());
    const planned = event('circuit', 'co.outage.planned', {
      outageId: 'I-1',
      startsAt,
      endsAt,
      affectsIndustry: false,
    });
    const works = event('waiter', 'co.works.required', { caseId: 'E-1' });
    for (const one of [futureBill('payer'), futureBill('waiter'), planned, works])
      expect(await api().send(one)).toBe(202);
    await Promise.all([reaches(PAYER, 'bill.issued'), reaches(OUTAGE, 'notice.ordered')]);
    timers = await farTimers();
    await stop();
    follow('back up');

    serve = await startServe(settings);
    await brake('release');
    beforeTheLoss = await sendEventsSinceTheBackup();
    await stop();
    renameSync(home, join(folder, 'lost'));
  }, 480_000);

  async function checkRestored() {
    const { items } = await api().get('/v1/brakes');
    expect(items.filter(({ engaged }) => engaged).map(({ regime }) => regime)).toEqual(['colombia-supply']);
    expect(await steps(PAYER)).toContain('bill.issued');
    expect(await steps(PAYER)).not.toContain('payment.received');

    await rebuildAll();
    expect(await sendEventsSinceTheBackup()).toEqual(beforeTheLoss);
    for (const [place, at] of (await farTimers()).entries()) expect(Math.abs(at - timers[place])).toBeLessThan(30_000);

    await reaches(OUTAGE, 'deadline.missed');
    const { timeline, orders, tasks } = await caseNamed(OUTAGE);
    const missed = timeline.filter(({ step }) => step === 'deadline.missed');
    expect(missed.map(({ at }) => Date.parse(at))).toEqual([noticeDueAt]);
    expect([orders, tasks].map((list) => list.map(({ kind }) => kind))).toEqual([['notice'], ['reschedule']]);
    const sent = (await api().get('/v1/orders/feed')).items.map(({ data }) => data.orderId);
    expect(sent.sort()).toEqual([`${OUTAGE}:notice-1`, `${WORKS}:notice-1`]);
    await brake('release');
    expect(await stop()).toBe(0);
  }

  test('with an empty Temporal, starts braked, runs its timers and takes the events since then once', async () => {
    follow('restore');
    expect(existsSync(join(home, 'temporal.db'))).toBe(false);
    serve = await startServe(settings);
    await checkRestored();
  }, 480_000);

  test('does the same with the Temporal that has seen those events', async () => {
    await stop();
    rmSync(home, { recursive: true });
    follow('restore');
    for (const file of readdirSync(join(folder, 'lost')).filter((name) => name.startsWith('temporal.db')))
      renameSync(join(folder, 'lost', file), join(home, file));
    serve = await startServe(settings);
    await checkRestored();
  }, 480_000);
});
