// What earlier releases left in Postgres must go on under this one. See docs/running/upgrades.md.
// Expected values are the earlier release's own rows, or are worked by hand.
import { processes } from '../../shared/catalogue.ts';
import { readScenarioEvents } from '../../shared/events.ts';
import { DIFFERENCES_TASK } from '../../shared/retelling.ts';
import { localDate } from '../../shared/time.ts';
import { acceptEvents } from '../../store/intake.ts';
import { moveClock } from '../../store/rehearsals.ts';
import { payment } from '../support/api.ts';
import { endEveryCase, ENDLESS } from './endings.ts';
import { formats, openFixture, readFixture, type Upgraded } from './upgraded.ts';

const HELD = ['co-account:held-1', 'co-account:held-2'];
const RELIEVED = ['pe-recovery:relieved-1:REC-1', 'pe-recovery:relieved-2:REC-1'];
/** Its appeal against the cut has had no answer since August, so silence has granted it. */
const UNANSWERED = 'co-account:2000002-2026-08-11';
/** The cases in which today's code decides otherwise than the release that recorded them. */
const DIFFERING = {
  'format-1': [...HELD, ...RELIEVED, UNANSWERED],
  'format-2': [UNANSWERED],
  'format-3': [UNANSWERED],
};

/** Formats 1 to 3 kept no term to answer on a lease guarantee, so a lease under review gains one, and staff are told. */
const gainingATerm = ({ before }: Upgraded) =>
  Object.keys(before).filter((id) => id.includes('co-lease:') && before[id].stage === 'review');

/** Up to format 4, a Peruvian decision and an appeal had no letter, and a recovery asked staff how its claim had ended. */
const meetingTheDirective = ({ before }: Upgraded) =>
  Object.keys(before).filter((id) => {
    const owes = ({ name, closed_at }) => ['claim-notice', 'appeal-forwarding'].includes(name) && !closed_at;
    const asks = ({ kind, status }) => kind === 'claim-pending' && status === 'open';
    return id.includes('pe-') && (before[id].deadlines.some(owes) || before[id].tasks.some(asks));
  });

/** A Peruvian claim also gains tasks for the proofs and the measure that it has no record of. They are no difference. */
function lessNewDuties(cases: object) {
  const isOld = ({ kind }) => !['inspect-supply', 'proofs-missing', 'state-measure'].includes(kind);
  return Object.fromEntries(
    Object.entries(cases).map(([id, one]) => [id, one && { ...one, tasks: one.tasks.filter(isOld) }]),
  );
}

const isLive = (id: string) => !id.startsWith('rehearsal:');
/** Any other goes on from its state, so its first write has its mail in it. */
const isToldAgain = (id: string) =>
  !processes.some(({ name, drivesBatches }) => drivesBatches && id.includes(`${name}:`));
const pick = (cases: object, ids: string[]) => Object.fromEntries(ids.map((id) => [id, cases[id]]));
const ofKind = (list, wanted: string) => list.filter(({ kind }) => kind === wanted);

