// An analyst types a finding, and the case finds its figures in what was loaded.
import { addDays, localDate, monthOf, monthsFrom, shiftMonth } from '../../shared/time.ts';
import { serveApi } from '../support/api.ts';
import { visitor } from '../support/console.ts';
import { liveCase, now } from '../support/live.ts';
import { event } from '../support/scenarios.ts';
import { comesTrue } from '../support/waiting.ts';
import { engine, months, run } from './setup.ts';

const INSPECTION = ['prior-notice', 'dated-photographs', 'diagram', 'intervention-record'];

test('a year of 1,000 supplies is imported, and one finding gives a printed report', async () => {
  const api = await serveApi(engine.database, engine.client);
  const load = async (type, ...lines) =>
    (await api.post(`/v1/imports?type=${type}`, lines.join('\n'), 'admin', 'text/csv')).body;
  const year = monthsFrom(shiftMonth(monthOf(localDate('PE', Date.now())), -12), 12);
  const rows = Array.from({ length: 1000 }, (_, supply) =>
    year.map((month, index) => `L${supply};${month}-28;${month};${supply === 7 && index > 8 ? 100 : 300};BT5B`),
  );
  try {
    expect(
      await load('pe.consumption.billed', 'suministro;fecha;mes;consumo;opción tarifaria', ...rows.flat()),
    ).toMatchObject({ stored: 12_000 });
    await load(
      'pe.tariff.published',
      'subject;fecha;tarifa',
      `BT5B;${year[0]};0.4`,
      `BT5B;${year[11]};0.5`,
      `BT6;${year[0]};9`,
    );
    expect((await engine.database.query("SELECT FROM mailboxes WHERE subject LIKE 'L%'")).rowCount).toBe(0);

    const recovery = liveCase(engine, 'pe-recovery:L7:R1');
    const asked = (kind) => comesTrue(async () => (await recovery.openTasks()).find((task) => task.kind === kind));
    await recovery.send(now('pe.irregularity.detected', { caseId: 'R1', cause: 'tampering', evidence: INSPECTION }));
    await asked('confirm-inflection');
    const confirmed = {
      process: 'pe-recovery',
      key: 'R1',
      task: 'confirm-inflection',
      decision: 'confirm',
      reason: 'Prueba',
    };
    await recovery.send(now('plazos.task.decided', confirmed));

    // The rates are missing, and loading them is all that it takes.
    expect(JSON.stringify((await asked('figures-missing')).data)).toContain('tamn');
    const days = Array.from({ length: 420 }, (_, back) => `${addDays(localDate('PE', Date.now()), -back)};0;0`);
    await load('pe.rates.published', 'fecha;tamn;tipmn', ...days);
    const [report] = await comesTrue(async () => {
      const found = await recovery.rows("SELECT id, data FROM orders WHERE case_id = $1 AND kind = 'notice'");
      return found.length && found;
    });
    // Three months of 300 − 100 kWh, at the tariff of the day of detection.
    expect(report.data).toMatchObject({
      from: year[9],
      to: year[11],
      energyKwh: '600',
      tariff: '0.5',
      total: '300.00',
    });
    const open = await visitor(api, 'operator');
    expect((await open(`/letters/${encodeURIComponent(report.id)}`)).text).toMatch(/S\/\s300\.00/);
  } finally {
    await api.stop();
  }
});

test('a case says what it took from what is loaded, and its own figures prevail', async () => {
  const billed = months('2026-01', 300, 300, 300, 300, 100, 100).map((row) =>
    event('07-01', 'pe.consumption.billed', { ...row, tariffOption: 'BT5B' }),
  );
  const tariff = event('01-01', 'pe.tariff.published', { tariff: '0.5' }, 'BT5B');
  const finding = {
    caseId: 'R1',
    cause: 'tampering',
    affectedFrom: '2026-05',
    affectedTo: '2026-06',
    tamn: '0',
    tipmn: '0',
  };
  const total = async (given) =>
    run([tariff, ...billed, event('07-06', 'pe.irregularity.detected', { ...finding, ...given })], '07-07');

  const found = await total({});
  expect(found.data('figures.found')).toMatchObject([
    { history: { count: 6 }, tariff: { tariffOption: 'BT5B', tariff: '0.5' } },
  ]);
  expect(found.data('recovery.calculated')).toMatchObject([{ total: '200.00' }]);
  // 200 + 100 kWh at S/ 1.
  const own = await total({ tariff: '1', history: months('2026-06', 200) });
  expect(own.data('recovery.calculated')).toMatchObject([{ total: '300.00' }]);
});

test('a row that is corrected before the report is delivered corrects the report', async () => {
  const billed = months('2026-01', 300, 300, 300, 300, 100, 100).map((row) =>
    event('07-01', 'pe.consumption.billed', row),
  );
  const finding = {
    caseId: 'R1',
    cause: 'tampering',
    affectedFrom: '2026-05',
    affectedTo: '2026-06',
    evidence: INSPECTION,
  };
  const t = await run([
    ...billed,
    event('07-06', 'pe.irregularity.detected', { ...finding, tariff: '1', tamn: '0', tipmn: '0' }),
    event('07-07', 'pe.consumption.billed', { month: '2026-06', kwh: '250' }),
    event('07-08', 'pe.report.delivered', { caseId: 'R1' }),
  ]);
  expect([t.data('notice.withdrawn'), t.data('charge.ordered')]).toMatchObject([
    [{ total: '400.00' }],
    [{ amount: '250.00' }],
  ]);
});
