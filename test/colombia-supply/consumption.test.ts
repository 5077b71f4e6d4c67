import { readFileSync } from 'node:fs';
import { deviationLetters, unregisteredLetters } from '../../shared/colombia-supply/consumption-letters.ts';
import { penFor } from '../../shared/letters.ts';
import { event, heardOn, rehearsed } from '../support/scenarios.ts';
import { startEngine } from '../support/servers.ts';

let engine;
beforeAll(async () => (engine = await startEngine()));
afterAll(() => engine.stop());

const run = (events, settings?) => rehearsed(engine.database, '10-01', events, settings);
const amounts = (t, kind = 'charge') => t.data(`${kind}.ordered`).map(({ amount }) => amount);
const letters = (t) =>
  JSON.stringify(
    t.data('notice.ordered').map((data) =>
      ({ ...deviationLetters, ...unregisteredLetters })[`notice:${data.notice}`](data, {
        ...penFor('CO'),
        word: String,
      }),
    ),
  );

describe('unregistered energy', () => {
  const on = (when, type, data = {}) => event(when, `co.${type}`, { caseId: 'A1', ...data });
  const found = on('04-15', 'anomaly.found', {
    anomaly: 'faulty-meter',
    customerClass: 'residential',
    meterRemoved: true,
  });
  const report = (anomalyConfirmed = true) => on('04-21', 'laboratory.reported', { anomalyConfirmed });
  const bills = [
    { from: '2026-01-15', to: '2026-02-15', kwh: '180', deliveredOn: '2026-02-18' },
    { from: '2026-02-15', to: '2026-03-15', kwh: '180', deliveredOn: '2026-03-18' },
    { from: '2026-03-15', to: '2026-04-15', kwh: '180' },
  ];
  const assessed = (when, more = {}) =>
    on(when, 'anomaly.assessed', { since: '2026-01-15', tariff: '800', inventoryKw: '4.2', bills, ...more });
  const decide = (when) =>
    event(when, 'plazos.task.decided', {
      process: 'co-unregistered',
      key: 'A1',
      task: 'decide-charge',
      decision: 'charge',
      reason: 'Prueba',
    });
  const heard = (more?) => [found, report(), assessed('04-22', more), on('04-24', 'findings.delivered')];

  test('the customer attends, answers, keeps the whole five days, and is charged after the letter', async () => {
    const t = await run(
      [
        ...heard(),
        on('04-17 16:00', 'laboratory.attendance-requested'),
        on('04-27', 'findings.answered'),
        decide('05-06'),
        on('05-08', 'charge-letter.delivered'),
      ],
      { 'co.fee.inspection.residential': '60000' },
    );
    expect(t.data('deadline.set', { name: 'laboratory-attendance' })[0].dueOn).toBe('2026-04-17');
    expect(t.steps('task.opened', { kind: 'invite-to-laboratory' })).toHaveLength(1);
    expect(t.when('task.opened', { kind: 'decide-charge' })).toEqual(['05-05 00:00']);
    // (4.2 kW × 20% × 24 h × 90 days − 540 kWh) × 800.
    expect(amounts(t)).toEqual(['1019520', '60000']);
    expect(t.when('charge.ordered')).toEqual(['05-08 09:00', '05-08 09:00']);
    expect(letters(t)).toContain('1.079.520');
    expect(letters(t)).not.toMatch(/undefined|Invalid|NaN/);
  });

  test('a meter that the laboratory clears costs nothing, not even the visit', async () => {
    const t = await run([found, report(false)], { 'co.fee.inspection.residential': '60000' });
    expect(t.data('anomaly.dismissed')).toEqual([{ because: 'not-confirmed' }]);
    expect(amounts(t)).toEqual([]);
  });

  test('a bill that turns five months old while the letter travels drops out, unless intent is proved', async () => {
    const slow = [decide('05-06'), on('07-25', 'charge-letter.delivered')];
    // 59 days: (1189.44 − 360) × 800.
    expect(amounts(await run([...heard(), ...slow]))).toEqual(['663552']);
    expect(amounts(await run([...heard({ intentProved: true }), ...slow]))).toEqual(['1019520']);
    const tooLate = await run([...heard(), decide('05-06'), on('09-20', 'charge-letter.delivered')]);
    expect(tooLate.data('anomaly.dismissed')).toEqual([{ because: 'nothing-to-charge' }]);
  });

  test('new figures withdraw the letter and need a new decision', async () => {
    const t = await run([
      ...heard(),
      decide('05-06'),
      assessed('05-07', { inventoryKw: '5' }),
      on('05-08', 'charge-letter.delivered'),
    ]);
    expect(t.steps('notice.withdrawn')).toHaveLength(1);
    expect(t.steps('task.opened', { kind: 'unexpected-event' })).toHaveLength(1);
    expect(amounts(t)).toEqual([]);
  });

  test('the example is charged', async () => {
    const { events, settings } = JSON.parse(readFileSync('examples/colombia-unregistered-energy.json', 'utf8'));
    expect(amounts(await run(events, settings))).toEqual(['508800', '60000']);
  });
});

describe('significant deviations', () => {
  const previousKwh = ['90', '110', '90', '110', '90', '110'];
  const measured = (kwh, more = {}) =>
    event('03-02', 'co.consumption.measured', { billId: 'B1', tariff: '800', previousKwh, kwh, ...more });
  const explained = (when, more = {}) =>
    event(when, 'co.deviation.explained', { billId: 'B1', cause: 'real-consumption', ...more });
  const delivered = event('03-05', 'co.bill.delivered', { billId: 'B1' });

  test('a reading on the limit orders nothing, and a short history is a task', async () => {
    expect((await run([measured('170')])).timeline.map(({ step }) => step)).toEqual([
      'consumption.measured',
      'consumption.ordinary',
    ]);
    expect((await run([measured('500', { previousKwh: ['90'] })])).data('task.opened')[0].kind).toBe(
      'consumption-history',
    );
  });

  test('the average is billed, and the difference charged up to five months after delivery', async () => {
    const t = await run([measured('200'), delivered, explained('08-05 23:00')]);
    expect(t.data('bill-average.ordered')).toEqual([{ billId: 'B1', averageKwh: '100' }]);
    expect(t.data('charge.ordered')).toEqual([
      { concept: 'deviation', billId: 'B1', amount: '80000', billBy: '2026-08-05' },
    ]);
    expect(letters(t)).toContain('80.000');
  });

  test('after that only intent allows a charge, but a credit is always owed', async () => {
    const late = (more?) => run([measured('200'), delivered, explained('08-06', more)]);
    expect((await late()).steps('deviation.time-barred')).toHaveLength(1);
    expect(amounts(await late({ intentProved: true }))).toEqual(['80000']);
    expect(amounts(await late({ cause: 'reading-error', kwh: '90' }), 'credit')).toEqual(['8000']);
  });

  test('a cause found in time but reported after the limit is not charged', async () => {
    const t = await run([measured('200'), delivered, heardOn('08-10', explained('07-01'))]);
    expect(t.steps('deviation.time-barred')).toHaveLength(1);
    expect(amounts(t)).toEqual([]);
  });
});
