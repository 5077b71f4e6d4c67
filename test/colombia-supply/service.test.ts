import { readFileSync } from 'node:fs';
import { serviceProcesses } from '../../shared/colombia-supply/service/index.ts';
import { readEvents } from '../../shared/events.ts';
import { penFor } from '../../shared/letters.ts';
import { acceptEvents } from '../../store/intake.ts';
import { event, heardOn, instant, rehearsed } from '../support/scenarios.ts';
import { startEngine } from '../support/servers.ts';
import { eventually } from '../support/waiting.ts';
import { executed, pay, suspended } from './events.ts';

// Holidays in 2026: 23 March, 2 and 3 April. 2 March is a Monday.
let engine;
beforeAll(async () => (engine = await startEngine()));
afterAll(() => engine.stop());

const letters = Object.assign({}, ...serviceProcesses.map((process) => process.letters));

/** Also writes every letter that the scenario orders. */
async function run(until, events) {
  const t = await rehearsed(engine.database, until, events);
  for (const data of t.data('notice.ordered'))
    expect(JSON.stringify(letters[`notice:${data.notice}`](data, { ...penFor('CO'), word: String }))).not.toMatch(
      /undefined|Invalid|NaN/,
    );
  return {
    ...t,
    due: (name) => t.data('deadline.set', { name }).map(({ dueOn, dueAt }) => dueOn ?? dueAt),
    letters: t.data('notice.ordered').map(({ notice }) => notice),
    tasks: t.data('task.opened').map(({ kind }) => kind),
    cases: async () =>
      (await engine.database.query('SELECT stage, status FROM cases WHERE rehearsal = $1', [t.id])).rows,
  };
}
const facts =
  (prefix, key) =>
  (when, name, data = {}) =>
    event(when, `co.${prefix}.${name}`, { [key]: 'K', ...data });
const decide = (when, process, task, decision) =>
  event(when, 'plazos.task.decided', { process, key: 'K', task, decision, reason: 'Prueba' });

test('the example opens every process with no event out of place', async () => {
  const t = await run('03-18', JSON.parse(readFileSync('examples/colombia-service.json', 'utf8')).events);
  expect(t.tasks).not.toContain('unexpected-event');
  expect(t.letters).toEqual(
    expect.arrayContaining(['feasibility', 'warranty', 'works', 'disturbance', 'schedule', 'cleared', 'change']),
  );
});

describe('a new connection', () => {
  const c = facts('connection', 'requestId');
  const small = [
    c('03-02', 'applied', { area: 'bogota', loadKw: '5', customerSuppliesMeter: true }),
    c('03-05', 'answered', { outcome: 'approved' }),
  ];

  test('a house needs no study, and is annulled when its meter never comes', async () => {
    const t = await run('04-01', small);
    expect(['feasibility', 'answer', 'approval-validity', 'meter-delivery'].map(t.due)).toEqual([
      [],
      ['2026-03-11'],
      ['2027-03-05'],
      ['2026-03-16'],
    ]);
    expect(t.when('notice.ordered', { notice: 'annulment' })).toEqual(['03-17 00:00']);
  });

  test('an answer that overtakes its application still counts', async () => {
    const t = await run('03-10', [heardOn('03-06', small[0]), small[1]]);
    expect([t.due('meter-delivery'), t.letters]).toEqual([['2026-03-16'], ['approval']]);
  });

  test('a meter that is never installed may be claimed for sixty days', async () => {
    const t = await run('05-01', [
      ...small,
      c('03-16', 'meter-delivered'),
      c('04-01', 'abandoned'),
      c('04-20', 'equipment-claimed'),
    ]);
    expect([t.due('equipment'), t.tasks]).toEqual([['2026-05-31'], ['answer', 'return-equipment']]);
  });

  test('level 4 is studied, extended within three months, refused and questioned', async () => {
    const t = await run('07-01', [
      c('03-02', 'applied', { area: 'bogota', loadKw: '2000', level: 4 }),
      c('03-10', 'feasibility-answered', { outcome: 'approved' }),
      c('03-16', 'requested'),
      c('03-18', 'extended', { until: '2026-06-17' }),
      c('03-20', 'extended', { until: '2026-06-16' }),
      c('04-20', 'answered', { outcome: 'refused' }),
      c('04-21', 'observed'),
      c('05-13', 'observations-answered'),
      c('05-14', 'observed'),
    ]);
    expect(['feasibility', 'feasibility-validity', 'answer', 'observations'].map(t.due)).toEqual([
      ['2026-03-11'],
      ['2026-09-10'],
      ['2026-04-16', '2026-06-16'],
      ['2026-05-13', '2026-06-05'],
    ]);
    expect(t.when('deadline.missed')).toEqual(['06-06 00:00']);
    expect(t.tasks).toEqual(expect.arrayContaining(['protection-study', 'unexpected-event']));
  });
});

