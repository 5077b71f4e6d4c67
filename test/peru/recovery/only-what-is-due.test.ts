import { calculate } from '../../../activities/calculations.ts';
import { event } from '../../support/scenarios.ts';
import { months, run, tasks } from '../setup.ts';

const recover = (input) =>
  Object(calculate('pe.recovery', { detectedOn: '2026-07-06', tariff: '0.5', ...input }).result);
const on = (when, type, data = {}) => event(when, `pe.${type}`, { caseId: 'R1', ...data });
const decide = (when, process, key, task, decision) =>
  event(when, 'plazos.task.decided', { process, key, task, decision, reason: 'Prueba' });
const INSPECTION = ['prior-notice', 'dated-photographs', 'diagram', 'intervention-record'];
const PERIOD = { affectedFrom: '2026-05', affectedTo: '2026-06' };
// 200 kWh, or S/ 100.
const BILLING = {
  cause: 'billing-error',
  tariff: '0.5',
  history: months('2026-05', 100, 100),
  correctHistory: months('2026-05', 200, 200),
  evidence: ['technical-commercial-report'],
  ...PERIOD,
};

describe('a billing error', () => {
  const short = { cause: 'billing-error', history: months('2026-03', 0, 0, 500), affectedFrom: '2026-03' };

  test.each(['2026-04', '2026-05'])('counts the catch-up bill, with the period ending in %s', (affectedTo) => {
    // 540 were due and 500 billed.
    expect(recover({ ...short, affectedTo, correctHistory: months('2026-03', 180, 180, 180) }).principal).toBe('20.00');
  });

  test('recovers nothing if more was billed than was due', () => {
    expect(recover({ ...short, affectedTo: '2026-05', correctHistory: months('2026-03', 99, 99, 99) }).total).toBe(
      '0.00',
    );
  });

  test('recovers other items, within the twelve months and less what was overbilled', () => {
    const items = [
      { month: '2025-06', item: 'demand', billed: '0', correct: '9', price: '40' },
      { month: '2026-05', item: 'demand', billed: '10', correct: '12.5', price: '40' },
      { month: '2026-06', item: 'demand', billed: '11', correct: '10', price: '40' },
    ];
    expect(recover({ cause: 'billing-error', items })).toMatchObject({
      principal: '60.00',
      excludedMonths: ['2025-06'],
    });
    const { cause, history, correctHistory } = BILLING;
    expect(recover({ cause, history, correctHistory, ...PERIOD, items }).principal).toBe('160.00');
  });
});

test('tampering after which consumption rose waits for review', async () => {
  const history = months('2026-01', 300, 300, 300, 300, 100, 520);
  const figures = {
    cause: 'tampering',
    tariff: '0.5',
    tamn: '0',
    tipmn: '0',
    history,
    evidence: INSPECTION,
    ...PERIOD,
  };
  const t = await run([on('07-06', 'irregularity.detected', figures), on('07-08', 'report.delivered')]);
  expect(t.data('task.opened', { kind: 'review-calculation' })).toMatchObject([{ warnings: ['no-inflection'] }]);
  expect(t.steps('charge.ordered')).toEqual([]);
});

test('the sound months are those after the correction', () => {
  const history = months('2025-11', 300, 300, 100, 100, 110, 110, 320, 320);
  const facts = { history, affectedFrom: '2026-01', affectedTo: '2026-02', correctedOn: '2026-04-18' };
  expect(recover({ cause: 'installation-error', ...facts }).referenceKwh).toBe('310');
  expect(Object(calculate('pe.excess', facts).result).referenceKwh).toBe('310');
  expect(() => calculate('pe.excess', { ...facts, soundFrom: '2026-03' })).toThrow('soundFrom: must not be before');
});

