import { event, heardOn, voided } from '../support/scenarios.ts';
import { run, letters, amounts } from './consumption-setup.ts';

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

  test.each([
    ['raises it within the limit', '07-20', '300', ['80000', '80000'], []],
    ['does not raise it afterwards', '08-10', '300', ['80000'], []],
    ['lowers it at any time', '08-10', '150', ['80000'], ['40000']],
  ])('correcting a charge that left in time %s', async (_, when, kwh, charges, credits) => {
    const wrong = explained('07-01');
    const right = heardOn(when, explained('07-01', { cause: 'reading-error', kwh }));
    const t = await run([measured('200'), delivered, wrong, voided(when, wrong), right]);
    expect([amounts(t), amounts(t, 'credit')]).toEqual([charges, credits]);
    expect([t.steps('deviation.time-barred'), t.steps('deadline.missed')]).toEqual([[], []]);
  });
});
