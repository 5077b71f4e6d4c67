import { readEvents } from '../../../shared/events.ts';
import { recoveryWords } from '../../../shared/peru/recovery/words.ts';
import { shiftMonth } from '../../../shared/time.ts';
import { phrase } from '../../../shared/words.ts';
import { acceptEvents } from '../../../store/intake.ts';
import { event, heardOn, rehearsed, voided } from '../../support/scenarios.ts';
import { startEngine } from '../../support/servers.ts';
import { comesTrue } from '../../support/waiting.ts';

let engine;
beforeAll(async () => (engine = await startEngine()));
afterAll(() => engine.stop());

async function run(events, until = '2027-12-01') {
  const t = await rehearsed(engine.database, until, events);
  const own = t.timeline.filter(({ step }) => /^(recovery|charge|report|evidence)/.test(step));
  expect(own.filter(({ step }) => !phrase(recoveryWords, 'steps', step))).toEqual([]);
  return {
    ...t,
    amounts: t.data('charge.ordered').map(({ amount }) => amount),
    asked: (kind) => t.when('task.opened', { kind }),
  };
}
/** In one batch, to a live case. */
function send(subject, ...events) {
  const complete = events.map((one) => ({ ...one, subject, specversion: '1.0', source: 'test' }));
  return acceptEvents(engine.database, readEvents(complete, Date.now()), 'test');
}
const on = (when, type, data = {}) => event(when, `pe.${type}`, { caseId: 'R1', ...data });
const detected = (when, data) => on(when, 'irregularity.detected', data);
const delivered = (when, data?) => on(when, 'report.delivered', data);
const claim = (when, fact, data = {}) => on(when, `claim.${fact}`, { claimId: 'C1', ...data });
const filed = (when, data?) => claim(when, 'filed', { matter: 'recovery', ...data });
const decide = (when, task, decision, key = 'R1') =>
  event(when, 'plazos.task.decided', { process: 'pe-recovery', key, task, decision, reason: 'Prueba' });
const months = (first, ...kwh) => kwh.map((one, at) => ({ month: shiftMonth(first, at), kwh: String(one) }));
const REPORT = { name: 'recovery-report' };
const PERIOD = { affectedFrom: '2026-05', affectedTo: '2026-06' };
const INSPECTION = ['prior-notice', 'dated-photographs', 'diagram', 'intervention-record'];

// Epa is 305, so 185 + 195 = 380 kWh, or S/ 190.
const FIGURES = { tariff: '0.5', history: months('2026-01', 300, 320, 310, 290, 120, 110), tamn: '0', tipmn: '0' };
const TAMPERING = { cause: 'tampering', ...FIGURES, ...PERIOD, evidence: INSPECTION };
// 201.1 kWh, or S/ 100.55.
const BILLING = {
  cause: 'billing-error',
  tariff: '0.5',
  history: months('2026-05', 100, 100),
  correctHistory: months('2026-05', 200, 201.1),
  ...PERIOD,
  evidence: ['technical-commercial-report'],
};
// Monday 6 July: three business days end on the 9th, five on the 13th.
const billed = () => [detected('07-06', BILLING), delivered('07-08')];

