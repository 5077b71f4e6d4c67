// A report that arrives after a later one about the same thing is judged by its own time.
import { readFileSync } from 'node:fs';
import { bill, executed, march, pay, suspended } from '../colombia-supply/events.ts';
import { event, heardOn, instant, rehearsed } from '../support/scenarios.ts';
import { startEngine } from '../support/servers.ts';

let engine;
beforeAll(async () => (engine = await startEngine()));
afterAll(() => engine.stop());

const run = (until, events, settings?) => rehearsed(engine.database, until, events, settings);
const decide = (when, process, task, decision, key?) =>
  event(when, 'plazos.task.decided', { process, key, task, decision, reason: 'Prueba' });

describe.each([
  ['co', march(), '03-24 08:00'],
  ['ar', event('03-02', 'ar.bill.issued', { billId: 'B1', amount: '45000', dueOn: '2026-03-10' }), '03-26 08:00'],
])('an account in %s', (country, unpaid, suspendedAt) => {
  const on = (when, type, data = {}) => event(when, `${country}.${type}`, data);
  const suspensions = async (...events) =>
    (await run('04-01', [unpaid, ...events], { 'ar.suspension.automatic': true })).when('suspension.ordered');
  const placed = (when, more = {}) => on(when, 'hold.placed', { holdId: 'H1', reason: 'Amparo', ...more });
  const lifted = (when) => on(when, 'hold.lifted', { holdId: 'H1' });
  const granted = (when) => on(when, 'protection.granted', { ground: 'school' });

  test('a lifting also ends an earlier placement that is heard of after it', async () => {
    expect(await suspensions(placed('03-03'), lifted('03-06'), heardOn('03-09', placed('03-04')))).toEqual([
      suspendedAt,
    ]);
    const runOut = placed('03-03', { until: '2026-03-04' });
    expect(await suspensions(runOut, lifted('03-06'), heardOn('03-09', placed('03-05')))).toEqual([suspendedAt]);
  });

  test('a placement stands if it follows the lifting, or if the other only ran out', async () => {
    expect(await suspensions(placed('03-03'), lifted('03-06'), heardOn('03-09', placed('03-06')))).toEqual([]);
    expect(await suspensions(placed('03-03', { until: '2026-03-05' }), heardOn('03-09', placed('03-04')))).toEqual([]);
  });

  test('the end of a protection also ends an earlier grant that is heard of after it, and no later one', async () => {
    const ended = [granted('03-03'), on('03-06', 'protection.ended')];
    expect(await suspensions(...ended, heardOn('03-09', granted('03-03')))).toEqual([suspendedAt]);
    expect(await suspensions(...ended, heardOn('03-09', granted('03-07')))).toEqual([]);
  });
});

