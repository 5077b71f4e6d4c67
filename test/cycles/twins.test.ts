// Whatever their history, an account in a cycle and one with its own workflow end alike. SEED and ACCOUNTS look further.
import { TestWorkflowEnvironment } from '@temporalio/testing';
import { readSettings } from '../../shared/settings.ts';
import { addDays, localDate, MINUTE } from '../../shared/time.ts';
import { changeRules } from '../../store/rules.ts';
import { startRelay } from '../../workers/relay.ts';
import { registerSearchAttributes } from '../../workers/temporal.ts';
import { startWorker } from '../../workers/worker.ts';
import { DAY, historyOf, inOrder, muddled } from '../accounts/histories.ts';
import { seeded } from '../chaos/random.js';
import { allAtRest, inDays } from '../support/live.ts';
import { createDatabase, startEngine, timeSkippingServerPath } from '../support/servers.ts';
import { comesTrue } from '../support/waiting.ts';
import { FIRST_SEED, logMoves, movesMade, seenOfTwins, sendToTwins, SETTINGS, shifted } from './twins.ts';

const AT_MOST_MS = 3_600_000;
const historiesOf = (count) =>
  (['co', 'ar'] as const).flatMap((country) =>
    Array.from({ length: Number(process.env.ACCOUNTS ?? count) }, (_, n) => historyOf(country, FIRST_SEED + n)),
  );
const daysUntil = (date) => Math.round((Date.parse(inDays(0)) - Date.parse(date)) / DAY);

const fact = (day, type, data) => ({ type: `co.${type}`, at: Date.parse(`2026-${day}T15:00:00Z`), data });
const billOf = (month) => {
  const dates = { dueOn: `2026-${month}-20`, suspendFrom: `2026-${month}-25` };
  return fact(`${month}-06`, 'bill.issued', {
    billId: month,
    amount: '100000',
    customerClass: 'residential',
    ...dates,
  });
};
/** Whatever the seeds bring, one account is suspended on a timer, comes back, and is then late again. */
const THERE_AND_BACK = {
  subject: 'co-back',
  events: [
    billOf('01'),
    fact('01-29', 'order.executed', { kind: 'suspension' }),
    fact('02-02', 'payment.received', { paymentId: 'P1', amount: '160000' }),
    fact('02-03', 'order.executed', { kind: 'reconnection' }),
    billOf('02'),
  ],
};

async function expectAlike(database, histories, slackMs) {
  for (const { subject } of histories) {
    const { own, cycled } = await seenOfTwins(database, subject, slackMs);
    expect(cycled).toEqual(own);
  }
  const some = expect.any(Number);
  expect(await movesMade(database)).toEqual({ batch: some, 'handed over': some, 'taken back': some });
}

test(
  'with news that is late, repeated or voided, holidays that change and moves between cycles',
  async () => {
    const engine = await startEngine();
    const { database } = engine;
    const { next, below } = seeded(FIRST_SEED, 'twins');
    const change = (settings) => changeRules(database, readSettings(settings), 'test', 'Test');
    const days = { remove: [inDays(0), inDays(1)] };
    const allDay = ['co', 'ar'].flatMap((country) => [
      [`${country}.calendar.opens-at`, '00:00'],
      [`${country}.calendar.closes-at`, '24:00'],
    ]);
    const PIECES = 6;
    const histories = historiesOf(5);
    // The histories end yesterday. In some, nothing is due for months, so the cycle keeps the account while it is open.
    const told = histories.map((history, n) => {
      const heard = muddled(history).sort((a, b) => (a.recordedtime ?? a.time).localeCompare(b.recordedtime ?? b.time));
      return shifted(heard, daysUntil('2026-06-26'), [0, 120, 170][n % 3]).flatMap((event) => {
        const data = { eventId: event.id, reason: 'Error de digitación' };
        const time = new Date().toISOString();
        const voiding = { id: `${event.id}-void`, subject: event.subject, type: 'plazos.event.voided', time, data };
        return next() < 0.06 ? [event, voiding] : [event];
      });
    });
    try {
      await logMoves(database);
      await change({ ...SETTINGS, ...Object.fromEntries(allDay), holidays: { CO: days, AR: days } });
      for (let piece = 0; piece < PIECES; piece += 1) {
        const cut = (events, n) => Math.round((n * events.length) / PIECES);
        const events = told.flatMap((all) => all.slice(cut(all, piece), cut(all, piece + 1)));
        await sendToTwins(database, events, () => `muddled-${below(2)}`);
        await allAtRest(database);
        if (piece !== PIECES - 2) continue;
        const add = Array.from({ length: 40 }, (_, n) => inDays(2 + 4 * n));
        await change({ holidays: { CO: { add }, AR: { add } } });
        await allAtRest(database);
      }
      await expectAlike(database, histories, MINUTE);
    } finally {
      await engine.stop();
    }
  },
  AT_MOST_MS,
);