describe('each cause', () => {
  test('tampering is reported in full, then charged once with interest', async () => {
    const t = await run([detected('07-06', { ...TAMPERING, tamn: '15', tipmn: '5' }), delivered('07-07')]);
    // At 1.1^(1/360) − 1 a day: 92.50 for 36 days and 97.50 for 6; the surcharge on the first for 27.
    expect(t.data('notice.ordered')).toMatchObject([
      {
        notice: 'recovery-report',
        cause: 'tampering',
        from: '2026-05',
        to: '2026-06',
        months: [{ energyKwh: '185' }, { energyKwh: '195' }],
        principal: '190.00',
        interest: '1.04',
        surcharge: '0.10',
        rightToClaim: true,
        attachments: INSPECTION,
      },
    ]);
    expect(t.data('recovery.calculated')).toMatchObject([{ history: FIGURES.history, ...PERIOD, referenceKwh: '305' }]);
    expect(t.amounts).toEqual(['191.14']);
    expect(t.when('charge.ordered')).toEqual(['07-07 09:00']);
    expect(t.steps('task.opened')).toEqual([]);
  });

  test('a billing error is ten monthly charges that sum exactly', async () => {
    const t = await run(billed());
    expect(t.amounts).toEqual([...Array(9).fill('10.05'), '10.10']);
    expect(t.when('charge.ordered').at(-1)).toBe('2027-04-08 00:00');
  });

  // The reference is (110 + 140) / 2 = 125, so 75 + 85 + 95 = 255 kWh.
  const DEFECT = {
    tariff: '0.5',
    history: months('2025-11', 100, 120, 50, 40, 30),
    affectedFrom: '2026-01',
    affectedTo: '2026-03',
  };
  const mended = () => [
    on('03-12', 'defect.corrected'),
    on('04-10', 'recovery.reading-taken', { month: '2026-04', kwh: '130' }),
    on('05-10', 'recovery.reading-taken', { month: '2026-05', kwh: '150' }),
    delivered('05-14'),
  ];

  test.each([
    ['03-10 09:00', 0],
    ['03-10 09:01', 1],
  ])('a meter announced on %s is replaced, then watched for two months', async (when, doubts) => {
    const t = await run([
      detected('03-05', { cause: 'meter-error', ...DEFECT, evidence: ['meter-test'] }),
      on(when, 'recovery.replacement-announced'),
      ...mended(),
    ]);
    expect(t.data('deadline.set').map(({ dueOn }) => dueOn)).toEqual(['2026-03-15', '2026-05-19']);
    expect(t.steps('deadline.met')).toHaveLength(2);
    expect(t.asked('replacement-notice-unproven')).toHaveLength(doubts);
    expect(t.when('notice.ordered', { notice: 'recovery-report' })).toEqual(['05-13 00:00']);
    expect(t.amounts).toEqual(Array(10).fill('12.75'));
  });

  test('an installation error is corrected without a new meter', async () => {
    const t = await run([
      detected('03-05', { cause: 'installation-error', ...DEFECT, evidence: INSPECTION }),
      ...mended(),
    ]);
    expect(t.asked('correct-defect')).toHaveLength(1);
    expect(t.data('deadline.set')).toMatchObject([{ ...REPORT, dueOn: '2026-05-19' }]);
    expect(t.amounts).toEqual(Array(10).fill('12.75'));
  });

  test('a seasonal supply is reported from detection', async () => {
    const t = await run([detected('03-05', { cause: 'meter-error', seasonal: true })]);
    expect(t.data('deadline.set', REPORT)).toMatchObject([{ dueOn: '2026-03-12' }]);
  });

  test('use without a contract is charged by its load, and a missing notice only warns', async () => {
    const load = { use: 'domestic', inventory: [{ kind: 'appliance', watts: '1000' }] };
    const evidence = ['dated-photographs', 'diagram', 'beneficiary-identification'];
    const t = await run([
      detected('07-06', { cause: 'unauthorised-use', tariff: '0.5', tamn: '0', tipmn: '0', load, evidence, ...PERIOD }),
      delivered('07-09 23:59'),
    ]);
    expect(t.data('evidence.warning')).toEqual([{ warnings: ['prior-notice'] }]);
    expect(t.amounts).toEqual(['240.00']);
  });
});

