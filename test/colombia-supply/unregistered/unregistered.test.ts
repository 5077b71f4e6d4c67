import { readFileSync } from 'node:fs';
import { event, heardOn, voided } from '../../support/scenarios.ts';
import { run, amounts, letters } from '../consumption-setup.ts';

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

  test('a delivery that is keyed in late charges only the bills that are not too old by then', async () => {
    const t = await run([...heard(), decide('05-06'), heardOn('07-25', on('05-08', 'charge-letter.delivered'))]);
    expect([amounts(t), t.when('charge.ordered')]).toEqual([['663552'], ['07-25 09:00']]);
  });

  test('a correction after the limit leaves a charge that left in time', async () => {
    const stray = on('04-16', 'laboratory.attendance-requested');
    const t = await run([
      ...heard(),
      stray,
      decide('05-06'),
      on('05-08', 'charge-letter.delivered'),
      voided('09-25', stray),
    ]);
    expect(t.superseded.steps('laboratory.attendance-requested')).toHaveLength(1);
    expect([amounts(t), amounts(t, 'credit')]).toEqual([['1019520'], []]);
  });

  test('a removal that a correction brings to light gives the two days to ask to attend from then', async () => {
    const wrong = on('04-15', 'anomaly.found', { ...found.data, meterRemoved: false });
    const t = await run([wrong, voided('04-27', wrong), heardOn('04-27', found)]);
    expect(t.data('notice.ordered')).toMatchObject([{ notice: 'removal-record', dueOn: '2026-04-29' }]);
    expect(t.when('deadline.missed', { name: 'laboratory-attendance' })).toEqual(['04-30 00:00']);
  });
});
