import { event, heardOn } from '../../support/scenarios.ts';
import { run, terms, tasks } from '../setup.ts';

describe('a refund', () => {
  const on = (when, fact, data = {}) => event(when, `pe.refund.${fact}`, { refundId: 'D1', ...data });
  const month = { month: '2026-01', kwh: '2000', tariff: '0.5', paidOn: '2026-01-31' };
  const RATES = { tamn: '18', tipmn: '2' };
  const detected = (data = {}) =>
    on('03-02', 'detected', { cause: 'billing-error', months: [month], ...RATES, ...data });
  const told = [detected(), on('03-04', 'notice-delivered')];

  // The daily rate is 1.1^(1/360) − 1 = 0.000264786. On S/ 1000, 30 days earn 7.94 and 21 days of surcharge 0.83;
  // 38 days earn 10.06 and 29 days of surcharge 1.15.
  test('is paid in cash five business days after the choice, with interest to that day', async () => {
    const t = await run([...told, on('03-06', 'chosen', { method: 'cash' }), on('03-10', 'paid')]);
    expect(terms(t)).toEqual(['refund-notice 03-09', 'refund-choice 03-11', 'refund-payment 03-13']);
    expect(t.data('notice.ordered')).toMatchObject([
      {
        notice: 'refund',
        principal: '1000.00',
        interest: '7.94',
        surcharge: '0.83',
        total: '1008.77',
        months: [month],
      },
    ]);
    expect(t.data('payment.ordered')).toMatchObject([{ amount: '1008.77' }]);
    expect(t.data('credit.ordered')).toMatchObject([{ concept: 'later-interest', amount: '2.44' }]);
    expect(t.steps('deadline.met')).toHaveLength(3);
  });

  test('for a wrong installation waits for two sound months, and for an atypical month does not', async () => {
    const wiring = await run([detected({ cause: 'installation-error' }), on('03-09', 'defect-corrected')], '05-15');
    expect(terms(wiring)).toEqual(['refund-notice 05-18']);
    const atypical = await run([detected({ cause: 'atypical-consumption' })], '03-05');
    expect(terms(atypical)).toEqual(expect.arrayContaining(['refund-notice 03-09', 'meter-replacement 03-12']));
  });

  test('is credited if the customer says so or says nothing', async () => {
    expect((await run([...told, on('03-06', 'chosen', { method: 'credit' })])).when('credit.ordered')).toEqual([
      '03-06 09:00',
    ]);
    const t = await run([...told, on('03-12', 'chosen', { method: 'cash' })]);
    expect(t.when('credit.ordered', { amount: '1008.77', energyKwh: '2000.00' })).toEqual(['03-12 00:00']);
    expect(tasks(t)).toEqual(['unexpected-event']);
  });

  test('turns to cash when a timely choice is heard of late, and tells staff that it is overdue', async () => {
    const t = await run([...told, heardOn('03-13', on('03-11', 'chosen', { method: 'cash' }))]);
    expect(t.data('credit.withdrawn')).toMatchObject([{ because: 'corrected' }]);
    expect(t.when('payment.ordered', { amount: '1008.77', dueOn: '2026-03-18' })).toEqual(['03-13 09:00']);
    expect(t.when('task.opened', { kind: 'deadline-passed' })).toEqual(['03-19 00:00']);
  });

  test('corrects an unpaid bill, once its figures come', async () => {
    const figures = on('03-03', 'figures-reported', { months: [{ month: '2026-02', amount: '45.5' }] });
    const t = await run([
      on('03-02', 'detected', { cause: 'billing-error' }),
      figures,
      on('03-04', 'notice-delivered'),
    ]);
    expect(tasks(t)).toEqual(['refund-data']);
    expect(t.data('bill-correction.ordered')).toMatchObject([{ amount: '45.50', months: ['2026-02'] }]);
    expect(terms(t)).toEqual(['refund-notice 03-09']);
  });

  test('replaces a defective meter, waits two months and applies Annex 2', async () => {
    // (110 + 100) ÷ 2 = 105, so February has 195 kWh too many.
    const history = Object.entries({
      '2025-12': '100',
      '2026-01': '120',
      '2026-02': '300',
      '2026-04': '90',
      '2026-05': '110',
    }).map(([month, kwh]) => ({ month, kwh }));
    const t = await run([
      detected({ cause: 'meter-error', months: [{ month: '2026-02', tariff: '0.5', paidOn: '2026-03-01' }] }),
      on('03-10', 'replacement-announced'),
      on('03-11', 'defect-corrected'),
      on('05-11', 'figures-reported', { history, soundFrom: '2026-04' }),
    ]);
    expect(terms(t)).toEqual(['meter-replacement 03-12', 'refund-notice 05-18']);
    expect(tasks(t)).toContain('replacement-notice-unproven');
    expect(t.data('notice.ordered', { notice: 'refund' })).toMatchObject([{ energyKwh: '195.00', principal: '97.50' }]);
  });
});
