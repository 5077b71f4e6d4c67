import { randomUUID } from 'node:crypto';
import type { Command } from 'commander';
import { SCHEDULE_LOADED } from '../../shared/buenos-aires/schedule-events.ts';
import { PlazosClient } from '../client.ts';
import type { ScheduleFileOptions } from '../files/schedule-file.ts';
import { addFileOptions, ignoreOption } from './file-options.ts';
import { print, printJson } from './print.ts';

interface Options extends ScheduleFileOptions {
  dryRun?: boolean;
  reason?: string;
}

export function addScheduleCommand(program: Command): void {
  addFileOptions(program.command('load-schedules'))
    .description("Load Buenos Aires's prices from a file: all of them or none")
    .argument('<file>', 'CSV or xlsx, a row for each category and charge')
    .option('--dry-run', 'print the schedules as JSON and store nothing; needs no service')
    .option('--reason <text>', 'such as the resolution that approved them')
    .addOption(ignoreOption())
    .action(loadSchedules);
}

async function loadSchedules(file: string, { dryRun, reason, ...options }: Options): Promise<void> {
  const { readScheduleFile } = await import('../files/schedule-file.ts');
  const filed = await readScheduleFile(file, options);
  if (dryRun) return printJson(filed);
  // Each load is a new version, so that loading an earlier file undoes a wrong correction.
  const envelope = { specversion: '1.0', source: 'import', type: SCHEDULE_LOADED, time: new Date().toISOString() };
  await new PlazosClient<unknown>().send(
    filed.map(({ category, schedule }) => ({
      ...envelope,
      id: randomUUID(),
      subject: category,
      data: { ...schedule, reason },
    })),
  );
  for (const { category, schedule } of filed) print(`${category} from ${schedule.validFrom}: stored.`);
}
