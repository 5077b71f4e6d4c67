import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { calculate } from '../../activities/calculations.ts';
import { readScheduleFile } from '../../operations/files/schedule-file.ts';
import { withSchedules } from '../../operations/input/priced-input.ts';
import { readEvents } from '../../shared/events.ts';
import { acceptEvents } from '../../store/intake.ts';
import { readSchedules, readScheduleVersions } from '../../store/schedules.ts';
import { serveApi } from '../support/api.ts';
import { engine, on, run } from './setup.ts';

const folder = mkdtempSync(join(tmpdir(), 'schedules-'));
afterAll(() => rmSync(folder, { recursive: true }));

describe('schedules', () => {
  const send = (...events) =>
    acceptEvents(
      engine.database,
      readEvents(
        events.map((one) => ({ ...one, specversion: '1.0', source: 'test' })),
        Date.now(),
      ),
      'tariffs',
    );
  const loaded = (when, validFrom, rate, category = 'T4') =>
    on(when, 'ar.schedule.loaded', { validFrom, fixed: '1', rate }, category);
  const rates = async (from, to, rehearsal?) =>
    (await readSchedules(engine.database, 'T4', from, to, rehearsal)).map(({ rate }) => rate);
  const filed = (...rows) => {
    writeFileSync(join(folder, 'prices.csv'), ['Tarifa;Vigencia;Concepto;Precio', ...rows].join('\n'));
    return readScheduleFile(join(folder, 'prices.csv'));
  };

  test('a correction adds a version, a withdrawal uncovers the earlier prices, and a rehearsal keeps its own', async () => {
    await send(
      loaded('2025-01-01', '2025-01-01', '10'),
      loaded('2025-01-01', '2025-03-01', '20'),
      loaded('2025-01-01', '2025-05-01', '30'),
    );
    await send(loaded('2025-02-01', '2025-03-01', '21'));
    const { id } = await run([loaded('2025-06-01', '2025-03-01', '99')]);
    expect(await rates('2025-03-01', '2025-05-01')).toEqual(['21']);
    expect(await rates('2025-02-28', '2025-05-02')).toEqual(['10', '21', '30']);
    expect(await rates('2025-01-01', '2026-01-01', id)).toEqual(['99']);
    await send(on('2025-02-02', 'ar.schedule.withdrawn', { validFrom: '2025-03-01' }, 'T4'));
    expect(await rates('2025-03-01', '2025-05-01')).toEqual(['10']);
    expect((await readScheduleVersions(engine.database, 'T4')).map(({ actor }) => actor)).toEqual(
      Array(5).fill('tariffs'),
    );
    expect(() => send(loaded('2025-01-01', '2025-01-01', '1', 'T9'))).toThrow(/subject.*must be one of/);
  });

  test('the example file prices a bill in blocks', async () => {
    const all = await readScheduleFile('examples/files/cuadro-tarifario.csv');
    const bill = { category: 'T1R', from: '2026-03-01', to: '2026-05-01', kwh: '900' };
    const input = await withSchedules('ar.bill', bill, async (wanted) =>
      all.filter(({ category }) => category === wanted).map(({ schedule }) => schedule),
    );
    // 2 × 4,000 + 200 × 200 + 200 × 220 + 400 × 230 + 100 × 250
    expect(calculate('ar.bill', input).result).toMatchObject({ total: '209000.00' });
  });

  test('prices loaded by the command serve a bill asked of the API', async () => {
    const api = await serveApi(engine.database, engine.client);
    try {
      const bill = () =>
        api.post('/v1/calculations/ar.bill', { category: 'T1RE', from: '2026-03-01', to: '2026-05-01', kwh: '100' });
      expect((await bill()).body.errors).toMatchObject([{ field: 'schedules' }]);
      const command = ['bin/plazos.js', 'load-schedules', 'examples/files/cuadro-tarifario.csv', '--reason', 'Test'];
      await promisify(execFile)(process.execPath, command, {
        env: { ...process.env, PLAZOS_URL: api.url, PLAZOS_API_KEY: api.keys.operator },
      });
      // 2 × 9,000 + 100 × 240
      expect((await bill()).body.result.total).toBe('42000.00');
    } finally {
      await api.stop();
    }
  });

  test('a file with a repeated, unknown, ambiguous or missing charge is refused', async () => {
    const fixed = 'T1 RE;01/02/2026;CARGO FIJO;10';
    expect(await filed(fixed, 'T1RE;01/02/2026;Cargo variable;2,5')).toEqual([
      { category: 'T1RE', schedule: { validFrom: '2026-02-01', fixed: '10', rate: '2.5' } },
    ]);
    await expect(filed(fixed, fixed)).rejects.toThrow(/row 3, Cargo.*repeats row 2/);
    await expect(filed(fixed, 'T1RE;01/02/2026;Cargo varable;2')).rejects.toThrow(/row 3.*no known charge/);
    await expect(filed(fixed, 'T1RE;01/02/2026;Cargo variable;1.234')).rejects.toThrow(/row 3.*ambiguous/);
    await expect(filed(fixed, 'T1RE;01/02/2026;Cargo variable 2;2')).rejects.toThrow(/bands\[0\]/);
    await expect(filed(fixed)).rejects.toThrow(/T1RE from 2026-02-01.*must price energy/);
  });
});
