import { readEvents } from '../../shared/events.ts';
import { acceptEvents } from '../../store/intake.ts';
import { event, heardOn, instant, rehearsed } from '../support/scenarios.ts';
import { startEngine } from '../support/servers.ts';
import { comesTrue } from '../support/waiting.ts';

let engine;
beforeAll(async () => (engine = await startEngine()));
afterAll(() => engine.stop());

// Business days are counted by hand. Holidays in 2026: 2 and 3 April, 1 May, 29 June, 23, 28 and 29 July, 6 August.
const run = (events, until = '12-01') => rehearsed(engine.database, until, events);
const terms = (t) => t.data('deadline.set').map(({ name, dueOn }) => `${name} ${dueOn.replace('2026-', '')}`);
const tasks = (t) => t.data('task.opened').map(({ kind }) => kind);

describe('a claim', () => {
  const on = (when, fact, data = {}) => event(when, `pe.claim.${fact}`, { claimId: 'C1', ...data });
  const filed = (data = {}, when = '03-02') =>
    on(when, 'filed', { matter: 'undue-charge', disputedAmount: '300', ...data });
  const denied = [filed(), on('03-10', 'decided', { outcome: 'denied' }), on('03-12', 'notified')];
  const overConsumption = (data = {}) => filed({ matter: 'excessive-consumption', ...data });

  test('is held from collection until a denial that nobody contests is final', async () => {
    const t = await run([...denied, on('03-10 10:00', 'decided', { outcome: 'denied' })]);
    expect(terms(t)).toEqual(['claim-decision 04-15', 'claim-notice 03-17', 'claim-contest 04-06']);
    expect(t.data('collection-hold.ordered')).toMatchObject([{ disputedAmount: '300' }]);
    expect(t.when('claim-settlement.ordered', { cancel: '0.00', collect: '300.00' })).toEqual(['04-07 00:00']);
    expect(tasks(t)).toEqual([]);
  });

  test('against a recovery leaves the money to that case', async () => {
    const granted = on('03-10', 'decided', { outcome: 'granted' });
    const [settlement] = (await run([filed({ caseId: 'R1' }), granted, on('03-12', 'notified')])).data(
      'claim-settlement.ordered',
    );
    expect(settlement).toMatchObject({ caseId: 'R1', outcome: 'granted' });
    expect(settlement).not.toHaveProperty('cancel');
  });

  test('goes through reconsideration to the JARU, and forwarding late grants nothing', async () => {
    const t = await run([
      ...denied,
      on('03-16', 'contested', { remedy: 'reconsideration' }),
      on('03-20', 'decided', { outcome: 'denied' }),
      on('03-23', 'notified'),
      on('04-06', 'contested', { remedy: 'appeal' }),
      on('04-15', 'appeal-forwarded'),
      on('05-20', 'appeal-decided', { outcome: 'partly-granted', grantedAmount: '120.5' }),
    ]);
    expect(terms(t).slice(3)).toEqual([
      'reconsideration-decision 03-30',
      'claim-notice 03-27',
      'claim-contest 04-15',
      'appeal-forwarding 04-13',
    ]);
    expect(tasks(t)).toEqual(['deadline-near', 'deadline-passed']);
    expect(t.data('claim-settlement.ordered')).toMatchObject([{ by: 'jaru', cancel: '120.50', collect: '179.50' }]);
  });

  test.each([
    ['2015-05-22', { matter: 'cut' }, '2015-07-06'],
    ['2015-05-25', { matter: 'cut' }, '2015-06-08'],
    ['03-02', { matter: 'billing-error', tariffOption: 'BT5B' }, '03-16'],
    ['03-02', { matter: 'billing-error', tariffOption: 'MT3' }, '04-15'],
  ])('filed on %s over %j is decided by %s', async (when, data, dueOn) => {
    expect(terms(await run([filed(data, when)]))).toEqual([`claim-decision ${dueOn}`]);
  });

  test('is granted by a late decision, after staff were warned', async () => {
    const t = await run([filed(), on('04-16', 'decided', { outcome: 'denied' })]);
    expect(t.when('task.opened', { kind: 'deadline-near' })).toEqual(['04-14 00:00']);
    expect(t.when('claim.granted-by-silence')).toEqual(['04-16 00:00']);
    expect(t.data('claim-settlement.ordered')).toMatchObject([{ by: 'silence', cancel: '300.00', collect: '0.00' }]);
  });

  test('is granted by a late notice, or by silence on reconsideration', async () => {
    const late = await run([...denied.slice(0, 2), on('03-18', 'notified')]);
    expect(late.data('claim.final')).toEqual([{ outcome: 'granted', by: 'silence' }]);
    const silent = await run([
      ...denied,
      on('03-16', 'contested', { remedy: 'reconsideration' }),
      event('04-01', 'plazos.task.decided', {
        process: 'pe-claim',
        key: 'C1',
        task: 'apply-silence',
        decision: 'done',
        reason: 'Ejemplo',
      }),
    ]);
    expect(silent.when('claim.granted-by-silence')).toEqual(['03-31 00:00']);
    expect(silent.when('claim-settlement.ordered', { outcome: 'granted' })).toEqual(['04-01 09:00']);
  });

  test('is not granted when a timely decision is reported late, and after its notice', async () => {
    const t = await run([
      filed(),
      on('04-17', 'notified'),
      heardOn('04-20', on('04-15', 'decided', { outcome: 'denied' })),
    ]);
    expect(t.steps('claim.silence-corrected')).toHaveLength(1);
    expect(t.data('claim.final')).toEqual([{ outcome: 'denied', by: 'company' }]);
  });

  test('ends when withdrawn, and keeps what the company had granted', async () => {
    expect((await run([filed(), on('03-05', 'withdrawn')])).data('claim.final')).toEqual([
      { outcome: 'withdrawn', by: 'customer' },
    ]);
    const t = await run([
      filed(),
      on('03-09', 'decided', { outcome: 'partly-granted', grantedAmount: '301' }),
      on('03-10', 'decided', { outcome: 'partly-granted', grantedAmount: '100' }),
      on('03-12', 'notified'),
      on('03-16', 'contested', { remedy: 'reconsideration' }),
      on('03-18', 'withdrawn'),
    ]);
    expect(tasks(t)).toEqual(['unexpected-event']);
    expect(t.data('claim-settlement.ordered')).toMatchObject([{ cancel: '100.00', collect: '200.00' }]);
  });

  test.each([
    ['before the offer', [on('03-02 12:00', 'meter-intervened')], 1],
    ['on the fourth day', [on('03-09 23:00', 'meter-intervened')], 1],
    ['on the fifth day', [on('03-10', 'meter-intervened')], 0],
    ['with a test pending', [on('03-05', 'test-requested'), on('03-12', 'meter-intervened')], 1],
    [
      'after the test',
      [
        on('03-05', 'test-requested'),
        on('03-11', 'meter-tested', { result: 'sound' }),
        on('03-12', 'meter-intervened'),
      ],
      0,
    ],
  ])('judges an intervention %s', async (_, events, early) => {
    const t = await run([overConsumption(), on('03-03', 'test-offered'), ...events], '03-20');
    expect(terms(t)).toContain('meter-test-request 03-09');
    expect(t.steps('meter.intervened-early')).toHaveLength(early);
    expect(t.steps('task.opened', { kind: 'prove-meter' })).toHaveLength(early);
  });

  test('keeps a partial grant when the appeal against it fails', async () => {
    const t = await run([
      filed(),
      on('03-10', 'decided', { outcome: 'partly-granted', grantedAmount: '100' }),
      on('03-12', 'notified'),
      on('03-16', 'contested', { remedy: 'appeal' }),
      on('03-17', 'appeal-forwarded'),
      on('04-20', 'appeal-decided', { outcome: 'denied' }),
    ]);
    expect(t.when('claim-settlement.ordered', { cancel: '100.00', collect: '200.00' })).toEqual(['04-20 09:00']);
  });

  test('needs Annex 2 after an early intervention even if the meter proves sound', async () => {
    const t = await run(
      [overConsumption(), on('03-03', 'meter-intervened'), on('03-06', 'meter-tested', { result: 'sound' })],
      '03-20',
    );
    expect(t.when('task.opened', { kind: 'evaluate-refund' })).toEqual(['03-06 09:00']);
  });

  test('asks for a worn meter to be replaced, for mass memory, and for a defective meter in ten days', async () => {
    const meter = { meterKind: 'electronic', meterInstalledOn: '2011-03-01', tariffOption: 'MT3' };
    const t = await run([
      overConsumption(meter),
      on('03-04', 'meter-tested', { result: 'defective' }),
      ...denied.slice(1),
      on('03-13', 'contested', { remedy: 'appeal' }),
    ]);
    expect(tasks(t)).toEqual(
      expect.arrayContaining([
        'replace-worn-meter',
        'evaluate-refund',
        'review-mass-memory',
        'check-meter-clock',
        'send-mass-memory',
      ]),
    );
    expect(terms(t)).toContain('meter-replacement 03-14');
    const younger = await run([overConsumption({ ...meter, meterInstalledOn: '2011-03-02' })], '03-05');
    expect(younger.steps('meter.worn-out')).toEqual([]);
  });
});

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
    expect(t.data('credit.withdrawn')).toMatchObject([{ because: 'cash-chosen' }]);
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