describe('Colombia', () => {
  const on = (when, type, data = {}) => event(when, `co.${type}`, data);
  const away = (when, fact, data = {}) => on(when, `voluntary-suspension.${fact}`, data);
  const off = [
    away('03-02', 'requested', { from: '2026-03-09', to: '2026-06-30' }),
    executed('03-09 10:00', 'suspension'),
  ];
  const back = [away('04-14', 'ended'), executed('04-15', 'reconnection')];

  test('an extension does not undo the later end of a suspension by agreement', async () => {
    const t = await run('05-01', [...off, ...back, heardOn('04-20', away('04-01', 'extended', { to: '2026-07-31' }))]);
    expect(t.when('suspension.ordered')).toEqual(['03-09 08:00']);
  });

  test('the end of one suspension by agreement does not end the next', async () => {
    const next = away('04-20', 'requested', { from: '2026-05-04', to: '2026-05-31' });
    const t = await run('05-10', [...off, ...back, next, heardOn('04-22', away('04-14', 'ended'))]);
    expect(t.when('suspension.ordered')).toEqual(['03-09 08:00', '05-04 08:00']);
  });

  test('a notice from before the readings were missed is no notice of them', async () => {
    const missed = ['01-10', '02-10'].map((day) => on(day, 'reading.missed'));
    const t = await run('04-01', [...missed, heardOn('02-12', on('01-20', 'reading.notified'))]);
    expect(t.data('task.opened').map(({ kind }) => kind)).toEqual(['unexpected-event']);
  });

  test("a failed reconnection of an earlier suspension does not hold up today's", async () => {
    const t = await run('05-01', [
      ...suspended(),
      pay('03-26', '121000'),
      executed('03-27', 'reconnection'),
      bill('04-01', 'B2', '15000', '04-17', '04-21'),
      executed('04-22', 'suspension'),
      pay('04-23', '20000'),
      heardOn('04-23 12:00', on('03-26 15:00', 'order.failed', { kind: 'reconnection', customerAtFault: true })),
      executed('04-23 16:00', 'reconnection'),
    ]);
    expect(t.steps('task.opened', { kind: 'verify-installation' })).toEqual([]);
    expect(t.when('deadline.met', { name: 'reconnection' })).toEqual(['03-27 09:00', '04-23 16:00']);
  });

  test('unregistered energy is charged on the latest assessment', async () => {
    const fact = (when, type, data = {}) => on(when, type, { caseId: 'A1', ...data });
    const bills = [{ from: '2026-03-16', to: '2026-04-15', kwh: '44' }];
    const assessed = (when, inventoryKw) =>
      fact(when, 'anomaly.assessed', { since: '2026-03-16', tariff: '800', inventoryKw, bills });
    const t = await run('05-20', [
      fact('04-15', 'anomaly.found', { anomaly: 'faulty-meter', customerClass: 'residential', meterRemoved: false }),
      assessed('04-22', '1'),
      heardOn('04-23', assessed('04-21', '10')),
      fact('04-24', 'findings.delivered'),
    ]);
    // (1 kW × 20% × 24 h × 30 days − 44 kWh) × 800.
    expect(t.data('task.opened', { kind: 'decide-charge' })).toMatchObject([{ amount: '80000' }]);
  });
});

