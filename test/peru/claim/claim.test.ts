import { event, heardOn } from '../../support/scenarios.ts';
import { run, terms, tasks } from '../setup.ts';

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
    expect(tasks(t)).toEqual(['deadline-near', 'deadline-passed', 'state-measure']);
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
    expect([t.superseded, t].map(({ when }) => when('claim.granted-by-silence'))).toEqual([['04-16 00:00'], []]);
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
    expect(tasks(t)).toEqual(['unexpected-event', 'state-measure']);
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

  test('opens again for a timely reconsideration that is keyed in after it became final', async () => {
    const t = await run(
      [...denied, heardOn('04-10', on('04-06', 'contested', { remedy: 'reconsideration' }))],
      '04-14',
    );
    expect([t.superseded.when('claim.final'), t.when('claim.final')]).toEqual([['04-07 00:00'], []]);
    expect(t.when('claim-settlement.withdrawn')).toEqual(['04-10 09:00']);
    expect([t.steps('collection-hold.ordered').length, t.steps('collection-hold.withdrawn')]).toEqual([1, []]);
    expect([terms(t).at(-1), tasks(t)]).toEqual(['reconsideration-decision 04-20', []]);
  });
});