describe.each(formats)('the running cases of %s', (format) => {
  let differing: string[];
  const sequel = JSON.parse(readFixture(`${format}/sequel.json`));
  let service: Upgraded;
  const leftOpen = () => Object.keys(service.before).filter((id) => service.before[id].status === 'open');
  const withDifferences = async () =>
    (await service.rows('SELECT case_id FROM tasks WHERE kind = $1 ORDER BY 1', DIFFERENCES_TASK)).map(
      ({ case_id }) => case_id,
    );

  beforeAll(async () => {
    service = await openFixture(`${format}/running.sql`);
    differing = [
      ...(DIFFERING[format] ?? []),
      ...(format < 'format-4' ? gainingATerm(service) : []),
      ...meetingTheDirective(service),
    ].sort();
  });
  afterAll(() => service.stop());

  test('the sweep takes up every open live case and no other, and that alone changes nothing', async () => {
    await service.startWorkers();

    const live = leftOpen().filter(isLive);
    const takenUp = await service.takenUp();
    expect(Object.keys(takenUp).sort()).toEqual(live.sort());
    const same = live.filter((id) => !differing.includes(id));
    expect(lessNewDuties(pick(takenUp, same))).toEqual(pick(service.before, same));
    expect(await withDifferences()).toEqual(differing.filter((id) => live.includes(id)));
  });

  test('a payment that the earlier release accepted and never read brings one reconnection', async () => {
    const { orders, messages } = (await service.now())['co-account:unheard'];
    expect(ofKind(service.before['co-account:unheard'].orders, 'reconnection')).toEqual([]);
    expect(ofKind(orders, 'reconnection')).toMatchObject([{ status: 'open' }]);
    expect(messages.filter(({ order_id }) => order_id.includes('reconnection'))).toHaveLength(1);
  });

  test('a fee that was notified stays, and a new one is the fee of its day', async () => {
    const fees = async (id: string) =>
      ofKind((await service.now())[id].orders, 'reconnection').map(({ data }) => data.fee);
    const [{ from }] = await service.rows(
      `SELECT change ->> 'from' AS from FROM rule_changes WHERE change ->> 'value' = '52000'`,
    );
    const time = new Date();
    await service.post('/v1/events', payment('suspended', { time, data: { paymentId: 'P1', amount: '9000000' } }));
    await service.atRest();
    expect(await fees('co-account:restoring')).toEqual(['45000']);
    expect(await fees('co-account:suspended')).toEqual([localDate('CO', time.getTime()) < from ? '48000' : '52000']);
  });

  test('a rehearsal is taken up on its next mail, and goes on as it did under the earlier release', async () => {
    await Promise.all(
      sequel.examples.map(({ rehearsal, until }) => service.post(`/v1/rehearsals/${rehearsal}/advance`, { until })),
    );
    await service.atRest();

    const rehearsed = leftOpen().filter((id) => !isLive(id) && isToldAgain(id) && !differing.includes(id));
    expect(lessNewDuties(pick(await service.takenUp(), rehearsed))).toEqual(pick(service.before, rehearsed));
    const [cases, orders] = await Promise.all([
      service.rows(`SELECT id, stage, status FROM cases WHERE rehearsal <> '' ORDER BY id`),
      service.rows(`SELECT case_id, kind, data, status FROM orders WHERE rehearsal <> '' ORDER BY case_id, pk`),
    ]);
    // New tasks keep these open.
    const mayWait = (id: string) => id.includes('pe-claim:') || meetingTheDirective(service).includes(id);
    const standing = ({ id, stage, status }) => ({ id, stage, status: mayWait(id) || status });
    expect(cases.map(standing)).toEqual(sequel.cases.map(standing));
    const isNew = ({ data }) =>
      (format < 'format-4' && data.name === 'guarantee-answer') ||
      ['claim-ruling', 'appeal-cover'].includes(data.notice);
    expect(orders.filter((order) => !isNew(order))).toEqual(sequel.orders);
  });

  if (format === 'format-1') {
    const decide = async (id: string, decision: string) => {
      const [task] = ofKind((await service.now())[id].tasks, DIFFERENCES_TASK);
      await service.post(`/v1/tasks/${encodeURIComponent(task.id)}/decision`, { decision, reason: 'Test' });
      await service.atRest();
      return (await service.now())[id];
    };

    test('a hold that it wrongly kept gives one task, and the suspension waits for either choice', async () => {
      // The crews work round the clock in the fixture, so only the task can stand in the way.
      for (const date of [Date.now(), Date.now() + 600_000].map((at) => localDate('CO', at)))
        await service.post('/v1/holidays', { country: 'CO', date, businessDay: true, reason: 'Test' });
      await service.atRest();

      for (const [id, decision] of [
        [HELD[0], 'done'],
        [HELD[1], 'send-difference'],
      ]) {
        const [was, waiting] = [service.before[id], (await service.now())[id]];
        expect(was).toMatchObject({ stage: 'held', orders: [{ kind: 'suspension', status: 'withdrawn' }] });
        expect([waiting.orders, waiting.messages]).toEqual([was.orders, was.messages]);
        expect(waiting.tasks).toMatchObject([{ kind: DIFFERENCES_TASK, status: 'open' }]);
        expect(waiting.tasks[0].data.differences).toContainEqual(
          expect.objectContaining({ about: 'stage', was: { stage: 'held' } }),
        );

        const { stage, orders, messages, tasks } = await decide(id, decision);
        expect(stage).toBe('suspension-ordered');
        expect(orders).toMatchObject([was.orders[0], { kind: 'suspension', status: 'open' }]);
        expect(messages).toMatchObject([...was.messages, { order_id: orders[1].id, type: 'plazos.order.issued' }]);
        expect(tasks).toMatchObject([{ status: 'decided', decision }]);
      }
    });

    test('relief that it overlooked in a closed case is shown on its next mail, and paid back only if staff say so', async () => {
      for (const id of RELIEVED) await service.post(`/v1/cases/${encodeURIComponent(id)}/rebuild`, { reason: 'Test' });
      await service.atRest();
      const reversal = { caseId: 'REC-1', amount: '150.00' };
      for (const id of RELIEVED) {
        const [was, waiting] = [service.before[id], (await service.now())[id]];
        expect([waiting.orders, waiting.messages]).toEqual([was.orders, was.messages]);
        expect(ofKind(waiting.tasks, DIFFERENCES_TASK)).toMatchObject([
          { status: 'open', data: { differences: [{ about: 'order', name: 'charge-reversal', now: reversal }] } },
        ]);
      }

      const left = await decide(RELIEVED[0], 'done');
      expect([left.status, left.orders]).toEqual(['closed', service.before[RELIEVED[0]].orders]);

      const was = service.before[RELIEVED[1]];
      const sent = await decide(RELIEVED[1], 'send-difference');
      const added = sent.orders.filter(({ id }) => !was.orders.some((order) => order.id === id));
      expect(added).toMatchObject([{ kind: 'charge-reversal', data: reversal }]);
      expect(sent.orders).toEqual(expect.arrayContaining(was.orders));
      expect(sent.messages).toMatchObject([...was.messages, { order_id: added[0].id }]);
      expect(sent.status).toBe('closed');
    });
  }

  test('every case is taken to its end, and nothing that was sent changes or goes again', async () => {
    await acceptEvents(service.database, readScenarioEvents(sequel.examples.flatMap(({ events }) => events)), 'test');
    await service.atRest();
    await endEveryCase(service);

    const stillOpen = `SELECT id, stage FROM cases WHERE status = 'open' AND process <> ALL ($1)`;
    expect(await service.rows(stillOpen, ENDLESS)).toEqual([]);
    expect(await withDifferences()).toEqual(differing);
    const now = await service.now();
    const said = ({ kind, data }) => JSON.stringify([kind, data]);
    for (const [id, was] of Object.entries(service.before)) {
      const { orders, messages } = now[id];
      const isOld = (order) => was.orders.some((old) => old.id === order.id);
      expect([id, orders.filter(isOld).map(said)]).toEqual([id, was.orders.map(said)]);
      expect(messages.slice(0, was.messages.length)).toEqual(was.messages);
      const stood = was.orders.filter(({ status }) => status !== 'withdrawn').map(said);
      expect(orders.filter((order) => !isOld(order) && stood.includes(said(order)))).toEqual([]);
    }
  });
});