describe('the report', () => {
  test('staff are warned before the term and told after it, though no figure is in', async () => {
    const t = await run([detected('07-06', { cause: 'billing-error' })]);
    expect([t.asked('deadline-near'), t.asked('deadline-passed')]).toEqual([['07-10 00:00'], ['07-14 00:00']]);
    expect([t.asked('figures-missing'), t.asked('evidence-missing')]).toEqual([['07-06 09:00'], ['07-06 09:00']]);
    expect(t.amounts).toEqual([]);
  });

  test.each([
    ['bill', ['07-20 09:00']],
    ['waive', []],
  ])('after a late one a person decides: %s', async (decision, charges) => {
    const t = await run([
      detected('07-06', TAMPERING),
      delivered('07-10 00:00'),
      decide('07-20', 'bill-after-late-report', decision),
    ]);
    expect(t.steps('report.late')).toHaveLength(1);
    expect(t.when('charge.ordered')).toEqual(charges);
  });

  test('one delivered in time but heard of late is no breach', async () => {
    const t = await run([detected('07-06', TAMPERING), heardOn('07-15', delivered('07-08'))]);
    expect(t.data('deadline.met')).toEqual([{ ...REPORT, corrected: true }]);
    expect(t.when('charge.ordered')).toEqual(['07-15 09:00']);
  });

  test('missing evidence blocks the charge, and is sent on when it comes', async () => {
    const t = await run([
      detected('07-06', { ...TAMPERING, finding: 'counter-phase' }),
      delivered('07-07'),
      on('07-21', 'recovery.evidence-supplied', { evidence: ['internal-wiring-diagram'] }),
    ]);
    expect(t.data('task.opened')).toEqual([{ kind: 'evidence-missing', missing: ['internal-wiring-diagram'] }]);
    expect(t.when('notice.ordered', { notice: 'recovery-evidence' })).toEqual(['07-21 09:00']);
    expect(t.when('charge.ordered')).toEqual(['07-21 09:00']);
  });

  test('the inflection is proposed and confirmed', async () => {
    const t = await run([
      detected('07-06', { cause: 'tampering', ...FIGURES, evidence: INSPECTION }),
      decide('07-07', 'confirm-inflection', 'confirm'),
      delivered('07-08'),
    ]);
    expect(t.data('inflection.proposed')).toMatchObject([PERIOD]);
    expect(t.amounts).toEqual(['190.00']);
  });

  test('an amount that the customer was never told is not charged', async () => {
    const events = () => [
      detected('07-06', { ...TAMPERING, evidence: [] }),
      delivered('07-07'),
      on('07-08', 'recovery.figures-supplied', { tariff: '0.6' }),
      on('07-08 10:00', 'recovery.evidence-supplied', { evidence: INSPECTION }),
    ];
    const untold = await run(events());
    expect(untold.asked('report-outdated')[0]).toBe('07-08 09:00');
    expect(untold.amounts).toEqual([]);
    expect((await run([...events(), delivered('07-09')])).amounts).toEqual(['228.00']);
  });

  test('events that come twice or out of order count once', async () => {
    const t = await run([
      delivered('07-07'),
      heardOn('07-08', detected('07-06', TAMPERING)),
      heardOn('07-09', detected('07-06', TAMPERING)),
      delivered('07-20'),
    ]);
    expect(t.amounts).toEqual(['190.00']);
    expect(t.steps('report.late')).toEqual([]);
  });
});

describe('a second intervention', () => {
  const R2 = { caseId: 'R2' };
  const second = (first, ...between) =>
    run([
      detected('04-06', { cause: 'tampering', ...first }),
      detected('07-06', { ...TAMPERING, ...R2 }),
      delivered('07-08', R2),
      ...between,
    ]);

  test('on a supply left as it was found recovers nothing', async () => {
    const t = await second({ normalised: false });
    expect(t.data('recovery.closed')).toEqual([{ outcome: 'barred' }]);
    expect(t.amounts).toEqual([]);
  });

  test.each(['defect.corrected', 'recovery.normalisation-prevented'])('goes ahead after %s', async (type) => {
    expect((await second({ normalised: false }, on('04-08', type))).amounts).toEqual(['190.00']);
  });

  test('is not charged unasked for months before the first', async () => {
    const t = await run([
      detected('06-10', { cause: 'tampering', normalised: true }),
      detected('07-06', { ...TAMPERING, ...R2 }),
      delivered('07-08', R2),
    ]);
    expect(t.asked('period-overlaps')).toHaveLength(1);
    expect(t.amounts).toEqual([]);
  });

  test('waits for staff when the record is silent', async () => {
    const t = await second({}, decide('07-07', 'second-intervention', 'normalised', 'R2'));
    expect(t.asked('second-intervention')).toEqual(['07-06 09:00']);
    expect(t.amounts).toEqual(['190.00']);
  });
});

