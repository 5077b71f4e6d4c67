// Commands load Temporal, Postgres and the HTTP server only when they run, so `plazos calc` starts at once.
import { Command } from 'commander';
import { Refusal } from '../../shared/refusal.ts';
import { addBrakeCommands } from './brakes.ts';
import { addCalcCommand } from './calc.ts';
import { addCaseCommands } from './cases.ts';
import { addCyclesCommand } from './cycles.ts';
import { addImportsCommands } from './import-list.ts';
import { addImportCommand } from './import.ts';
import { addKeyCommands } from './keys.ts';
import { addMeterCommand } from './meter.ts';
import { addModeCommands } from './modes.ts';
import { addPreviewCommand } from './preview.ts';
import { plain } from './print.ts';
import { addRebuildCommand } from './rebuild.ts';
import { addReportCommands } from './reports.ts';
import { addRuleCommands } from './rules.ts';
import { addScheduleCommand } from './schedules.ts';
import { addSendCommand } from './send.ts';
import { addServiceCommands } from './service-commands.ts';
import { addVoidCommand } from './void.ts';

const program = new Command('plazos')
  .description("Runs an electricity distributor's regulated processes")
  .showHelpAfterError('(--help shows how to use it)');

addServiceCommands(program);
addCalcCommand(program);
addSendCommand(program);
addImportCommand(program);
addImportsCommands(program);
addScheduleCommand(program);
addMeterCommand(program);
addCaseCommands(program);
addCyclesCommand(program);
addPreviewCommand(program);
addVoidCommand(program);
addRuleCommands(program);
addBrakeCommands(program);
addModeCommands(program);
addReportCommands(program);
addRebuildCommand(program);
addKeyCommands(program);

// A reader such as `head` may leave before the end.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof Refusal)) throw error;
  for (const { field, message } of error.problems) {
    // A message may have several lines of ours; a field is the user's text.
    const lines = message.split('\n').map(plain).join('\n');
    process.stderr.write(field ? `${plain(field)}: ${lines}\n` : `${lines}\n`);
  }
  process.exitCode = 1;
}