describe('billing by average', () => {
  const on = (when, fact, data = {}) => event(when, `pe.average.${fact}`, data);
  const bill = (month, data = {}) =>
    on(`${month}-05`, 'billed', {
      month: `2026-${month}`,
      kwh: '357',
      accessDenied: true,
      previousKwh: ['341', '415', '330', '330', '320', '405'],
      ...data,
    });
  const read = (when, averagedBills, reading) =>
    on(when, 'meter-read', { lastReading: '9445', reading, averagedBills, tariff: '0.5' });
  const six = ['01', '02', '03', '04', '05', '06'].map((month) => bill(month));
  const decide = (when, task, decision = 'proceed') =>
    event(when, 'plazos.task.decided', { process: 'pe-average-billing', task, decision, reason: 'Ejemplo' });
  const warned = [...six, decide('06-08', 'warn-of-cut'), on('06-10', 'notice-delivered')];

  test('is settled in one payment if right, in ten if wrong, and can recur', async () => {
    const wrong = [bill('05', { kwh: '250' }), bill('06', { kwh: '275' })];
    const t = await run([bill('01'), bill('02'), read('03-05', 2, '10555'), ...wrong, read('07-05', 2, '10555')]);
    expect(t.data('charge.ordered')).toMatchObject([
      { netKwh: '396', instalments: ['198.00'] },
      { netKwh: '585', instalments: Array(10).fill('29.25') },
    ]);
    expect(tasks(t)).toEqual(['wrong-average', 'wrong-average']);
  });

  test('charges nothing for undue averages, for more than was used, or with a bill missing', async () => {
    const undue = await run([bill('01', { accessDenied: false }), read('02-05', 1, '10555')]);
    expect(tasks(undue)).toEqual(['undue-average', 'recover-averages']);
    const over = await run([bill('01'), read('02-05', 1, '9745')]);
    expect(over.data('task.opened')).toMatchObject([{ kind: 'refund-averages', creditKwh: '57' }]);
    expect([...undue.steps('charge.ordered'), ...over.steps('charge.ordered')]).toEqual([]);
    const gap = await run([bill('01'), read('03-05', 2, '10555'), heardOn('03-09', bill('02'))]);
    expect(tasks(gap)).toEqual(['settlement-data']);
    expect(gap.when('charge.ordered', { netKwh: '396' })).toEqual(['03-09 09:00']);
  });

  test('keeps a corrected bill and a corrected reading when what they correct arrives after them', async () => {
    const corrected = { ...bill('01'), time: instant('01-06') };
    const t = await run([
      corrected,
      heardOn('01-08', bill('01', { kwh: '250' })),
      read('03-06', 2, '10555'),
      heardOn('03-07', read('03-05', 2, '19555')),
      heardOn('03-09', bill('02')),
    ]);
    // 10555 − 9445 − 2 × 357.
    expect(t.data('charge.ordered')).toMatchObject([{ netKwh: '396', instalments: ['198.00'] }]);
  });

  test('takes the day and the basis of a bill from an original that arrives after its correction', async () => {
    const t = await run([
      on('02-10', 'billed', { month: '2026-01', kwh: '357', accessDenied: true }),
      heardOn('02-11', bill('01', { kwh: '250' })),
      heardOn('02-12', read('02-05', 1, '10555')),
    ]);
    // 10555 − 9445 − 357, at 0.5, in one payment since the average was right.
    expect(t.data('charge.ordered')).toMatchObject([{ netKwh: '753', instalments: ['376.50'] }]);
  });

  test('cuts only when staff decide after 30 days, in working hours, and reconnects on the reading', async () => {
    const t = await run([
      ...warned,
      decide('07-11', 'cut-for-reading'),
      on('07-14', 'cut-executed'),
      read('07-15', 6, '12000'),
    ]);
    expect(terms(t)).toEqual(['meter-access 07-10']);
    expect(t.when('task.opened', { kind: 'cut-for-reading' })).toEqual(['07-11 00:00']);
    expect(t.when('cut.ordered')).toEqual(['07-13 08:00']);
    expect(t.when('reconnection.ordered')).toEqual(['07-15 09:00']);
  });

  test('never cuts undecided, declined, or before the sixth average', async () => {
    const declined = await run([...warned, bill('07'), decide('07-13', 'cut-for-reading', 'decline'), bill('08')]);
    expect(declined.when('task.opened', { kind: 'cut-for-reading' })).toEqual(['07-11 00:00', '08-05 09:00']);
    expect(declined.steps('task.opened', { kind: 'averages-exceeded' })).toHaveLength(2);
    expect(declined.steps('cut.ordered')).toEqual([]);
    expect(tasks(await run([...six.slice(0, 5), on('05-10', 'notice-delivered')]))).toEqual([]);
  });

  test('withdraws the cut on a reading, and reconnects if the crew cut all the same', async () => {
    const t = await run([
      ...warned,
      decide('07-13', 'cut-for-reading'),
      read('07-14', 6, '12000'),
      on('07-15', 'cut-executed'),
    ]);
    expect(t.when('cut.withdrawn')).toEqual(['07-14 09:00']);
    expect(t.when('reconnection.ordered')).toEqual(['07-15 09:00']);
  });

  test('closes a live case once settled, and opens it again with the next average', async () => {
    const send = (events) =>
      acceptEvents(
        engine.database,
        readEvents(
          events.map((one) => ({ ...one, specversion: '1.0', source: 'test' })),
          Infinity,
        ),
        'test',
      );
    const standsAt = (stage, closed) =>
      comesTrue(async () =>
        (
          await engine.database.query(
            "SELECT stage, status = 'closed' AS closed FROM cases WHERE process = $1 AND rehearsal = ''",
            ['pe-average-billing'],
          )
        ).rows.find((row) => row.stage === stage && row.closed === closed),
      );
    await send([bill('01'), read('02-05', 1, '10000')]);
    await standsAt('settled', true);
    await send([bill('03')]);
    expect(await standsAt('averaging', false)).toBeDefined();
  });
});