describe('a claim', () => {
  const denied = () => [...billed(), filed('08-20'), claim('09-01', 'decided', { outcome: 'denied' })];

  test("pauses the charges, and the company's own denial does not resume them", async () => {
    const t = await run(denied());
    expect(t.amounts).toHaveLength(2);
    expect(t.data('charge-hold.ordered')).toMatchObject([{ amount: '20.10' }]);
  });

  test.each([
    [
      'the JARU denies it',
      () => claim('11-16', 'appeal-decided', { outcome: 'denied' }),
      ['11-16 09:00', '12-16 00:00'],
    ],
    [
      'no notice is on record and staff say so',
      () => decide('11-16', 'claim-pending', 'resume'),
      ['11-16 09:00', '12-16 00:00'],
    ],
    // Fifteen business days from the notice end on 24 September.
    ['nobody contests the denial', () => claim('09-03', 'notified'), ['09-25 00:00', '10-25 00:00']],
  ])('lets them go on a month apart when %s', async (_, end, days) => {
    const t = await run([...denied(), end()]);
    expect(t.when('charge.ordered').slice(2, 4)).toEqual(days);
    expect(t.amounts).toEqual([...Array(9).fill('10.05'), '10.10']);
  });

  test('that staff took as lost annuls it at the next charge, if silence granted it after all', async () => {
    const t = await run([...denied(), decide('11-16', 'claim-pending', 'resume'), claim('11-20', 'notified')]);
    expect([t.amounts.length, t.data('charge-reversal.ordered')]).toMatchObject([3, [{ amount: '30.15' }]]);
  });

  test('granted in part spreads what is left', async () => {
    const t = await run([
      ...denied(),
      claim('11-16', 'appeal-decided', { outcome: 'partly-granted', grantedAmount: '40.45' }),
    ]);
    expect(t.amounts).toEqual(['10.05', '10.05', ...Array(8).fill('5.00')]);
  });

  test('granted after the only charge reverses it', async () => {
    const t = await run([
      detected('07-06', TAMPERING),
      delivered('07-07'),
      filed('08-20'),
      claim('09-01', 'decided', { outcome: 'granted' }),
    ]);
    expect(t.when('charge-hold.ordered')).toEqual(['08-20 09:00']);
    expect(t.data('charge-reversal.ordered')).toMatchObject([{ amount: '190.00' }]);
  });

  test('that names no recovery stops the next charge all the same', async () => {
    const t = await run([...billed(), event('08-20', 'pe.claim.filed', { claimId: 'C1', matter: 'recovery' })]);
    expect(t.amounts).toHaveLength(2);
  });

  test('opens a live case again after its workflow has ended', async () => {
    const reaches = (stage, status) =>
      comesTrue(
        async () =>
          (
            await engine.database.query(
              `SELECT FROM cases WHERE id = 'pe-recovery:7:R1' AND stage = $1 AND status = $2`,
              [stage, status],
            )
          ).rowCount,
      );
    const figures = {
      history: months('2025-01', 300, 320, 310, 290, 120),
      affectedFrom: '2025-05',
      affectedTo: '2025-05',
    };
    await send('7', detected('2025-07-07', { ...TAMPERING, ...figures }), delivered('2025-07-08'));
    await reaches('charged', 'closed');
    const now = (one) => ({ ...one, time: new Date().toISOString() });
    await send('7', now(filed('2025-08-01')));
    await reaches('paused', 'open');
    await send('7', now(claim('2025-08-20', 'decided', { outcome: 'granted' })));
    await reaches('annulled', 'closed');
    const { rows } = await engine.database.query(
      `SELECT data FROM orders WHERE case_id = 'pe-recovery:7:R1' AND kind = 'charge-reversal'`,
    );
    expect(rows).toMatchObject([{ data: { amount: '92.50' } }]);
  });

  test('in an imported history keeps a live case from ordering any charge', async () => {
    const past = [
      detected('2025-07-07', {
        ...BILLING,
        history: months('2025-05', 1),
        correctHistory: months('2025-05', 201),
        affectedFrom: '2025-05',
        affectedTo: '2025-05',
      }),
      delivered('2025-07-08'),
      filed('2025-10-01'),
    ];
    await send('1000001', ...past);
    const rows = async (sql) => (await engine.database.query(sql)).rows;
    await comesTrue(
      async () => (await rows(`SELECT FROM cases WHERE id = 'pe-recovery:1000001:R1' AND stage = 'paused'`)).length,
    );
    expect(await rows(`SELECT kind, status FROM orders WHERE case_id = 'pe-recovery:1000001:R1'`)).toEqual([
      { kind: 'notice', status: 'executed' },
    ]);
  });
});

