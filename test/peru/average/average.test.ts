import { readEvents } from '../../../shared/events.ts';
import { acceptEvents } from '../../../store/intake.ts';
import { event, heardOn, instant } from '../../support/scenarios.ts';
import { comesTrue } from '../../support/waiting.ts';
import { run, tasks, terms, engine } from '../setup.ts';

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
    expect(over.data('refund.detected')).toMatchObject([{ cause: 'billing-error' }]);
    expect(over.data('refund.opened')).toMatchObject([{ months: [{ month: '2026-01', kwh: '57' }] }]);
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

  test('is not cut while a claim against the cut is undecided, nor once it is granted', async () => {
    const claim = (when, fact, data = {}) => event(when, `pe.claim.${fact}`, { claimId: 'C1', ...data });
    const heard = (outcome) => [
      ...warned,
      claim('07-08', 'filed', { matter: 'cut' }),
      decide('07-13', 'cut-for-reading'),
      claim('07-14', 'decided', { outcome }),
      claim('07-15', 'notified'),
    ];
    // Fifteen business days to contest, less four holidays, end on Tuesday 11 August.
    const denied = await run(heard('denied'), '08-11 23:00');
    expect(denied.data('cut.held')).toEqual([{ claimId: 'C1' }]);
    expect(denied.steps('cut.ordered')).toEqual([]);
    const afterwards = await run([...heard('denied'), decide('08-13', 'cut-for-reading')], '08-20');
    expect(afterwards.steps('cut.ordered')).toHaveLength(1);
    expect(afterwards.when('cut.ordered')[0] > '08-12').toBe(true);
    const granted = await run([...heard('granted'), decide('08-13', 'cut-for-reading')]);
    expect([granted.steps('cut.overturned').length, granted.steps('cut.ordered')]).toEqual([1, []]);
  });

  test('is reconnected on an interim measure of the JARU', async () => {
    const interim = event('07-16', 'pe.claim.interim-granted', { claimId: 'C1', measure: 'reconnect' });
    const t = await run([...warned, decide('07-11', 'cut-for-reading'), on('07-14', 'cut-executed'), interim], '07-20');
    expect(t.when('reconnection.ordered')).toEqual(['07-16 09:00']);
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

  test('an event that does not fit withdraws the cut, until staff have looked at it', async () => {
    const t = await run([
      ...warned,
      decide('07-11', 'cut-for-reading'),
      on('07-14', 'reconnected'),
      decide('07-16', 'unexpected-event', 'done'),
    ]);
    expect(t.when('cut.withdrawn', { because: 'doubt' })).toEqual(['07-14 09:00']);
    expect(t.when('cut.ordered')).toEqual(['07-13 08:00', '07-16 09:00']);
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