test(
  'as months pass on real timers',
  async () => {
    // An activity that stays would keep the server from skipping time.
    process.env.PLAZOS_CYCLE_STAY_SECONDS = '0';
    const server = await TestWorkflowEnvironment.createTimeSkipping({
      server: { executable: { type: 'existing-path', path: await timeSkippingServerPath() } },
    });
    const { database } = await createDatabase();
    await registerSearchAttributes(server.connection, 'default');
    const target = { connection: { address: server.address }, namespace: 'default', taskQueue: 'skipping' };
    const worker = await startWorker(database, target);
    const relay = startRelay(database, server.client, 'skipping');

    // That server starts today and only goes forward. Its time is not Postgres's, so nothing here may be told again.
    const weeks = 7 * Math.ceil(daysUntil('2026-01-04') / 7 + 1);
    const histories = [...historiesOf(1), THERE_AND_BACK];
    const endsOn = addDays('2026-01-05', weeks + Number(process.env.DAYS ?? 75));
    const events = histories
      .flatMap((history) => {
        const all = inOrder(history);
        const adoption = all.findIndex(({ type }) => type.endsWith('adopted'));
        return shifted(all.slice(Math.max(0, adoption)), weeks);
      })
      .filter(({ time }) => localDate('CO', Date.parse(time)) < endsOn)
      .sort((a, b) => a.time.localeCompare(b.time));

    const WAKINGS = `SELECT (alarm ->> 'at')::float8 AS at FROM cases
      UNION ALL SELECT extract(epoch FROM ends_at) * 1000 FROM deadlines WHERE status = 'running'
      UNION ALL SELECT extract(epoch FROM wake_at) * 1000 FROM mailboxes`;
    const firstWaking = async () =>
      (await database.query(`SELECT min(at) AS at FROM (${WAKINGS}) AS wakings`)).rows[0].at ?? Infinity;
    const settle = (now) =>
      comesTrue(async () => {
        const busy = `SELECT FROM mailboxes WHERE relay_at IS NOT NULL
          UNION ALL SELECT FROM cycles WHERE calls > 0 OR busy_until > now()`;
        return (await firstWaking()) > now && !(await database.query(busy)).rowCount;
      });
    /** From timer to timer, since a handover takes the relay a moment that the server would skip days of. */
    async function passTimeUntil(limit) {
      for (let now = await server.currentTimeMs(); now < limit;) {
        const to = Math.min(limit, await firstWaking());
        await server.sleep(Math.max(1, to - now));
        now = await server.currentTimeMs();
        await settle(to);
      }
    }
    try {
      await logMoves(database);
      await changeRules(database, readSettings(SETTINGS), 'test', 'Test');
      for (const event of events) {
        await passTimeUntil(Date.parse(event.time));
        await sendToTwins(database, [event], () => 'timed');
        await settle(0);
      }
      await passTimeUntil(Date.parse(endsOn));
      await expectAlike(database, histories, 0);
    } finally {
      await relay.stop();
      await worker.stop();
      await database.end();
      await server.teardown();
    }
  },
  AT_MOST_MS,
);