describe('a faulty meter', () => {
  const m = facts('replacement', 'caseId');
  const faulty = (meterInstalledOn) =>
    m('03-02', 'needed', { ground: 'faulty', suppliedBy: 'company', meterInstalledOn });

  test("is the company's to replace on the last day of its warranty", async () => {
    expect((await run('03-10', [faulty('2023-03-02')])).data('meter-replacement.ordered')).toEqual([
      { paidBy: 'company' },
    ]);
  });

  test("is later replaced at the customer's cost only after a period and a decision", async () => {
    const t = await run('05-01', [
      faulty('2023-02-27'),
      m('03-06', 'notified'),
      m('03-09', 'provisional-installed'),
      decide('04-15', 'co-meter', 'replace', 'replace'),
      m('04-20', 'done'),
    ]);
    expect([
      t.due('replacement'),
      t.due('own-meter'),
      t.when('meter-replacement.ordered', { paidBy: 'customer' }),
    ]).toEqual([['2026-04-06'], ['2026-04-09'], ['04-15 09:00']]);
    expect(t.tasks).toEqual(['deliver', 'replace', 'bill-provisional', 'bill-meter']);
  });
});

test('works done in time but heard of late clear the deadline and the cause', async () => {
  const w = facts('works', 'caseId');
  const t = await run('05-01', [
    w('03-02', 'required'),
    heardOn('04-06', w('04-01', 'closed', { outcome: 'completed' })),
  ]);
  expect([t.due('works'), t.tasks, t.steps('deadline.met').length]).toEqual([
    ['2026-04-01'],
    ['record-cause', 'remove-cause'],
    1,
  ]);
});

describe('a disturbance', () => {
  const d = facts('disturbance', 'caseId');
  const found = d('03-02', 'identified', { powerFactor: '0.8' });
  const decided = decide('03-19', 'co-disturbance', 'disconnect', 'load');
  const hold = (when) => event(when, 'co.hold.placed', { holdId: 'H', reason: 'tutela' });

  test('that outlasts the agreed term is disconnected, reported and restored', async () => {
    const t = await run('04-01', [
      found,
      d('03-10', 'agreed', { correctBy: '2026-03-17' }),
      decided,
      d('03-20', 'disconnected'),
      d('03-26', 'corrected'),
    ]);
    expect(['agreement', 'report', 'reconnection'].map(t.due)).toEqual([
      ['2026-03-12'],
      ['2026-03-25'],
      [instant('03-27')],
    ]);
    expect([t.when('disconnection.ordered'), t.when('reconnection.ordered')]).toEqual([
      ['03-19 09:00'],
      ['03-26 09:00'],
    ]);
  });

  test.each([
    ['no decision', [found]],
    ['a hold', [found, hold('03-18'), decided]],
    ['protection', [found, event('03-01', 'co.protection.granted', { ground: 'hospital' }), decided]],
    ['a measurement on the limit', [d('03-02', 'identified', { powerFactor: '0.9' }), decided]],
  ])('is not disconnected with %s', async (_, events) => {
    expect((await run('04-01', events)).steps('disconnection.ordered')).toEqual([]);
  });

  test('loses its order to a later hold', async () => {
    expect(
      (await run('04-01', [found, decided, hold('03-19 10:30')])).when('disconnection.withdrawn', {
        because: 'barred',
      }),
    ).toEqual(['03-19 11:00']);
  });

  test('is restored at once if the crew acts after the correction', async () => {
    const t = await run('04-01', [found, decided, d('03-19 10:30', 'corrected'), d('03-19 12:00', 'disconnected')]);
    expect([t.when('disconnection.withdrawn'), t.when('reconnection.ordered')]).toEqual([
      ['03-19 10:30'],
      ['03-19 12:00'],
    ]);
  });

  describe('on an account that is suspended on 25 March', () => {
    const off = [...suspended(), found, decided, d('03-20', 'disconnected')];
    const reconnections = (t) =>
      t.timeline
        .filter(({ process, step }) => process === 'co-disturbance' && step.startsWith('reconnection.'))
        .map(({ step, at }) => `${step.slice(13)} ${at.slice(5, 16)}`);

    test('is not reconnected on its correction, but once the account has its supply back', async () => {
      expect(reconnections(await run('04-20', [...off, d('03-26', 'corrected')]))).toEqual([]);
      const paid = [pay('04-06', '200000'), executed('04-06 15:00', 'reconnection')];
      const t = await run('04-20', [...off, d('03-26', 'corrected'), ...paid]);
      expect(reconnections(t)).toEqual(['ordered 04-07T00:00']);
      expect(t.due('reconnection')).toEqual([instant('04-07'), instant('04-07 15:00')]);
    });

    test('loses a reconnection that was not yet carried out, until staff say that it is owed', async () => {
      const owed = decide('03-27', 'co-disturbance', 'account-off', 'reconnect');
      const t = await run('04-20', [...off, d('03-25 08:00', 'corrected'), owed, d('03-27 15:00', 'reconnected')]);
      expect(reconnections(t)).toEqual(['ordered 03-25T08:00', 'withdrawn 03-26T00:00', 'ordered 03-27T09:00']);
      expect(t.due('reconnection')).toEqual([instant('03-26 08:00'), instant('03-28')]);
      expect(t.steps('deadline.met', { name: 'reconnection' })).toHaveLength(1);
    });

    test("hears, when live, of the account's restoration", async () => {
      const send = (...events) => {
        const live = events.map((one) => ({ ...one, subject: 'noisy-and-off', specversion: '1.0', source: 'test' }));
        return acceptEvents(engine.database, readEvents(live, Infinity), 'test');
      };
      const statuses = async (table, kind) => {
        const sql = `SELECT status FROM ${table} WHERE case_id = 'co-disturbance:noisy-and-off:K' AND kind = $1`;
        return (await engine.database.query(sql, [kind])).rows.map(({ status }) => status);
      };
      await send(
        d('2025-03-03', 'identified', { powerFactor: '0.8' }),
        d('2025-03-20', 'disconnected'),
        d('2025-03-24', 'corrected'),
        executed('2025-03-25', 'suspension'),
      );
      await eventually(async () => expect(await statuses('tasks', 'account-off')).toEqual(['open']));
      expect(await statuses('orders', 'reconnection')).not.toContain('open');

      await send(executed('2025-04-01', 'reconnection'));
      await eventually(async () => expect(await statuses('orders', 'reconnection')).toContain('open'));
      expect(await statuses('tasks', 'account-off')).toEqual(['lapsed']);
    });
  });
});