test('months that another case recovers are left out when staff say so', async () => {
  const history = months('2025-12', 300, 300, 300, 300, 100, 100, 100);
  const tampering = {
    caseId: 'R2',
    cause: 'tampering',
    tariff: '0.5',
    tamn: '0',
    tipmn: '0',
    history,
    evidence: INSPECTION,
  };
  const t = await run([
    on('07-01', 'irregularity.detected', BILLING),
    on('07-02', 'report.delivered'),
    on('07-06', 'irregularity.detected', { ...tampering, affectedFrom: '2026-04', affectedTo: '2026-06' }),
    decide('07-07', 'pe-recovery', 'R2', 'months-recovered', 'leave-out'),
    on('07-08', 'report.delivered', { caseId: 'R2' }),
  ]);
  expect(t.data('task.opened', { kind: 'months-recovered' })).toMatchObject([{ months: ['2026-05', '2026-06'] }]);
  // April alone.
  expect(t.data('charge.ordered', { caseId: 'R2' })).toMatchObject([{ amount: '100.00' }]);
});

describe("a claim's own case tells the recovery", () => {
  const claim = (when, fact, data = {}) => on(when, `claim.${fact}`, { claimId: 'C1', ...data });
  const contested = [
    on('07-01', 'irregularity.detected', BILLING),
    on('07-02', 'report.delivered'),
    claim('07-06', 'filed', { matter: 'recovery' }),
  ];
  const charged = (t) => t.data('charge.ordered').map(({ amount }) => amount);

  test('that silence granted it', async () => {
    const t = await run([...contested, claim('09-10', 'decided', { outcome: 'denied' })]);
    expect([charged(t), t.data('charge-reversal.ordered')]).toMatchObject([['10.00'], [{ amount: '10.00' }]]);
    expect(tasks(t)).not.toContain('claim-pending');
  });

  test('what the parties agreed, with what the JARU granted after it', async () => {
    const t = await run(
      [
        ...contested,
        claim('07-07', 'agreed', { partial: true, grantedAmount: '30' }),
        claim('07-08', 'decided', { outcome: 'denied' }),
        claim('07-09', 'notified'),
        claim('07-10', 'contested', { remedy: 'appeal' }),
        claim('08-10', 'appeal-decided', { outcome: 'partly-granted', grantedAmount: '15' }),
      ],
      '2027-12-01',
    );
    // 100 − 30 − 15, of which 10 had been charged.
    expect(charged(t)).toEqual(['10.00', ...Array(9).fill('5.00')]);
  });
});

describe('a figure that was given', () => {
  const figures = {
    tariff: '0.5',
    history: months('2026-01', 300, 300, 300, 300, 100, 100),
    evidence: INSPECTION,
    ...PERIOD,
  };

  test('is replaced: a pair of rates by a series', async () => {
    const t = await run([
      on('07-06', 'irregularity.detected', { cause: 'tampering', ...figures, tamn: '15', tipmn: '5' }),
      on('07-07', 'recovery.figures-supplied', { rates: [{ from: '2026-01', tamn: '0', tipmn: '0' }] }),
      on('07-08', 'report.delivered'),
    ]);
    expect(t.data('charge.ordered')).toMatchObject([{ amount: '200.00' }]);
  });

  test.each([{ seasonal: false }, { clear: ['seasonal', 'highSeasonMonths'] }])(
    'is taken back: seasonal, by %j',
    async (later) => {
      const t = await run(
        [
          on('07-06', 'irregularity.detected', {
            cause: 'installation-error',
            ...figures,
            seasonal: true,
            highSeasonMonths: [1, 2],
          }),
          on('07-07', 'recovery.figures-supplied', later),
          on('07-08', 'defect.corrected'),
        ],
        '07-20',
      );
      // Two months from the correction end on 8 September.
      expect(t.data('deadline.set', { name: 'recovery-report' }).map(({ dueOn }) => dueOn)).toEqual([
        '2026-07-13',
        '2026-09-15',
      ]);
    },
  );

  test('is replaced in a refund until the customer is told', async () => {
    const refund = (when, fact, data = {}) => event(when, `pe.refund.${fact}`, { refundId: 'D1', ...data });
    const march = (kwh) => ({ months: [{ month: '2026-03', kwh, tariff: '0.5', paidOn: '2026-04-10' }] });
    const t = await run([
      refund('07-06', 'detected', { cause: 'billing-error', tamn: '0', tipmn: '0', ...march('900') }),
      refund('07-07', 'figures-reported', march('90')),
      refund('07-08', 'notice-delivered'),
    ]);
    expect(t.data('notice.withdrawn')).toMatchObject([{ principal: '450.00' }]);
    expect(t.data('credit.ordered')).toMatchObject([{ amount: '45.00' }]);
  });
});