test('every process has a running case in some format', () => {
  const ids = formats.flatMap((format) => JSON.parse(readFixture(`${format}/sequel.json`)).cases.map(({ id }) => id));
  expect(processes.filter(({ name }) => !ids.some((id) => id.includes(`:${name}:`)))).toEqual([]);
});

// These two also have a database of every example played to its last day, with years of an area's settlements.
test.each(['format-1', 'format-2'])('the whole examples of %s are read, known again and taken up', async (format) => {
  const service = await openFixture(`${format}/database.sql`);
  try {
    const stored = await service.rows('SELECT id, stage, steps FROM cases');
    expect(stored.length).toBeGreaterThan(20);
    for (const { id, stage, steps } of stored) {
      const file = await service.api.get(`/v1/cases/${encodeURIComponent(id)}`);
      expect([file.id, file.stage, file.timeline.length]).toEqual([id, stage, steps]);
    }

    // A sender that repeats an event across the upgrade must not be told that its content differs.
    const accepted = await service.rows(
      `SELECT rehearsal, json_agg(json_build_object('specversion', '1.0', 'source', source, 'id', id, 'type', type,
         'subject', subject, 'time', time, 'data', data::jsonb || jsonb_strip_nulls(jsonb_build_object('reason', reason)))) AS events
       FROM events GROUP BY rehearsal`,
    );
    expect(accepted.length).toBeGreaterThan(5);
    for (const { rehearsal, events } of accepted) {
      const answer = await service.post(rehearsal ? `/v1/rehearsals/${rehearsal}/events` : '/v1/events', events);
      expect(answer).toEqual({ stored: 0, known: events.length });
    }

    for (const { id, clock } of await service.rows('SELECT * FROM rehearsals'))
      await moveClock(service.database, id, clock.getTime());
    await service.startWorkers();
    const open = Object.keys(service.before).filter((id) => service.before[id].status === 'open');
    const takenUp = await service.takenUp();
    for (const id of gainingATerm(service)) expect(takenUp[id].deadlines).toMatchObject([{ name: 'guarantee-answer' }]);
    expect(lessNewDuties(takenUp)).toEqual({ ...pick(service.before, open), ...pick(takenUp, gainingATerm(service)) });
  } finally {
    await service.stop();
  }
});