describe('a requested measurement', () => {
  const m = facts('measurement', 'requestId');
  const start = [
    m('03-02', 'requested'),
    m('03-10', 'scheduled', { on: '2026-04-20', amount: '350000' }),
    m('03-16', 'notified'),
  ];
  const report = (finding) => m('04-30', 'reported', { from: '2026-04-20', to: '2026-04-27', finding });

  test.each([
    ['sound supply is charged', report('within-limits'), ['350000']],
    ['deficient supply is free', report('supply-deficient'), []],
    ['withdrawal on the last day is free', m('04-09', 'withdrawn'), []],
  ])('%s', async (_, last, charges) => {
    const t = await run('05-05', [...start, last]);
    expect([t.due('scheduling'), t.due('withdrawal'), t.data('charge.ordered').map(({ amount }) => amount)]).toEqual([
      ['2026-04-16'],
      ['2026-04-09'],
      charges,
    ]);
    expect(t.tasks).not.toContain('late-withdrawal');
  });
});

test('an outage announced 48 hours ahead is late only for industry', async () => {
  const o = facts('outage', 'outageId');
  const t = await run('03-20', [
    o('03-02', 'planned', { startsAt: instant('03-12'), endsAt: instant('03-12 14:00'), affectsIndustry: true }),
    o('03-10', 'announced'),
    o('03-10', 'industry-notified'),
  ]);
  expect([t.when('deadline.missed'), t.when('deadline.met'), t.tasks]).toEqual([
    ['03-09 09:00'],
    ['03-10 09:00'],
    ['reschedule'],
  ]);
});

test('a cancelled outage owes no more notice, and need not be rescheduled', async () => {
  const o = facts('outage', 'outageId');
  const t = await run('03-20', [
    o('03-02', 'planned', { startsAt: instant('03-12'), endsAt: instant('03-12 14:00'), affectsIndustry: true }),
    o('03-09 15:00', 'cancelled'),
  ]);
  // The 72 hours had run out that morning; the 48 would have on the 10th.
  expect(t.data('deadline.missed').map(({ name }) => name)).toEqual(['industry-notice']);
  expect(await t.cases()).toEqual([{ stage: 'cancelled', status: 'closed' }]);
});

