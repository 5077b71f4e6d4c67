import type { Command } from 'commander';
import { meterFileOptions } from '../../shared/buenos-aires/meter-data.ts';
import { parse } from '../../shared/fields.ts';
import { readOverridesFile } from './calc.ts';
import { addFileOptions } from './file-options.ts';
import { plain, print, printJson, table } from './print.ts';

export function addMeterCommand(program: Command): void {
  addFileOptions(program.command('meter'))
    .description("Sum a Buenos Aires meter's intervals by month and band, with no server")
    .argument('<file>', 'CSV or xlsx')
    .option('--unit <unit>', 'kWh or kW, if the header does not say')
    .option('--marks <edge>', 'start or end: which of an interval its time marks')
    .option('--minutes <length>', '15, 30 or 60')
    .option('--midnight <side>', 'opens or closes: what 00:00 does to the day whose date it bears')
    .option('--active <header>', 'the column of active energy or power')
    .option('--reactive <header>', 'the column of lagging reactive energy or power')
    .option('--settings <file>', "band hours, written like a scenario's settings")
    .option('--json', 'print {"result", "steps"}')
    .action(meter);
}

async function meter(file: string, { json, settings, ...given }: { json?: boolean; settings?: string }): Promise<void> {
  const { readMeterFile } = await import('../files/meter-file.ts');
  const overrides = settings ? await readOverridesFile(settings) : undefined;
  const calculated = await readMeterFile(file, parse(meterFileOptions, given), overrides);
  if (json) return printJson(calculated);

  const { months, notes, findings, findingCounts } = calculated.result;
  print(
    table(months, {
      MONTH: (one) => one.month,
      INTERVALS: (one) => one.intervals,
      MISSING: (one) => one.missing,
      'PEAK kWh': (one) => one.kwhByBand.peak,
      'REST kWh': (one) => one.kwhByBand.rest,
      'VALLEY kWh': (one) => one.kwhByBand.valley,
      'PEAK kW': (one) => one.registeredKw.peak,
      'OFF-PEAK kW': (one) => one.registeredKw.offPeak,
      kvarh: (one) => one.kvarh,
      'POWER FACTOR': (one) => one.powerFactor?.slice(0, 6),
    }),
  );
  print(`\n${notes.map(plain).join('\n')}`);
  if (!findings.length) return;
  const counts = Object.entries(findingCounts).map(([kind, count]) => `${count} ${kind}`);
  print(`\nFindings: ${counts.join(', ')}`);
  print(table(findings, { KIND: (one) => one.kind, ROW: (one) => one.row, DETAIL: (one) => one.detail }));
}