describe('Buenos Aires', () => {
  const kw = (peak) => ({ peak, offPeak: '100' });
  const on = (when, fact, data = {}) => event(when, `ar.capacity.${fact}`, data);
  const agreed = on('2025-01-01', 'agreed', { category: 'T3BT', capacityKw: kw('100') });
  const asked = (when, peak) => on(when, 'change-requested', { capacityKw: kw(peak) });
  const capacities = async (...events) =>
    (await run('06-15', [agreed, ...events])).data('capacity-terms.ordered').map(({ peakKw }) => peakKw);

  test('a corrected demand stays corrected', async () => {
    const demand = (when, peak) =>
      on(when, 'demand-recorded', { from: '2026-03-01', to: '2026-04-01', registeredKw: kw(peak) });
    const t = await run('05-01', [agreed, demand('04-03', '99'), heardOn('04-06', demand('04-01', '130'))]);
    expect(t.steps('excess-record.ordered')).toEqual([]);
  });

  test.each([
    [
      'a later one of the same day',
      [asked('03-10 15:00', '140'), heardOn('03-11', asked('03-10', '200')), on('03-20', 'made-available')],
      ['140'],
    ],
    // Billing hears of the end that was asked for and of its undoing, and then again of the capacity that stands.
    [
      'one that was carried out',
      [asked('03-10', '80'), heardOn('03-20', on('03-05', 'given-up'))],
      ['80', '0', '100', '80'],
    ],
  ])('a request does not replace %s', async (_, events, peaks) => {
    expect(await capacities(...events)).toEqual(['100', ...peaks]);
  });

  test('a request stays withdrawn, and a withdrawal or a result answers no later request', async () => {
    const withdrawn = on('03-12', 'request-withdrawn');
    expect(await capacities(asked('03-05', '140'), withdrawn, heardOn('03-20', on('03-10', 'given-up')))).toEqual([
      '100',
      '0',
      '100',
    ]);
    const later = asked('03-16', '140');
    expect(await capacities(later, heardOn('03-17', withdrawn), on('03-20', 'made-available'))).toEqual(['100', '140']);
    expect(await capacities(later, heardOn('03-17', on('03-12', 'made-available')))).toEqual(['100']);
  });

  test('a payment from before a reconnection was asked for does not pay its charge', async () => {
    const prices = { validFrom: '2025-01-01', fixed: '1', demand: kw('31'), energy: kw('1') };
    const t = await run('06-15', [
      event('2025-01-01', 'ar.schedule.loaded', prices, 'T3BT'),
      agreed,
      on('02-01', 'disconnected'),
      on('05-20', 'reconnection-requested', { on: '2026-05-31' }),
      decide('05-21', 'ar-capacity', 'early-reconnection', 'charge'),
      heardOn('05-22', on('2025-06-01', 'reconnection-paid')),
    ]);
    expect([t.steps('charge.ordered').length, t.steps('reconnection.cleared')]).toEqual([1, []]);
  });

  test('a withdrawal that bears only its date follows the request of that day', async () => {
    const withdrawn = { ...on('03-10', 'request-withdrawn'), time: instant('03-10 00:00', '-03:00') };
    expect(await capacities(on('03-10', 'given-up'), heardOn('03-11', withdrawn))).toEqual(['100', '0', '100']);
  });

  test("billing's last word on a reserve is its latest terms", async () => {
    const terms = (when, kw, startsOn) =>
      event(when, 'ar.reserve.agreed', { requestId: 'R', kw, startsOn, months: 12 });
    const told = async (...events) => (await run('04-01', events)).data('reserve-terms.ordered').map(({ kw }) => kw);
    const stale = heardOn('02-20', terms('02-10', '50', '2026-03-01'));
    expect(await told(terms('02-12', '60', '2026-03-01'), stale)).toEqual(['60', '50', '60']);
    expect(await told(terms('02-12', '60', '2026-06-01'), stale)).toEqual(['60', '50', '60']);
  });

  test('a reserve that has ended is not asked for again by its own request', async () => {
    const t = await run('2027-05-01', [
      event('02-12', 'ar.reserve.agreed', { requestId: 'R', kw: '50', startsOn: '2026-03-01', months: 12 }),
      decide('2027-03-05', 'ar-reserve', 'renew-reserve', 'no-agreement', 'R'),
      heardOn('2027-04-01', event('02-01', 'ar.reserve.requested', { requestId: 'R', ground: 'auxiliary-feed' })),
    ]);
    expect(t.data('task.opened').map(({ kind }) => kind)).toEqual(['renew-reserve']);
  });

  test('the seasonal review takes a corrected bill, in the year of the bill that it corrects', async () => {
    const billed = (when, month, kwh) =>
      event(when, 'ar.consumption.billed', {
        category: 'T1R',
        from: `2025-${month}-01`,
        to: `2025-${month}-28`,
        months: 2,
        kwh,
      });
    const steady = ['01', '03', '05', '07', '09'].map((month) => billed(`2025-${month}-28`, month, '200'));
    const earlier = event('2024-11-28', 'ar.consumption.billed', {
      category: 'T1R',
      from: '2024-09-01',
      to: '2024-11-01',
      kwh: '200',
    });
    const stale = billed('2025-11-28', '11', '2000');
    for (const last of [
      [billed('2025-12-02', '11', '200'), heardOn('2025-12-10', stale)],
      [billed('01-05', '11', '200'), heardOn('01-10', stale)],
    ]) {
      const t = await run('02-01', [earlier, ...steady, ...last]);
      expect(t.data('year.reviewed')).toMatchObject([{ year: 2025, seasonal: false }]);
    }
  });
});