describe('a lease', () => {
  const l = facts('lease', 'leaseId');
  // 160 kWh × 1.5 × 800 pesos × 2 periods = 384,000.
  const reported = (more = {}) =>
    l('03-02', 'reported', {
      to: '2026-08-31',
      amount: '384000',
      stratumKwh: '160',
      tariff: '800',
      contractInForce: true,
      upToDate: true,
      ...more,
    });
  const accepted = (when) => decide(when, 'co-lease', 'verify', 'accept');

  test('is refused with each of its faults', async () => {
    const t = await run('03-10', [reported({ amount: '383999', until: '2026-10-30', upToDate: false })]);
    expect(t.data('notice.ordered')[0].reasons).toEqual(['arrears', 'too-small', 'too-short']);
  });

  test('frees the owner, except while the guarantee is spent, until its renewal ends', async () => {
    const t = await run('12-15', [
      reported(),
      accepted('03-03'),
      l('03-16', 'guarantee-called'),
      l('03-17', 'call-notified'),
      l('03-25', 'guarantee-given', { amount: '384000' }),
      accepted('03-26'),
      l('08-01', 'renewed', { to: '2026-11-30' }),
    ]);
    expect([t.due('new-guarantee'), t.due('renewal')]).toEqual([['2026-03-25'], ['2026-08-01', '2026-10-31']]);
    expect([t.when('liability.lifted'), t.when('liability.restored')]).toEqual([
      ['03-03 09:00', '03-26 09:00'],
      ['03-16 09:00', '12-01 00:00'],
    ]);
  });

  // Five business days from Monday 16 March end on the 24th.
  const assigned = l('03-16', 'assigned');
  const reportedAgain = (when) => l(when, 'assignment-reported');
  test.each([
    ['reported on the last day leaves the owner free', [assigned, reportedAgain('03-24 16:00')], []],
    ['never reported makes the owner liable', [assigned], ['03-25 00:00']],
    [
      'reported a day late makes the owner liable, though both facts are heard after later news',
      [
        l('03-27', 'guarantee-given', { amount: '384000' }),
        heardOn('03-27 10:00', assigned),
        heardOn('03-27 10:00', reportedAgain('03-25')),
      ],
      ['03-27 09:00'],
    ],
  ])('an assignment %s', async (_, events, liableFrom) => {
    const t = await run('04-01', [reported(), accepted('03-03'), ...events]);
    expect([t.due('assignment'), t.when('liability.restored', { because: 'assigned' }), t.tasks]).toEqual([
      ['2026-03-24'],
      liableFrom,
      ['verify', 'release'],
    ]);
  });
});

test('clearance waits for an investigation and five business days more', async () => {
  const c = facts('clearance', 'requestId');
  const t = await run('04-01', [
    c('03-02', 'requested'),
    c('03-03', 'checked', { underInvestigation: true }),
    c('03-04', 'answered'),
    c('03-17', 'investigation-ended', { decisionNotified: true }),
    c('03-27', 'checked', {
      underInvestigation: false,
      overdueBills: [{ billId: 'B1', period: '2026-02', amount: '90000' }],
    }),
  ]);
  expect([t.due('answer'), t.when('task.opened', { kind: 'check' }), t.letters]).toEqual([
    ['2026-03-09', '2026-04-01'],
    ['03-02 09:00', '03-26 00:00'],
    ['withheld', 'owing'],
  ]);
});

describe('a change of retailer', () => {
  const r = facts('retailer-change', 'requestId');
  const requested = (more) =>
    r('03-02', 'requested', {
      from: '2026-03-15',
      retailerId: 'X',
      minimumStayMet: true,
      cleared: true,
      paymentGuaranteed: true,
      ...more,
    });

  test("takes a billing period's notice", async () => {
    const t = await run('06-01', [requested({ billingMonths: 2 }), r('04-20', 'registered'), r('04-28', 'visited')]);
    expect(t.when('task.opened', { kind: 'final-bill' })).toEqual(['05-02 00:00']);
  });

  test.each([
    [{ cleared: false }, ['not-cleared']],
    [{ minimumStayMet: false, paymentGuaranteed: false }, ['minimum-stay', 'no-guarantee']],
  ])('is refused with %j, and no visit is ordered', async (unmet, reasons) => {
    const t = await run('06-01', [requested(unmet)]);
    expect(t.data('notice.ordered')).toEqual([{ notice: 'change-refused', reasons }]);
    expect(t.steps('joint-visit.ordered')).toEqual([]);
    expect(await t.cases()).toEqual([{ stage: 'refused', status: 'closed' }]);
  });
});
