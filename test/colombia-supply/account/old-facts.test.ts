import { event, heardOn, rehearsed } from '../../support/scenarios.ts';
import { startEngine } from '../../support/servers.ts';
import { bill, executed, march, pay } from '../events.ts';

let engine;
beforeAll(async () => (engine = await startEngine()));
afterAll(() => engine.stop());

const run = (events) => rehearsed(engine.database, '04-01', events);
const on = (when, type, data = {}) => event(when, `co.${type}`, data);
const again = (one) => heardOn('03-10', { ...one, id: `${one.id}-again` });

test.each([
  [
    'hold',
    [
      on('2024-02-01', 'hold.placed', { holdId: 'H1', reason: 'tutela' }),
      on('2024-03-01', 'hold.lifted', { holdId: 'H1' }),
    ],
  ],
  ['protection', [on('2024-02-01', 'protection.granted', { ground: 'school' }), on('2024-03-01', 'protection.ended')]],
  [
    'appeal',
    [
      on('2024-02-01', 'appeal.filed', { appealId: 'R1', against: 'suspension' }),
      on('2024-02-05', 'appeal.decided', { appealId: 'R1', outcome: 'denied' }),
      on('2024-02-06', 'appeal.notified', { appealId: 'R1' }),
    ],
  ],
])('any %s that ended years ago and is reported again bars nothing', async (_, history) => {
  const t = await run([...history, march(), again(history[0])]);
  expect(t.when('suspension.ordered')).toEqual(['03-24 08:00']);
});

test.each([
  ['cause', on('2024-02-01', 'cause.found', { causeId: 'C1', cause: 'no-meter' })],
  ['request to end the contract', on('2024-02-01', 'termination.requested', { requestId: 'C1', from: '2024-03-01' })],
])('a %s that was removed years ago and is reported again is no ground', async (_, old) => {
  const paid = [march(), pay('03-05', '120000')];
  const t = await run([old, on('2024-02-01 10:00', 'cause.removed', { causeId: 'C1' }), ...paid, again(old)]);
  expect(t.data('report.repeated')).toEqual([{ repeatedId: 'C1' }]);
  expect(t.timeline.filter(({ at, step }) => at > '2026' && /^(suspension|cut)\./.test(step))).toEqual([]);
});

test('a suspension by agreement that was called off long ago is not granted again', async () => {
  const asked = on('2025-01-10', 'voluntary-suspension.requested', { from: '2025-06-01', to: '2026-05-31' });
  const t = await run([
    asked,
    on('2025-01-20', 'voluntary-suspension.ended'),
    march(),
    pay('03-05', '120000'),
    again(asked),
  ]);
  expect(t.steps('suspension.ordered')).toEqual([]);
});

test('a forgotten suspension that is reported again is a task, and leaves the supply on', async () => {
  const off = executed('2022-03-25', 'suspension');
  const t = await run([
    bill('2022-03-02', 'B0', '1000', '2022-03-17', '2022-03-21'),
    off,
    pay('2022-03-28', '1000'),
    executed('2022-03-29', 'reconnection'),
    march(),
    pay('03-05', '120000'),
    again(off),
  ]);
  expect(t.steps('service.suspended')).toHaveLength(1);
  expect(t.data('task.opened')).toMatchObject([{ kind: 'unexpected-event', type: 'co.order.executed' }]);
});

describe('books that are closed', () => {
  const old = [
    bill('2022-03-02', 'B0', '1000', '2022-03-17', '2022-03-21'),
    pay('2022-03-10', '1000', { paymentId: 'P0' }),
  ];
  const history = [...old, march(), pay('03-05', '120000')];

  // The second day is itself in the closed books, and more than 400 days after the payment.
  describe.each(['2022-03-15', '2024-01-10', '03-10'])('dated %s and heard of today', (day) => {
    const after = (type, data) => run([...history, heardOn('03-10', on(day, type, data))]);

    test('a reversal is applied', async () => {
      const t = await after('payment.reversed', { paymentId: 'P0' });
      expect(t.data('payment.reversed')).toMatchObject([{ amount: '1000', balance: '1000' }]);
      expect(t.steps('task.opened', { kind: 'unexpected-event' })).toEqual([]);
    });

    test('a cancellation is applied', async () => {
      const t = await after('bill.cancelled', { billId: 'B0' });
      expect(t.data('bill.cancelled')).toMatchObject([{ amount: '1000', balance: '-1000' }]);
      expect(t.steps('task.opened')).toEqual([]);
    });
  });

  test('the reversal of a payment that was never seen is a task', async () => {
    const t = await run([...history, on('03-10', 'payment.reversed', { paymentId: 'unseen' })]);
    expect([t.data('task.opened').map(({ kind }) => kind), t.superseded.timeline]).toEqual([['unexpected-event'], []]);
  });

  test('a suspension dated in them is judged, and undone if it had no cause', async () => {
    const t = await run([...history, heardOn('03-10', executed('2022-03-25', 'suspension'))]);
    expect([t.when('suspension.undue'), t.when('reconnection.ordered')]).toEqual([
      ['2022-03-25 09:00'],
      ['03-10 09:00'],
    ]);
  });

  test('a suspension that has lasted for years is undue if its bill is cancelled', async () => {
    const t = await run([
      ...old,
      bill('2022-04-01', 'B9', '50000', '2022-04-18', '2022-04-21'),
      executed('2022-04-25', 'suspension'),
      on('2025-01-10', 'hold.placed', { holdId: 'H1', reason: 'tutela', until: '2025-01-11' }),
      on('03-10', 'bill.cancelled', { billId: 'B9' }),
    ]);
    expect([t.when('suspension.undue'), t.when('reconnection.ordered')]).toEqual([['03-10 09:00'], ['03-10 09:00']]);
  });
});
