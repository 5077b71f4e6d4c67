import { execSync } from 'node:child_process';
import { mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openDatabase } from '../../store/database.ts';
import { ensureFirstKey } from '../../store/keys.ts';
import { migrate } from '../../store/migrate.ts';
import { claimHome } from '../../workers/embedded/home.ts';
import { startPostgres } from '../../workers/embedded/postgres-server.ts';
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

test("a backup restored by the manual's steps starts braked, and takes the events since then once", async () => {
  const manual = readFileSync('docs/running/operations.md', 'utf8').split('\n');
  const follow = (step: string) =>
    execSync(
      manual.find((line) => line.includes('plazos.tar.gz') && line.includes(`# ${step}`))!,
      {
        cwd: folder,
        env: { PATH: process.env.PATH, PLAZOS_HOME: home },
      },
    );
  const brake = async (action: string) => {
    const args = ['brake', action, 'colombia-supply', '--reason', 'Backup'];
    expect(await runPlazos(args, settings)).toMatchObject({ code: 0 });
  };
  const stop = () => (serve.child.kill('SIGINT'), serve.ended);
  const steps = async () => (await api().get('/v1/cases/co-account:1000001')).timeline.map(({ step }) => step);
  const payment = {
    ...futureBill('1000001'),
    id: 'after-the-backup',
    type: 'co.payment.received',
    data: { paymentId: 'P1', amount: '120000' },
  };
  const paymentSettles = async () => {
    expect(await api().send(payment)).toBe(202);
    await eventually(async () => expect(await steps()).toContain('account.settled'));
    return steps();
  };

  let serve = await startServe(settings);
  expect(await api().send(futureBill('1000001'))).toBe(202);
  await eventually(async () => expect(await steps()).toContain('bill.issued'));
  await brake('engage');
  await stop();
  follow('back up');
  serve = await startServe(settings);
  await brake('release');
  const beforeTheLoss = await paymentSettles();
  await stop();

  renameSync(home, join(folder, 'lost'));
  follow('restore');
  serve = await startServe(settings);

  const { items } = await api().get('/v1/brakes');
  expect(items.filter(({ engaged }) => engaged).map(({ regime }) => regime)).toEqual(['colombia-supply']);
  expect(await steps()).toContain('bill.issued');
  expect(await steps()).not.toContain('payment.received');
  expect(await paymentSettles()).toEqual(beforeTheLoss);
  await brake('release');
  expect(await stop()).toBe(0);
}, 480_000);