describe('a correction', () => {
  // 200 kWh. At S/ 0.50, instalments of S/ 10 leave on 8 July, 8 August and 8 September.
  const at = (tariff) => detected('07-06', { ...BILLING, correctHistory: months('2026-05', 200, 200), tariff });
  const wrong = at('0.5');
  const corrected = (tariff) => [wrong, delivered('07-08'), voided('09-20', wrong), heardOn('09-20', at(tariff))];

  test('downwards credits each instalment that has left, and names it', async () => {
    const t = await run(corrected('0.25'));
    expect(t.data('credit.ordered')).toMatchObject(
      [1, 2, 3].map((n) => ({ instalment: n, amount: '5.00', corrects: [`charge-${n}`] })),
    );
    expect(t.amounts).toEqual([...Array(3).fill('10.00'), ...Array(7).fill('5.00')]);
    expect([t.when('charge.ordered')[3], t.asked('rebuild-differs')]).toEqual(['10-08 00:00', []]);
  });

  test('upwards sends a corrected report, and charges wait for one task and then go on monthly', async () => {
    const t = await run([...corrected('1'), decide('10-20', 'rebuild-differs', 'done')]);
    expect(t.data('notice.ordered')).toMatchObject([{ total: '100.00' }, { total: '200.00', corrects: ['notice-1'] }]);
    expect(t.asked('rebuild-differs')).toEqual(['09-20 09:00']);
    expect(t.amounts).toEqual([...Array(3).fill('10.00'), ...Array(8).fill('20.00'), '10.00']);
    expect(t.when('charge.ordered').slice(2, 5)).toEqual(['09-08 00:00', '10-20 09:00', '11-20 00:00']);
  });

  test('that allows the charge orders one instalment, however many months have passed', async () => {
    const t = await run([wrong, heardOn('11-16', delivered('07-08'))], '2027-01-01');
    expect(t.when('charge.ordered')).toEqual(['11-16 09:00', '12-16 00:00']);
  });

  test('leaves the instalments where an earlier one put them', async () => {
    const stray = on('07-07', 'recovery.normalisation-prevented');
    const t = await run([wrong, stray, heardOn('11-16', delivered('07-08')), voided('12-20', stray)], '2027-01-20');
    expect(t.when('charge.ordered')).toEqual(['11-16 09:00', '12-16 00:00', '2027-01-16 00:00']);
    expect(t.steps('credit.ordered')).toEqual([]);
  });
});