describe('Peru', () => {
  const recovery = (when, type, data = {}) => event(when, `pe.${type}`, { caseId: 'R1', ...data });
  const months = (...kwh) => kwh.map((one, at) => ({ month: `2026-0${5 + at}`, kwh: one }));

  test('a recovery keeps its corrected finding', async () => {
    const found = (when, finding) => recovery(when, 'recovery.evidence-supplied', { finding, evidence: ['diagram'] });
    const [{ data }] = JSON.parse(readFileSync('examples/peru-tampering.json', 'utf8')).events;
    const t = await run('07-20', [
      recovery('07-06', 'irregularity.detected', {
        ...data,
        caseId: 'R1',
        affectedFrom: '2026-02',
        affectedTo: '2026-06',
      }),
      found('07-08', 'counter-phase'),
      heardOn('07-09', found('07-07', 'gears')),
    ]);
    expect(t.data('notice.ordered').at(-1).finding).toBe('counter-phase');
  });

  test('what a claim was granted counts, though its appeal was heard of first', async () => {
    const claim = (when, fact, data = {}) => recovery(when, `claim.${fact}`, { claimId: 'C1', ...data });
    const t = await run('2027-12-01', [
      // 200 kWh at S/ 0.50, in ten instalments.
      recovery('07-06', 'irregularity.detected', {
        cause: 'billing-error',
        tariff: '0.5',
        history: months('100', '100'),
        correctHistory: months('200', '200'),
        affectedFrom: '2026-05',
        affectedTo: '2026-06',
        evidence: ['technical-commercial-report'],
      }),
      recovery('07-08', 'report.delivered'),
      claim('08-20', 'filed', { matter: 'recovery' }),
      claim('09-10', 'contested', { remedy: 'appeal' }),
      heardOn('09-15', claim('09-01', 'decided', { outcome: 'partly-granted', grantedAmount: '40' })),
      claim('11-16', 'appeal-decided', { outcome: 'denied' }),
    ]);
    expect(t.data('charge.ordered').map(({ amount }) => amount)).toEqual(['10.00', '10.00', ...Array(8).fill('5.00')]);
  });

  test("each of a refund's figures is the latest sent, whatever else came in between", async () => {
    const on = (when, fact, data = {}) => event(when, `pe.refund.${fact}`, { refundId: 'D1', ...data });
    const excess = (kwh) => ({ months: [{ month: '2026-01', kwh, tariff: '0.5', paidOn: '2026-01-31' }] });
    const t = await run('03-20', [
      on('03-02', 'detected', { cause: 'billing-error', ...excess('2000') }),
      on('03-04', 'figures-reported', { tamn: '0' }),
      heardOn('03-05', on('03-03', 'figures-reported', { ...excess('3000'), tamn: '50' })),
      on('03-06', 'figures-reported', { tipmn: '0' }),
    ]);
    expect(t.data('refund.calculated')).toMatchObject([{ total: '1500.00' }]);
  });

  describe('a cut for want of a reading', () => {
    const on = (when, fact, data = {}) => event(when, `pe.average.${fact}`, data);
    const proceed = (when, task = 'cut-for-reading') => decide(when, 'pe-average-billing', task, 'proceed');
    const ordered = [
      ...[1, 2, 3, 4, 5, 6].map((n) =>
        on(`0${n}-05`, 'billed', { month: `2026-0${n}`, kwh: '357', accessDenied: true }),
      ),
      proceed('06-08', 'warn-of-cut'),
      on('06-10', 'notice-delivered'),
      proceed('07-13'),
    ];
    const read = on('08-10', 'meter-read', { lastReading: '9445', reading: '12000', averagedBills: 6, tariff: '0.5' });

    test('is not ended by the reconnection of the cut before it', async () => {
      const t = await run('08-20', [
        ...ordered,
        on('07-14', 'cut-executed'),
        on('07-15', 'reconnected'),
        proceed('07-20'),
        on('07-21', 'cut-executed'),
        heardOn('07-22', on('07-15', 'reconnected')),
        read,
      ]);
      expect(t.when('reconnection.ordered')).toEqual(['08-10 09:00']);
    });

    test('is not closed by the failure of the order before it', async () => {
      const failed = () => on('07-14', 'cut-failed');
      const t = await run('08-20', [...ordered, failed(), proceed('07-20'), heardOn('07-21', failed()), read]);
      expect(t.when('cut.withdrawn')).toEqual(['08-10 09:00']);
    });
  });
});
